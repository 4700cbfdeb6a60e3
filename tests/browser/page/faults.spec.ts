import { readdirSync, readFileSync } from "node:fs";
import { expect, WITHOUT_GPU } from "../lab";
import { SCRIPT, test } from "../site";

const SCENE = { slide: "mirror", step: 3, scale: 0.11, camera: "30,20,4" };

const LATE_FAILURES = {
  throws: "GPUQueue.prototype.submit = () => { throw new TypeError('no') }",
  "refuses its work": `const make = GPUDevice.prototype.createRenderPipeline;
    GPUDevice.prototype.createRenderPipeline = function (descriptor) { return make.call(this, { ...descriptor, multisample: { count: 3 } }) }`,
  "is lost as soon as it draws": `const submit = GPUQueue.prototype.submit;
    GPUQueue.prototype.submit = function (work) { submit.call(this, work); queueMicrotask(() => window.canvasDevice()?.destroy()) };
    window.canvasDevice = () => document.querySelector("tangent-lab").shadowRoot.querySelector("canvas")?.getContext("webgpu")?.getConfiguration()?.device`,
};

for (const [failure, sabotage] of Object.entries(LATE_FAILURES)) {
  test(`WebGL2 takes over when a running WebGPU device ${failure}`, async ({ lab, page, problems }) => {
    await page.addInitScript("performance.now = () => 0");
    await lab.open({ ...SCENE, technique: "bump" });
    const [expected, settings] = [await lab.screenshotOfView(), await lab.get()];
    await lab.open(SCENE);
    await page.evaluate(`${sabotage}; undefined`);
    await lab.set({ technique: "bump" });
    await expect.poll(lab.backend, { timeout: 60_000 }).toBe("webgl2");
    await lab.settled();
    expect(await lab.get()).toEqual(settings);
    expect((await lab.screenshotOfView()).difference(expected)).toBeLessThan(0.25);
    // The browser and wgpu both report a device's errors. None may go uncaught.
    expect(problems.splice(0).filter((problem) => /^(Type|Runtime)Error/.test(problem))).toEqual([]);
  });
}

function wasmOf(route) {
  return readFileSync(`dist/assets/${readdirSync("dist/assets").find((name) => route.request().url().endsWith(name))}`);
}

const BAD_DOWNLOADS = {
  missing: (route) => route.fulfill({ status: 404, body: "<h1>Not found</h1>" }),
  "cut short": (route) => route.fulfill({ contentType: "application/wasm", body: wasmOf(route).subarray(0, 99_999) }),
  damaged: (route) => route.fulfill({ body: wasmOf(route).fill(0, 99_999, 100_003) }),
  "a login page": (route) => route.fulfill({ contentType: "text/html", body: "<h1>Sign in to use this network</h1>" }),
};

for (const [how, answer] of Object.entries(BAD_DOWNLOADS)) {
  test(`wasm that is ${how} leaves the text, a message and a way to try again`, async ({ lab, page, problems }) => {
    await lab.open(SCENE);
    const [expected, settings] = [await lab.screenshotOfView(), await lab.get()];
    await page.route("**/*.wasm*", answer);
    await page.reload();
    await expect(lab.element.locator(".view")).toContainText("could not be loaded");
    await expect(lab.element.locator(".prose").first()).toContainText("counter-clockwise");
    await page.unroute("**/*.wasm*");
    await lab.button("Try again").click();
    await lab.settled();
    expect([await lab.get(), (await lab.screenshotOfView()).difference(expected)]).toEqual([settings, 0]);
    expect(problems.splice(0).filter((problem) => !problem.includes("Failed to load resource"))).toEqual([]);
  });
}

test("trying again also fetches the scripts that go with the wasm", async ({ lab, page, problems }) => {
  const scripts = /\/(xz|webgpu|webgl)-\w+\.js/;
  await page.route(scripts, (route) => route.abort());
  await page.goto("?slide=mirror");
  await expect(lab.element.locator(".view")).toContainText("could not be loaded");
  await page.unroute(scripts);
  await lab.button("Try again").click();
  await lab.settled();
  expect([await lab.backend(), (await lab.snapshot()).coverage() > 0.05]).toEqual(["webgpu", true]);
  expect(problems.splice(0).filter((problem) => !problem.includes("Failed to load resource"))).toEqual([]);
});

test("wasm with the wrong MIME type simply works", async ({ lab, page }) => {
  await page.route("**/*.wasm*", (route) => route.fulfill({ contentType: "text/html", body: wasmOf(route) }));
  await lab.open(SCENE);
  expect([await lab.backend(), (await lab.snapshot()).coverage() > 0.05]).toEqual(["webgpu", true]);
});

