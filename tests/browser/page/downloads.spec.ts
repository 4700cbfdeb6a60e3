import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { holdBack, weighDownloads } from "../downloads";
import { editorIn } from "../editor";
import { expect, test, WITHOUT_GPU } from "../lab";

/** Gzipped kilobytes. `docs/performance.md` has the present figures. */
const BUDGETS = { preview: 130, webgpu: 620, webgl2: 1300, worker: 60 };
/** What differs from one step's link to another's. */
const OF_THE_STEP = /previews-|chapter-/;

/** What only the live lab needs: the wasm, its glue, its decoder and a translation's words for the diagrams. */
const FOR_THE_LIVE_LAB = /\/web(gl|gpu)[_-]|\/xz-|-lab-\w+\.json/;

const total = (files) => files.reduce((sum, { kilobytes }) => sum + kilobytes, 0);

/** The step whose chapter, picture and diagram weigh most. */
function heaviestStep(lang: string) {
  const [prefix, suffix] = lang === "en" ? ["", ""] : [`${lang}-`, `.${lang}`];
  const weigh = (path: string) => gzipSync(readFileSync(path), { level: 9 }).length / 1000;
  const named = (folder: string, start: string) =>
    `${folder}/${readdirSync(folder).find((name) => name.startsWith(start))}`;
  const { slides } = JSON.parse(readFileSync("www/generated/outline.json", "utf8"));
  const steps = slides.flatMap(({ id, steps, textFile }) => {
    const text = weigh(named("dist/assets", `${prefix}chapter-${textFile + 1}-`));
    return steps.map((_, index) => {
      const stem = `${named("dist", "previews-")}/${id}-${index + 1}`;
      const diagram = Math.max(weigh(`${stem}${suffix}.json`), weigh(`${stem}-narrow${suffix}.json`));
      return { slide: id, step: index + 1, kilobytes: text + weigh(`${stem}.avif`) + diagram };
    });
  });
  return steps.sort((a, b) => b.kilobytes - a.kilobytes)[0];
}

async function expectPreview(lab, parts = [".view .preview img", ".diagram .preview text", ".prose p"]) {
  for (const part of parts) await expect(lab.element.locator(part).first()).toBeVisible();
}

const LANGUAGES = JSON.parse(readFileSync("www/generated/languages.json", "utf8")).map(({ code }) => code);

for (const [backend, lang] of ["webgpu", "webgl2"].flatMap((backend) => LANGUAGES.map((lang) => [backend, lang]))) {
  test(`any link on ${backend} with lang=${lang} has its preview within ${BUDGETS.preview} KB, and is live within ${BUDGETS[backend]} KB`, async ({
    lab,
    page,
  }) => {
    test.skip(Boolean(process.env.LAB_IS_QUICK), "a quick build is larger");
    const [weigh, { slide, step, kilobytes }] = [weighDownloads(page), heaviestStep(lang)];
    const release = await holdBack(page, FOR_THE_LIVE_LAB);
    await page.goto(`?${new URLSearchParams({ backend, lang, slide, step })}`);
    await expectPreview(lab);
    release();
    await lab.ready();
    expect(await lab.backend()).toBe(backend);
    const files = await weigh();
    console.log(
      `    ${slide} ${step}:`,
      files.map(({ url, kilobytes }) => `${url.split("/").pop().split("?")[0]} ${kilobytes.toFixed(1)}`).join(", "),
    );
    expect(files.filter(({ url }) => /web\w+_bg\.wasm/.test(url))).toHaveLength(1);
    expect(files.filter(({ url }) => OF_THE_STEP.test(url))).toHaveLength(3);
    // The Greek letters come only with a slide that has some, so count them for every slide.
    const greek = readFileSync("www/generated/greek.woff2").length / 1000;
    // The worker that computes maps is fetched on first use, when the lab is live already.
    const worker = gzipSync(readFileSync("www/generated/precompute/precompute_bg.wasm"), { level: 9 }).length / 1000;
    const shared = files.filter(({ url }) => !OF_THE_STEP.test(url) && !/greek|precompute|^blob:/.test(url));
    const live = total(shared) + greek + kilobytes;
    const preview = live - total(files.filter(({ url }) => FOR_THE_LIVE_LAB.test(url)));
    console.log(`    preview ${preview.toFixed(1)} KB, live ${live.toFixed(1)} KB, worker ${worker.toFixed(1)} KB`);
    expect(worker).toBeLessThanOrEqual(BUDGETS.worker);
    expect(preview).toBeLessThanOrEqual(BUDGETS.preview);
    expect(live).toBeLessThanOrEqual(BUDGETS[backend]);
  });
}

test("an exercise shows its task and its picture, and goes live, without waiting for the editor", async ({
  lab,
  page,
}) => {
  const [releaseLab, releaseEditor] = [await holdBack(page, FOR_THE_LIVE_LAB), await holdBack(page, /\/panel-/)];
  const weigh = weighDownloads(page);
  await page.goto("?slide=exercise-blend-normals");
  await expectPreview(lab, [".view .preview img", ".prose p"]);
  releaseLab();
  await lab.ready();
  expect((await lab.snapshot()).coverage()).toBeGreaterThan(0.05);
  await expect(editorIn(lab.element)).toHaveCount(0);
  releaseEditor();
  await expect(editorIn(lab.element)).toContainText("fn blend_reoriented(");
  // Only the compiler's verdict on the starter brings this.
  await expect(lab.element.locator(".verdict")).toContainText("Write the function");
  console.log(`    with the editor and the compiler ${total(await weigh()).toFixed(1)} KB`);
});

