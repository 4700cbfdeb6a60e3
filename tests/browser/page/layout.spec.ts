// Every step at three sizes, with each slider at its start and at both ends. The screenshots in
// target/screenshots are for looking at: no test can tell whether a slide teaches.
import { expect, test } from "../lab";

function findFlaws(element: HTMLElement) {
  const root = element.shadowRoot;
  const flaws = [];
  const [lab, page] = [root.querySelector(".lab"), document.documentElement];
  const mayScroll = lab.classList.contains("stacked");
  if (!mayScroll && (lab.scrollHeight > lab.clientHeight || page.scrollHeight > innerHeight))
    flaws.push("scrolls down");
  for (const box of [page, lab, ...root.querySelectorAll(".formula, .inspector, .controls")]) {
    if (box.scrollWidth > box.clientWidth) flaws.push(`${box.className || "page"} scrolls sideways`);
  }
  if (/NaN|Infinity|\{\w+\}/.test(lab.querySelector("main").innerHTML)) flaws.push("bad text");
  if ([...root.querySelectorAll("[data-live]")].some((number) => number.textContent === "…")) flaws.push("dead number");

  for (const figure of root.querySelectorAll(".figure")) {
    const panel = figure.getBoundingClientRect();
    // A text's box includes the font's line spacing, so measure its letters: about a font size tall.
    const texts = [...figure.querySelectorAll("text")].map((text) => {
      const { left, right } = text.getBoundingClientRect();
      const scale = panel.height / figure.viewBox.baseVal.height;
      const [baseline, size] = [
        panel.top + text.y.baseVal[0].value * scale,
        Number(text.getAttribute("font-size")) * scale,
      ];
      return { name: text.textContent, left, right, top: baseline - 0.8 * size, bottom: baseline + 0.25 * size };
    });
    for (const [index, a] of texts.entries()) {
      if (a.left < panel.left || a.right > panel.right || a.top < panel.top || a.bottom > panel.bottom)
        flaws.push(`${a.name} is clipped`);
      const touching = texts
        .slice(0, index)
        .filter((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom);
      flaws.push(...touching.map((b) => `${a.name} overlaps ${b.name}`));
    }
  }
  return flaws;
}

for (const [width, height] of [
  [1280, 720],
  [1920, 1080],
  [390, 844],
]) {
  test(`every step is tidy at ${width}×${height}`, async ({ lab, page }) => {
    test.slow();
    await page.setViewportSize({ width, height });
    await lab.open();
    for (const { id, steps } of [...(await lab.slides()), { id: "sandbox", steps: 1 }]) {
      for (let step = 1; step <= steps; step++) {
        await lab.set({ slide: id, step });
        await page.screenshot({ path: `target/screenshots/${width}-${id}-${step}.png`, fullPage: true });
        expect.soft(await lab.element.evaluate(findFlaws), `${id} ${step}`).toEqual([]);
        const start = await lab.get();
        for (const slider of await lab.element.getByRole("slider").all()) {
          for (const end of ["min", "max"]) {
            await slider.fill(await slider.getAttribute(end));
            // The plainest technique keeps the software GPU from slowing a test of the diagrams.
            await lab.set({ compare: start.compare === "none" ? "none" : "phong" });
            expect.soft(await lab.element.evaluate(findFlaws), page.url()).toEqual([]);
          }
          await lab.set(start);
        }
      }
    }
  });
}
