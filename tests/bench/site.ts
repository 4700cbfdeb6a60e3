// A site with the lab, three.js and Babylon.js on it, all with the same maps.
import { mkdirSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import sharp from "sharp";
import { Lab } from "../browser/lab";
import { Site } from "../browser/site";
import { inFreshBrowser } from "./tools";

export const FOLDER = "target/bench-site";
const PEERS = ["three-webgl2", "three-webgpu", "babylon-webgl2", "babylon-webgpu"];

/** The lab's cobbles, texel for texel: from this distance the plane just fills a square view. */
async function writeMaps(page) {
  const lab = new Lab(page, undefined);
  await lab.openView({ antialias: "off", camera: `0,0,${1 / Math.tan(Math.PI / 9)}` }, 1024, 1024);
  const maps = {};
  for (const output of ["color", "normal", "height"]) maps[output] = (await lab.pictureWith({ output })).data;
  maps["normal-height"] = maps.normal.map((value, i) => (i % 4 === 3 ? maps.height[i - 1] : value));
  mkdirSync(`${FOLDER}/maps`, { recursive: true });
  for (const name of ["color", "normal", "normal-height"])
    await sharp(maps[name], { raw: { width: 1024, height: 1024, channels: 4 } })
      .webp({ quality: 80, exact: true })
      .toFile(`${FOLDER}/maps/${name}.webp`);
}

export async function startSite() {
  await inFreshBrowser(writeMaps);
  for (const name of PEERS) {
    // One at a time, so that each is tree-shaken by itself.
    const entryPoints = [`tests/bench/scenes/${name}.js`];
    await build({ entryPoints, outdir: FOLDER, bundle: true, minify: true, splitting: true, format: "esm" });
    writeFileSync(
      `${FOLDER}/${name}.html`,
      `<!doctype html><link rel="icon" href="data:,"><body style="margin:0"><script type="module" src="${name}.js"></script>`,
    );
  }
  const site = Object.assign(new Site(), { folders: { lab: "dist", engines: FOLDER }, gzips: true });
  await site.start();
  return site;
}

/** Runs in the page. `window.started` gives the entrant once the GPU has finished its first frame. */
export function watchStart() {
  const finish = async (canvas) => {
    const gl = canvas.getContext("webgl2");
    if (!gl) return canvas.getContext("webgpu").getConfiguration().device.queue.onSubmittedWorkDone();
    const bound = gl.getParameter(gl.READ_FRAMEBUFFER_BINDING);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, bound);
  };
  const startLab = async () => {
    await customElements.whenDefined("tangent-lab");
    const lab = document.querySelector("tangent-lab");
    const watchPreview = () => {
      if (lab.shadowRoot.querySelector(".view .preview img")) setTimeout(() => (window.previewAt = performance.now()));
      else if (lab.backend === "none") requestAnimationFrame(watchPreview);
    };
    requestAnimationFrame(watchPreview);
    // This is when the browser has put the picture on the screen, which can be well after the frame that holds it.
    new PerformanceObserver((list) => {
      window.paintedAt ??= list.getEntries().find(({ url }) => url.endsWith(".avif"))?.startTime;
    }).observe({ type: "largest-contentful-paint", buffered: true });
    void lab.ready.then(() => (window.readyAt = performance.now()));
    // The canvas is put in the page in the task that draws the first frame.
    const canvas = await new Promise((resolve) => {
      const look = () =>
        lab.shadowRoot.querySelector(".view canvas") && resolve(lab.shadowRoot.querySelector(".view canvas"));
      new MutationObserver(look).observe(lab.shadowRoot, { childList: true, subtree: true });
      look();
    });
    return { canvas, lab };
  };
  const start = async () => {
    const entrant = await (window.bench ?? startLab());
    await finish(entrant.canvas);
    return { ...entrant, firstFrameAt: performance.now(), finish: () => finish(entrant.canvas) };
  };
  window.started = new Promise((resolve) => addEventListener("DOMContentLoaded", () => resolve(start())));
}
