// The lessons, worked through with a real pointer.
import { expect, test } from "../lab";
import { largestGap } from "../picture";

const numbersIn = async (locator) =>
  (await locator.textContent())
    .replaceAll("−", "-")
    .match(/-?[\d.]+/g)
    .map(Number);

test("Next leads through every step, and each puts a picture on the screen", async ({ lab }) => {
  await lab.open();
  const slides = await lab.slides();
  expect(slides.map(({ id }) => id)).toEqual(["tbn-layout", "parallax-offset", "mirror"]);
  for (const { id, title, steps } of slides) {
    for (let step = 1; step <= steps; step++) {
      await lab.settled();
      expect(await lab.get()).toMatchObject({ slide: id, step: String(step) });
      await expect(lab.element.locator("h1")).toHaveText(title);
      expect((await lab.screenshotOfView()).coverage()).toBeGreaterThan(0.03);
      await lab.element.locator(".stepper .primary").click();
    }
  }
  expect((await lab.get()).slide).toBe("sandbox");
});

test("parallax-offset: the eye in the diagram and the camera move each other", async ({ lab }) => {
  await lab.open({ slide: "parallax-offset", step: 5 });
  const [before, [, elevation]] = [await lab.snapshot(), await lab.numbers("camera")];
  await lab.dragHandle("diagram", "eye", 0, 90);
  expect((await lab.numbers("camera"))[1]).toBeLessThan(elevation - 10);
  expect((await lab.snapshot()).difference(before)).toBeGreaterThan(5);

  const low = await lab.pointIn(lab.handle("diagram", "eye"));
  await lab.drag(await lab.pointIn(lab.element.locator(".view"), 0.8, 0.4), 0, 80);
  expect((await lab.pointIn(lab.handle("diagram", "eye"))).y).toBeLessThan(low.y - 50);
});

test("parallax-offset: a click shows that pixel's ray", async ({ lab, page }) => {
  await lab.open({ slide: "parallax-offset", step: 4 });
  const at = await lab.pointIn(lab.element.locator(".view"), 0.25, 0.7);
  await page.mouse.click(at.x, at.y);
  const probe = await lab.probe(0.25, 0.7);
  // The click and the pixel's centre are up to a pixel apart, which is 0.003 of the texture here.
  expect(largestGap(await numbersIn(lab.live("T_a")), probe.uv)).toBeLessThan(0.004);
  expect(largestGap(await numbersIn(lab.live("T_o")), probe.hitUv)).toBeLessThan(0.01);

  const marker = await lab.pointIn(lab.handle("view", "probe"));
  await lab.dragHandle("diagram", "fragment", 120, 0);
  expect((await lab.pointIn(lab.handle("view", "probe"))).y).toBeGreaterThan(marker.y + 10);

  await lab.choose("technique", "parallax-limited");
  await expect(lab.live("e_r")).toHaveCount(0);
  await expect(lab.element.locator(".diagram")).toContainText("limited offset");
});

test("tbn-layout: the switches change the code, the numbers and the picture", async ({ lab }) => {
  await lab.open({ slide: "tbn-layout", step: 4 });
  const [diagram, right] = [lab.element.locator(".diagram"), await lab.snapshot()];
  await expect(diagram).toContainText("v_tangent = v * M;");
  await expect(lab.live("L_shader")).toHaveText("(−0.60, 0.00, 0.80)");

  await lab.choose("tbn-product", "matrix-vector");
  await expect(diagram).toContainText("v_tangent = M * v;");
  await expect(lab.live("L_shader")).toHaveText("(0.60, 0.00, −0.80)");
  expect((await lab.snapshot()).difference(right)).toBeGreaterThan(5);

  await lab.choose("tbn-layout", "rows");
  await expect(diagram).toContainText("M = mat3x3f(T.x, B.x, N.x,");
  expect((await lab.snapshot()).difference(right)).toBeLessThan(0.01);
});

test("tbn-layout: the light in the diagram and the one in the view move each other", async ({ lab }) => {
  await lab.open({ slide: "tbn-layout", step: 2 });
  await lab.dragHandle("diagram", "light", 38, -10);
  await expect(lab.live("L_true")).toHaveText("(0.00, 0.00, 1.00)");
  expect(await lab.numbers("light")).toEqual([3, 0, 0]);
  const upright = await lab.pointIn(lab.handle("diagram", "light"));
  await lab.dragHandle("view", "light", -250, -40);
  expect((await lab.pointIn(lab.handle("diagram", "light"))).x).toBeLessThan(upright.x - 10);
});

test("mirror: dragging the scale passes through zero into a mirror image", async ({ lab }) => {
  await lab.open({ slide: "mirror", camera: "0,0,4", model: "1,0,0,0,1,0,0,0,1" });
  const stemSides = async () => {
    const picture = await lab.snapshot();
    return [0.34, 0.66].map((x) => (picture.isBackground(x, 0.36) ? "empty" : "stem"));
  };
  expect(await stemSides()).toEqual(["stem", "empty"]);
  const [one, zero] = [
    await lab.pointIn(lab.handle("diagram", "scale-x")),
    await lab.pointIn(lab.element.locator(".diagram text", { hasText: /^0$/ })),
  ];
  await lab.drag(one, zero.x - one.x, 0);
  await expect(lab.element.locator(".diagram")).toContainText("Flattening");
  await expect(lab.live("inverse")).toHaveText("undefined");
  await lab.dragHandle("diagram", "scale-x", zero.x - one.x, 0);
  expect((await lab.numbers("model"))[0]).toBe(-1);
  expect(await stemSides()).toEqual(["empty", "stem"]);
});

test("mirror: a click on a cell of the table chooses it", async ({ lab, page }) => {
  await lab.open({ slide: "mirror", step: 7 });
  const at = await lab.pointIn(lab.element.locator(".view"), 0.68, 0.3);
  await page.mouse.click(at.x, at.y);
  expect(await lab.get()).toMatchObject({ "normal-matrix": "cofactor", winding: "keep" });
  await expect(lab.element.locator('input[name="winding"][value="keep"]')).toBeChecked();
});
