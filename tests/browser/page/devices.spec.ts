// Browsers and drivers other than the one that the tests run on.
import { expect, test } from "../lab";
import { STAND_INS } from "../stand-ins";

const SCENE = { mesh: "cube", camera: "30,20,5" };

test("Safari 26 draws with WebGPU, in every kind of pipeline", async ({ lab, page }) => {
  await page.addInitScript(STAND_INS.safari);
  await lab.openView(SCENE, 240, 180);
  const displaced = { technique: "displacement", density: 4 };
  for (const settings of [
    { wireframe: "on", bake: "both" },
    { ...displaced, displacement: "vertex-buffer" },
    { ...displaced, displacement: "instanced" },
  ])
    expect((await lab.pictureWith(settings)).coverage(), JSON.stringify(settings)).toBeGreaterThan(0.1);
  expect(await lab.backend()).toBe("webgpu");
});

test("a browser that lacks the newest limits runs on WebGPU, from one download", async ({ lab, page }) => {
  const fetched = [];
  page.on("request", (request) => request.url().includes(".wasm") && fetched.push(request.url()));
  await page.addInitScript(STAND_INS.fewerLimits);
  await lab.openView(SCENE);
  expect([await lab.backend(), fetched.length]).toEqual(["webgpu", 1]);
  expect((await lab.snapshot()).coverage()).toBeGreaterThan(0.1);
  expect(await page.evaluate("GPUAdapter.prototype.requestDevice === ownRequestDevice")).toBe(true);
});

for (const [standIn, backend, used, notice] of [
  ["webgpuOnlyClears", "auto", "webgl2", "WebGPU started, but drew nothing on this computer, so WebGL2"],
  ["webgpuDoesNothing", "webgpu", "webgl2", "WebGPU started, but drew nothing on this computer, so WebGL2"],
  ["webglDoesNothing", "webgl2", "webgpu", "WebGL2 started, but drew nothing on this computer, so WebGPU"],
]) {
  test(`a blank first frame falls back and says so: ${standIn}`, async ({ lab, page }) => {
    await page.addInitScript(STAND_INS[standIn]);
    await lab.openView({ ...SCENE, backend });
    expect(await lab.backend()).toBe(used);
    await expect(lab.element.locator(".notice")).toContainText([notice]);
    expect((await lab.snapshot()).coverage()).toBeGreaterThan(0.1);
  });
}

test("when both back ends draw nothing, the diagram still works", async ({ lab, page }) => {
  await page.addInitScript(STAND_INS.webgpuOnlyClears + STAND_INS.webglDoesNothing);
  await lab.open({ slide: "blinn-phong" });
  expect(await lab.backend()).toBe("none");
  await expect(lab.element.locator(".notice")).toContainText(["WebGPU started, but", "WebGL2 started, but"]);
  await expect(lab.handle("diagram", "light")).toBeVisible();
});

test("a scene that is rightly empty proves nothing, and the next frame is checked", async ({ lab, page }) => {
  await page.addInitScript(STAND_INS.webgpuOnlyClears);
  await lab.openView({ mesh: "plane", camera: "180,0,3" });
  expect(await lab.backend()).toBe("webgpu");
  await lab.set({ camera: "0,0,3" });
  expect([await lab.backend(), (await lab.snapshot()).coverage() > 0.1]).toEqual(["webgl2", true]);
});

test("a browser that hides pixels from the page keeps its GPU", async ({ lab, page }) => {
  await page.addInitScript(STAND_INS.blankReadback);
  await lab.openView(SCENE);
  expect([await lab.backend(), (await lab.screenshotOfView()).coverage() > 0.1]).toEqual(["webgpu", true]);
});
