import { barrel, load } from "../files";
import { expect, test } from "../lab";

/** Takes the GPU away, and waits until the lab has let go of that canvas. */
async function loseGpu(lab, backend: string) {
  const canvas = await lab.element.locator(".view canvas").elementHandle();
  await canvas.evaluate((canvas, backend) => {
    if (backend === "webgpu") canvas.getContext("webgpu").getConfiguration().device.destroy();
    else canvas.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext();
  }, backend);
  await expect.poll(() => canvas.evaluate((canvas) => canvas.isConnected), { timeout: 30_000 }).toBe(false);
  await lab.settled();
}

test("a lost GPU comes back with the same picture and files, and one that keeps going gives way to the other", async ({
  lab,
  page,
  backend,
}) => {
  // The limit is on losses within a time, which a slow machine must not outrun.
  await page.addInitScript("performance.now = () => 0");
  await lab.open({ slide: "blinn-phong", shininess: 9, camera: "20,10,4", technique: "occlusion" });
  await load(lab, barrel());
  await lab.button("Your files").click();
  const [settings, picture] = [await lab.get(), await lab.screenshotOfView()];
  for (let loss = 1; loss <= 4; loss++) await loseGpu(lab, backend);
  expect([await lab.backend(), await lab.get()]).toEqual([backend, settings]);
  expect((await lab.screenshotOfView()).difference(picture)).toBe(0);

  await loseGpu(lab, backend);
  const other = backend === "webgpu" ? "webgl2" : "webgpu";
  expect([await lab.backend(), await lab.get()]).toEqual([other, settings]);
  expect((await lab.screenshotOfView()).difference(picture)).toBeLessThan(0.25);

  for (let loss = 1; loss <= 5; loss++) await loseGpu(lab, other);
  await expect(lab.element.locator(".view")).toContainText("keeps taking it away");
  await lab.button("Try again").click();
  await lab.settled();
  expect([await lab.backend(), (await lab.screenshotOfView()).difference(picture)]).toEqual([backend, 0]);
});