test(
  "text shows while the wasm is still on its way, on the first slide and on a later one",
  WITHOUT_GPU,
  async ({ lab, page }) => {
    await page.route("**/*.wasm*", () => undefined);
    for (const [query, words] of [
      ["?step=1", "This torus is a mesh"],
      ["?slide=mirror&step=3", "counter-clockwise"],
    ]) {
      await page.goto(query);
      await expect(lab.element.locator(".prose").first()).toContainText(words);
    }
  },
);

for (const [width, language, texts] of [
  [1280, "en-GB", [/mirror-3\.json/, /\/chapter-/]],
  [390, "en-GB", [/mirror-3-narrow\.json/, /\/chapter-/]],
  [1280, "cs-CZ", [/mirror-3\.cs\.json/, /\/cs-chapter-/, /\/cs-interface-/]],
] as const) {
  test(`at ${width} px in ${language} the wasm and the whole preview are on their way before the lab's script, and come once`, async ({
    lab,
    page,
  }) => {
    const [held, requests] = [[], []];
    await page.route("**/tangent-lab.js", (route) => held.push(route));
    page.on("request", (request) => requests.push(request.url()));
    await page.setViewportSize({ width, height: 720 });
    await page.addInitScript(`Object.defineProperty(navigator, "languages", { value: ["${language}"] })`);
    const fetched = [/webgpu_bg.*wasm/, /mirror-3\.avif/, ...texts].map((name) => page.waitForResponse(name));
    await page.goto("?slide=mirror&step=3", { waitUntil: "commit" });
    expect((await Promise.all(fetched)).filter((response) => !response.ok())).toEqual([]);
    await held[0].continue();
    await page.waitForLoadState();
    await lab.ready();
    const count = (name: RegExp) => requests.filter((url) => name.test(url)).length;
    expect([/\.wasm/, /mirror-3.*json/, /chapter-/, /chunk-/].map(count)).toEqual([1, 1, 1, 1]);
  });
}

test("a preview that arrives before the lab's script is in the lab's first frame", WITHOUT_GPU, async ({ page }) => {
  const held = [];
  await page.route("**/tangent-lab.js", (route) => held.push(route));
  await page.goto("?slide=mirror&step=3", { waitUntil: "commit" });
  await page.waitForFunction(
    () =>
      window.tangentLabJson?.size === 2 &&
      performance.getEntriesByType("resource").some(({ name }) => name.endsWith(".avif")),
  );
  await page.evaluate(() => {
    const has = (selector) => document.querySelector("tangent-lab").shadowRoot.querySelector(selector) !== null;
    // A ResizeObserver is called after the frame's own callbacks, just before the frame is painted.
    const look = (resolve) =>
      new ResizeObserver(() => resolve([".view .preview img", ".preview svg", ".prose p"].map(has))).observe(
        document.body,
      );
    window.firstFrame = customElements.whenDefined("tangent-lab").then(() => new Promise(look));
  });
  await held[0].continue();
  expect(await page.evaluate(() => window.firstFrame)).toEqual([true, true, true]);
});

test("the rest of the course comes at the first touch", WITHOUT_GPU, async ({ lab, page }) => {
  await lab.open();
  const fetched = [/extras.*js/, /chapter-3-.*json/].map((name) => page.waitForResponse(name));
  await lab.element.locator("h1").click();
  expect((await Promise.all(fetched)).map((response) => response.ok())).toEqual([true, true]);
});

test("printing from the first lesson does not have to wait for that", async ({ lab, page }) => {
  await lab.open({ deck: "detail,mirror,find-the-bug" });
  const steps = (await lab.slides()).reduce((sum, { steps }) => sum + steps, 0);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(lab.element.locator(".handout canvas")).toHaveCount(steps);
  await expect(lab.element.locator(".handout .diagram svg:has(text)")).toHaveCount(steps);
  await expect(lab.element.locator(".handout")).toContainText("counter-clockwise");
});

test("the site has the shader library as one file for each language", async ({ request }) => {
  for (const language of ["wgsl", "glsl", "hlsl"]) {
    const text = await (await request.get(`shaders/tangent-lab.${language}`)).text();
    expect(text).toMatch(/(fn|vec2|float2) parallax_occlusion\(/);
    expect(text).not.toMatch(/^#version|scene\./m);
  }
});

test("the complete GLSL library links in WebGL2 as it is", async ({ page, request }) => {
  const library = await (await request.get("shaders/tangent-lab-complete.glsl")).text();
  const log = await page.evaluate((library) => {
    const gl = document.createElement("canvas").getContext("webgl2");
    const program = gl.createProgram();
    for (const [type, main] of [
      [gl.VERTEX_SHADER, "void main() { gl_Position = vec4(0); }"],
      [gl.FRAGMENT_SHADER, `${library}\nout vec4 color;\nvoid main() { color = vec4(1); }`],
    ] as const) {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, `#version 300 es\n${main}`);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) return gl.getShaderInfoLog(shader);
    }
    gl.linkProgram(program);
    return gl.getProgramParameter(program, gl.LINK_STATUS) ? "linked" : gl.getProgramInfoLog(program);
  }, library);
  expect(log).toBe("linked");
});