/** The wasm expects any new object to take a key, so refusing one makes it panic. */
const PANIC_ONCE = `const set = Reflect.set;
  Reflect.set = (object, key, value) => { if (key !== "det") return set(object, key, value); Reflect.set = set; throw new Error("no") }; undefined`;

test("a panic offers a restart that keeps the settings, and spares the page's other labs", async ({
  lab,
  page,
  site,
  problems,
}) => {
  const element = '<tangent-lab slide="mirror" step="2" layout="figure" style="height: 340px"></tangent-lab>';
  await site.show(page, `${SCRIPT}${element}${element}`);
  const other = page.locator("tangent-lab").last();
  await other.evaluate((element) => element.ready);
  await lab.set({ scale: 0.11, camera: "30,20,4" });
  const [expected, settings] = [await lab.screenshotOfView(), await lab.get()];
  await lab.set({ camera: "0,0,4" });

  await page.evaluate(PANIC_ONCE);
  await expect(lab.set({ camera: "30,20,4" })).rejects.toThrow("stopped on an error");
  await expect(lab.element.locator(".view")).toContainText("stopped on an error");
  expect(await other.evaluate((element) => element.set({ scale: 0.1 }).then(() => element.backend))).toBe("webgpu");
  await lab.button("Restart").click();
  await lab.settled();
  expect([await lab.get(), (await lab.screenshotOfView()).difference(expected)]).toEqual([settings, 0]);

  await page.evaluate(PANIC_ONCE);
  await lab.drag(await lab.pointIn(lab.element.locator(".view"), 0.1, 0.8), 30, 0).catch(() => undefined);
  await lab.button("Reset and restart").click();
  await lab.settled();
  expect(await lab.get()).toMatchObject({
    slide: "mirror",
    step: "2",
    layout: "figure",
    scale: expect.not.stringMatching("0.11"),
  });
  expect(problems.splice(0)).toEqual(Array(2).fill(expect.stringContaining("panicked")));
});

test(
  "a dialog whose code does not arrive says so, and opens once the network is back",
  WITHOUT_GPU,
  async ({ lab, page, problems }) => {
    await page.route("**/extras-*", (route) => route.abort());
    await lab.open();
    await lab.button("Share").click();
    await expect(lab.element.locator(".notices")).toContainText("did not load");
    await page.unroute("**/extras-*");
    await lab.button("Share").click();
    await expect(lab.element.locator(".share")).toBeVisible();
    expect(problems.splice(0).filter((problem) => !problem.includes("Failed to load"))).toEqual([]);
  },
);

test("so does the code that writes a program", WITHOUT_GPU, async ({ lab, page, problems }) => {
  await page.route("**/program-*", (route) => route.abort());
  await lab.open({ slide: "sandbox", code: "on" });
  await lab.button("three.js").click();
  await expect(lab.element.locator(".notices")).toContainText("did not load");
  await page.unroute("**/program-*");
  const [download] = await Promise.all([page.waitForEvent("download"), lab.button("three.js").click()]);
  expect(download.suggestedFilename()).toMatch(/three\.html$/);
  expect(problems.splice(0).filter((problem) => !problem.includes("Failed to load"))).toEqual([]);
});

test("markup in any setting stays text, from the address, an attribute or a call", async ({ lab, page }) => {
  const markup = `"'></p></svg><img src=x>`;
  await lab.open({ slide: "sandbox" });
  const everything = Object.fromEntries([...Object.keys(await lab.get()), markup].map((name) => [name, markup]));
  const { [markup]: _, ...known } = everything;
  const ways = [
    () => lab.set(everything),
    () =>
      lab.element.evaluate(
        (element, known) => Object.entries(known).map(([name, value]) => element.setAttribute(name, value)),
        { ...known, home: markup },
      ),
    () => lab.open(known),
  ];
  for (const give of ways) {
    await give();
    await expect(lab.element.locator(".notices")).toContainText("<img src=x");
    await lab.button("Share").dispatchEvent("click");
    await expect(lab.element.locator(".share")).toBeVisible();
    await expect(page.locator("img")).toHaveCount(0);
    await page.keyboard.press("Escape");
  }
});

test("an oversized address is refused", WITHOUT_GPU, async ({ lab }) => {
  await lab.open({ slide: "mirror", scale: "0".repeat(9000) });
  await expect(lab.element.locator(".notice")).toContainText("longer than 8000 characters");
  expect((await lab.get()).slide).toBe("start");
});
