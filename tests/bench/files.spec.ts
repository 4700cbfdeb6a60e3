// How long large files take to load, and those past a limit to be refused.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { zipSync } from "fflate";
import { PNG } from "pngjs";
import { hills } from "../browser/files";
import { Lab } from "../browser/lab";
import { inFreshBrowser, summary } from "./tools";

const FOLDER = "target/bench-files";

/** With 2·side² triangles, written as exporters do. */
function gridObj(side: number) {
  const rows = (count: number, line) =>
    Array.from({ length: count }, (_, y) => Buffer.from(Array.from({ length: count }, (_, x) => line(x, y)).join("")));
  const vertices = rows(side + 1, (x, y) => {
    const [u, v, z] = [x / side, y / side, 0.1 * hills(x / side, y / side)].map((value) => value.toFixed(6));
    return `v ${u} ${v} ${z}\nvt ${u} ${v}\n`;
  });
  const faces = rows(side, (x, y) => {
    const [a, b, c, d] = [0, 1, side + 2, side + 1]
      .map((step) => 1 + x + y * (side + 1) + step)
      .map((i) => `${i}/${i}`);
    return `f ${a} ${b} ${c}\nf ${a} ${c} ${d}\n`;
  });
  return Buffer.concat([...vertices, ...faces]);
}

function mapSet(side: number) {
  const map = (at) => {
    const data = Buffer.alloc(4 * side * side, 255);
    for (let y = 0; y < 64; y++) for (let x = 0; x < side; x++) data.set(at(x / 64, y / 64), 4 * (y * side + x));
    data.fill(data.subarray(0, 4 * 64 * side), 4 * 64 * side);
    return PNG.sync.write({ width: side, height: side, data }, { colorType: 2, filterType: 2 });
  };
  const slope = (u, v, du, dv) => 128 + 4000 * (hills(u - du, v - dv) - hills(u + du, v + dv));
  return {
    "a_color.png": map((u, v) => [200 * hills(u, v), 120, 90]),
    "a_normal.png": map((u, v) => [slope(u, v, 1e-3, 0), slope(u, v, 0, -1e-3), 240]),
    "a_height.png": map((u, v) => Array(3).fill(255 * hills(u, v))),
  };
}

const megabytes = (count: number) => Buffer.alloc(count * 1e6);
const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
const crowdedGltf = (buffer) =>
  JSON.stringify({
    asset: { version: "2.0" },
    buffers: [buffer],
    accessors: [{ componentType: 5126, count: 9e6, type: "VEC3" }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
  });

function crowdedGlb() {
  const json = crowdedGltf({ byteLength: 500e6 }).padEnd(400);
  const parts = ["glTF", words(2, 500e6 + 428, 400), "JSON", json, words(500e6), "BIN\0", megabytes(500)];
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}

function widePng(padding = 500) {
  const png = mapSet(64)["a_color.png"];
  png.writeUInt32BE(3e6, 16);
  return Buffer.concat([png, megabytes(padding)]);
}

const REFUSED = {
  "A file of 600 MB": () => ({ "a.glb": megabytes(600) }),
  "A zip that unpacks to 600 MB": () => ({ "a.zip": zipSync({ "a.obj": megabytes(600) }, { level: 1 }) }),
  "A PNG of 500 MB with too many pixels": () => ({ "a.png": widePng() }),
  "A GLB of 500 MB with 3 million triangles": () => ({ "a.glb": crowdedGlb() }),
  "A glTF with as many embedded, 144 MB": () => ({
    "a.gltf": crowdedGltf({ byteLength: 108e6, uri: `data:;base64,${megabytes(108).toString("base64")}` }),
  }),
  "An OBJ with 4 million triangles, 290 MB": () => ({ "a.obj": gridObj(1414) }),
  "The same, zipped": () => ({ "a.zip": zipSync({ "a.obj": gridObj(1414) }, { level: 1 }) }),
  "A PNG with too many pixels, after three good ones of 8192²": () => ({ ...mapSet(8192), "z.png": widePng(1) }),
};

const LOADED = {
  "Three PNG maps of 4096²": () => mapSet(4096),
  "Three of 8192²": () => mapSet(8192),
  "An OBJ without normals of 0.5 million triangles": () => ({ "a.obj": gridObj(500) }),
  "One of 2 million": () => ({ "a.obj": gridObj(1000) }),
};

/** The files are on disk, as a user's are. */
async function timeLoads(files, runs: number) {
  mkdirSync(FOLDER, { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(`${FOLDER}/${name}`, content);
  const load = async (page) => {
    const lab = new Lab(page, "webgpu");
    await lab.open({ slide: "sandbox", antialias: "off" });
    await lab.snapshot();
    // The readers are fetched on first use, and that time is the network's.
    await lab.element.evaluate((element) => element.loadFiles([new File([], "empty.png")]));
    await page.evaluate(() =>
      document.body.insertAdjacentHTML("beforeend", "<input id=files type=file multiple hidden>"),
    );
    await page.setInputFiles(
      "#files",
      Object.keys(files).map((name) => `${FOLDER}/${name}`),
    );
    return lab.element.evaluate(async (element) => {
      const start = performance.now();
      const loaded = element.loadFiles(document.querySelector("#files").files);
      const progress = element.shadowRoot.querySelector(".reading [role=alert]");
      const error = await new Promise((resolve) => {
        new MutationObserver(() => resolve(progress.textContent)).observe(progress, { childList: true });
        loaded.then(({ files }) => resolve(files.find(({ error }) => error)?.error ?? ""));
      });
      return { error, seconds: (performance.now() - start) / 1000 };
    });
  };
  const results = [];
  while (results.length < runs) results.push(await inFreshBrowser(load));
  rmSync(FOLDER, { recursive: true });
  return results;
}

test("refusing files past a limit", async () => {
  for (const [name, make] of Object.entries(REFUSED)) {
    const results = await timeLoads(make(), 5);
    expect(results[0].error, name).toContain("limit of");
    console.log(
      `| ${name} | ${summary(
        results.map(({ seconds }) => seconds),
        2,
      )} |`,
    );
  }
});

test("loading large files", async () => {
  for (const [name, make] of Object.entries(LOADED)) {
    const [{ error, seconds }] = await timeLoads(make(), 1);
    expect(error, name).toBe("");
    console.log(`| ${name} | ${seconds.toFixed(1)} |`);
  }
});
