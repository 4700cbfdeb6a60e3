import { holdBack } from "../downloads";
import { expect, test, WITHOUT_GPU } from "../lab";

/** Each link, with the slide and the step that it opens. */
const LINKS = {
  "step=2": "detail 2",
  "slide=mirror&step=3": "mirror 3",
  "Slide= BUMP &STEP=99": "bump 3",
  "slide=mirror&step=0": "mirror 1",
  "slide=mirror&step=2.0": "mirror 2",
  "slide=mirror&step=2.5": "mirror 1",
  "slide=mirror&step=0x2": "mirror 1",
  "slide=mirror&step=two": "mirror 1",
  "slide=bump&slide=mirror": "mirror 1",
  "slide=nothing&step=2": "detail 2",
  "deck=nothing, bump,mirror&step=2": "bump 2",
  "deck=bump,mirror&slide=spaces": "spaces 1",
  "deck=bump,mirror&slide=nothing": "bump 1",
  "deck=nothing": "detail 1",
  "deck=mirror:3-4,bump": "mirror 3",
  "deck=,bump: 2 - 3": "bump 2",
  "deck=mirror:99,bump:2&slide=bump": "bump 2",
  "deck=mirror:3&step=1": "mirror 1",
  "deck=mirror:3&step=two": "mirror 3",
  "layout= VIEW": "sandbox 1",
  "layout=view&deck=bump": "bump 1",
};

/** As Back and Forward do, so that the page is not loaded anew. */
async function follow(page, link: string) {
  await page.evaluate((link) => {
    history.replaceState(null, "", `?${link}`);
    dispatchEvent(new PopStateEvent("popstate"));
  }, link);
}

async function placeOf(lab) {
  const { slide, step, deck } = await lab.get();
  return [slide, step, deck];
}

async function expectLinksToOpen(lab, page) {
  for (const [link, place] of Object.entries(LINKS)) {
    await follow(page, link);
    expect((await placeOf(lab)).slice(0, 2).join(" "), link).toBe(place);
  }
}

const notices = (lab) => lab.element.locator(".notice");

test("a link opens the same step before and after the wasm has arrived", WITHOUT_GPU, async ({ lab, page }) => {
  const release = await holdBack(page, /\.wasm/);
  await page.goto("?slide=detail");
  await expect(lab.element.locator("h1")).not.toBeEmpty();
  await expectLinksToOpen(lab, page);
  release();
  await lab.ready();
  await expectLinksToOpen(lab, page);
});

test(
  "before the wasm has arrived, a step and its scene stay behind on their slide",
  WITHOUT_GPU,
  async ({ lab, page }) => {
    const release = await holdBack(page, /\.wasm/);
    await page.goto("?slide=mirror&step=3&scale=0.15&theme=dark");
    await lab.button("Sandbox").click();
    release();
    await lab.ready();
    expect(await lab.get()).toMatchObject({ slide: "sandbox", step: "1", scale: "0.04", theme: "dark" });
    await expect(notices(lab)).toHaveCount(0);
  },
);

test("before the wasm has arrived, a ready lecture leaves the front page", WITHOUT_GPU, async ({ lab, page }) => {
  const release = await holdBack(page, /\.wasm/);
  await page.goto("");
  await lab.element.locator(".ready button").first().click();
  release();
  await lab.ready();
  expect(await lab.get()).toMatchObject({ slide: "detail", step: "1", layout: "present" });
});

test("a bare view starts from the defaults", WITHOUT_GPU, async ({ lab }) => {
  await lab.open({ layout: "view" });
  expect(await lab.get()).toMatchObject({ slide: "sandbox", scale: "0.04", bias: "-0.02" });
});

test("a deck picks and orders slides, and outlasts them", WITHOUT_GPU, async ({ lab, page }) => {
  await lab.open({ deck: " Mirror , bump,mirror" });
  await expect(page).toHaveURL(/\?slide=mirror&deck=mirror,bump$/);
  await expect(notices(lab)).toHaveCount(0);
  await lab.set({ slide: "bump", step: 2 });
  await lab.button("Reset").click();
  await expect(page).toHaveURL(/\?slide=bump&step=2&deck=mirror,bump$/);
  await lab.set({ deck: "bump,spaces" });
  expect(await placeOf(lab)).toEqual(["bump", "2", "bump,spaces"]);
  await lab.set({ deck: "mirror" });
  expect((await lab.get()).slide).toBe("mirror");
  await lab.set({ deck: "all" });
  await expect(page).toHaveURL(/\?slide=mirror$/);
});

test("an unknown slide in a deck is named, and the rest kept", WITHOUT_GPU, async ({ lab }) => {
  await lab.open({ deck: "mirror,bupm" });
  await expect(notices(lab)).toHaveText([/bupm/]);
  await lab.set({ deck: "nothing" });
  await expect(notices(lab)).toHaveText([/nothing/]);
  expect((await lab.get()).deck).toBe("mirror");
});

test("a deck takes single steps and ranges", WITHOUT_GPU, async ({ lab, page }) => {
  await lab.open({ deck: "MIRROR:3, bump,mirror:1-2,mirror:3,bump:2-9" });
  await expect(notices(lab)).toHaveCount(0);
  expect(await placeOf(lab)).toEqual(["mirror", "3", "mirror:3,bump,mirror:1-2,bump:2-3"]);
  // The link must name step 1, which is not where the deck opens.
  await lab.set({ step: 1 });
  await follow(page, new URL(page.url()).search.slice(1));
  expect((await placeOf(lab)).slice(0, 2)).toEqual(["mirror", "1"]);
  for (const bad of ["bump:0", "bump:4", "bump:3-2", "bump:x", "bump:", "bump:1-2-3", "bump:2.0"]) {
    await lab.open({ deck: `${bad},mirror` });
    await expect(notices(lab)).toHaveText([`Ignored step=${bad}: expected a whole number from 1 to 3.`]);
    expect(await placeOf(lab)).toEqual(["mirror", "1", "mirror"]);
  }
});
