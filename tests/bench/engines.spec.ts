// The lab beside three.js and Babylon.js. It reports, and fails only if a picture is not the scene.
import { mkdirSync, writeFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { build } from "esbuild";
import { PNG } from "pngjs";
import { weighDownloads } from "../browser/downloads";
import { Lab } from "../browser/lab";
import { Picture } from "../browser/picture";
import { Site } from "../browser/site";
import { inFreshBrowser, median, summary } from "./tools";

const FOLDER = "target/bench-site";
const STARTS = Number(process.env.STARTS ?? 7);
const FRAMES = 12;
/** The plane fills the view. Babylon.js marches through at most 15 layers. */
const SCENE = "layout=view&antialias=off&camera=20,0,1.05&layers=15";

/** The lab's cobbles, texel for texel: from this distance the plane just fills a square view. */
async function writeMaps(page) {
  const lab = new Lab(page, undefined);
  await lab.openView({ antialias: "off", camera: `0,0,${1 / Math.tan(Math.PI / 9)}` }, 1024, 1024);
  const maps = {};
  for (const output of ["color", "normal", "height"]) maps[output] = await lab.pictureWith({ output });
  const data = maps.normal.data.map((value, i) => (i % 4 === 3 ? maps.height.data[i - 1] : value));
  mkdirSync(`${FOLDER}/maps`, { recursive: true });
  for (const name of ["color", "normal"])
    writeFileSync(`${FOLDER}/maps/${name}.png`, PNG.sync.write(maps[name], { colorType: 2 }));
  writeFileSync(`${FOLDER}/maps/normal-height.png`, PNG.sync.write({ ...maps.normal, data }));
}

/** Runs in the page. Each time ends when the GPU has finished. */
function timeInPage(frames: number) {
  const finish = async (canvas) => {
    const gl = canvas.getContext("webgl2");
    if (!gl) return canvas.getContext("webgpu").getConfiguration().device.queue.onSubmittedWorkDone();
    const bound = gl.getParameter(gl.READ_FRAMEBUFFER_BINDING);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, bound);
  };
  const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => resolve(performance.now())));
  const startLab = async () => {
    await customElements.whenDefined("tangent-lab");
    const lab = document.querySelector("tangent-lab");
    await lab.ready;
    return { canvas: lab.shadowRoot.querySelector(".view canvas"), lab };
  };
  const run = async () => {
    const { canvas, draw, lab } = await (window.bench ?? startLab());
    await finish(canvas);
    const [first, times] = [performance.now(), []];
    for (let frame = 1; frame <= frames; frame++) {
      // The compositor shares the software GPU, so it gets time to finish the last frame.
      await new Promise((resolve) => setTimeout(resolve, 100));
      const azimuth = 20 - frame / 10;
      const drawn = nextFrame().then((start) => (draw?.(azimuth, 1.05) ?? 0) + start);
      await lab?.set({ camera: `${azimuth},0,1.05` });
      const start = await drawn;
      await finish(canvas);
      times.push(performance.now() - start);
    }
    return { first, times };
  };
  window.timed = new Promise((resolve) => addEventListener("DOMContentLoaded", () => resolve(run())));
}

test("first frame and frame time", async () => {
  await inFreshBrowser(writeMaps);
  const entryPoints = ["three", "babylon"].map((name) => `tests/bench/scenes/${name}.js`);
  await build({ entryPoints, outdir: FOLDER, bundle: true, minify: true, splitting: true, format: "esm" });
  for (const name of ["three", "babylon"])
    writeFileSync(
      `${FOLDER}/${name}.html`,
      `<!doctype html><link rel="icon" href="data:,"><body style="margin:0"><script type="module" src="${name}.js"></script>`,
    );
  const site = Object.assign(new Site(), { folders: { lab: "dist", engines: FOLDER } });
  await site.start();

  const entrants = {
    "three.js, normal map": "engines/three.html",
    "Babylon.js, parallax occlusion": "engines/babylon.html",
    "Lab, WebGPU, normal map": `lab/index.html?${SCENE}&backend=webgpu`,
    "Lab, WebGL2, normal map": `lab/index.html?${SCENE}&backend=webgl2`,
    "Lab, WebGL2, parallax occlusion": `lab/index.html?${SCENE}&backend=webgl2&technique=occlusion`,
    // The least that a start can take: 64² texels instead of 1024².
    "Lab, WebGPU, with next to nothing to paint": `lab/index.html?${SCENE}&backend=webgpu&material=glaze`,
  };
  const results = Object.keys(entrants).map(() => ({ firsts: [], frames: [], kilobytes: 0 }));
  // Taking turns spreads any drift in the machine's speed over all of them.
  for (let start = 0; start < STARTS; start++) {
    for (const [index, path] of Object.values(entrants).entries()) {
      await inFreshBrowser(async (page) => {
        const weigh = weighDownloads(page);
        await page.addInitScript(timeInPage, FRAMES);
        await page.goto(site.url + path);
        const { first, times } = await page.evaluate(() => window.timed);
        results[index].firsts.push(first);
        results[index].frames.push(...times.slice(2));
        if (start > 0) return;
        results[index].kilobytes = (await weigh())
          .filter(({ url }) => !url.endsWith(".png"))
          .reduce((sum, file) => sum + file.kilobytes, 0);
        const picture = new Picture(await page.screenshot({ path: `${FOLDER}/picture-${index}.png` }));
        const reds = Array.from({ length: 100 }, (_, i) => picture.at(i / 100, 0.5)[0]);
        expect(picture.coverage(), path).toBeGreaterThan(0.99);
        if (!path.endsWith("glaze")) expect(Math.max(...reds) - Math.min(...reds), path).toBeGreaterThan(60);
      });
    }
  }
  site.stop();

  console.log("| | Gzipped KB, without textures | First frame, ms | Frame, ms |\n|---|--:|--:|--:|");
  for (const [index, name] of Object.keys(entrants).entries()) {
    const { firsts, frames, kilobytes } = results[index];
    console.log(`| ${name} | ${kilobytes.toFixed(0)} | ${summary(firsts)} | ${summary(frames, 1)} |`);
  }
  const [three, babylon, webgpu, webgl, occlusion, unpainted] = results;
  const ratio = (a, b, what: string) => (median(a[what]) / median(b[what])).toFixed(2);
  console.log(`First frame, WebGPU to three.js: ${ratio(webgpu, three, "firsts")}`);
  console.log(`The same with next to nothing to paint: ${ratio(unpainted, three, "firsts")}`);
  console.log(`First frame, WebGL2 to Babylon.js: ${ratio(occlusion, babylon, "firsts")}`);
  console.log(`Normal-mapped frame to three.js: ${ratio(webgl, three, "frames")}`);
  console.log(`Parallax occlusion frame to Babylon.js: ${ratio(occlusion, babylon, "frames")}`);
});
