// Every step on a laptop, a projector and a phone. The screenshots in target/screenshots are for
// looking at: no test can tell whether a slide teaches.
import { expectNoFlaws, expectNoFlawsAtSliderEnds } from "../flaws";
import { test } from "../lab";

for (const [width, height] of [
  [1280, 720],
  [1920, 1080],
  [390, 844],
]) {
  test.describe(() => {
    // The projector's layout is checked at half the resolution, which spares the software GPU.
    test.use({ viewport: { width, height }, deviceScaleFactor: width > 1280 ? 0.5 : 1 });

    test(`every step is tidy at ${width}×${height}`, async ({ lab, page }) => {
      test.setTimeout(600_000);
      await lab.open();
      for (const { id, steps } of [...(await lab.slides()), { id: "sandbox", steps: 1 }]) {
        for (let step = 1; step <= steps; step++) {
          await lab.set({ slide: id, step, answer: id.endsWith("questions") ? 1 : 0 });
          await page.screenshot({ path: `target/screenshots/${width}-${id}-${step}.png`, fullPage: true });
          await expectNoFlaws(lab);
          // The course test has the lessons' sliders on a wide screen.
          if (width < 1280 || id === "sandbox") await expectNoFlawsAtSliderEnds(lab);
        }
      }
    });
  });
}
