import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { barrel, colorMap, given, load } from "../files";
import { expect, test } from "../lab";
import { ids, markdown, SlideEditor, slideFile } from "../lecture";

test("a lecture with a picture, textures and a model is saved as one file, runs offline, and is edited again", async ({
  lab,
  page,
  context,
}, info) => {
  test.slow();
  await lab.open({ slide: "sandbox", antialias: "off" });
  const model = barrel();
  const files = `files = ${JSON.stringify(model.map(({ name }) => name))}\n[settings]\nmesh = "own"\nmaterial = "own"`;
  await load(lab, [
    slideFile("barrel.md", "Barrel", "A model, and `</script><!--` as text.", files),
    slideFile("photo.md", "Photo", "![A wall](wall.png)\n\nText."),
    given("wall.png", colorMap()),
    ...model,
  ]);
  const shown = async () => {
    await lab.set({ slide: "barrel", layout: "view", antialias: "off" });
    const picture = await lab.snapshot();
    await lab.set({ layout: "lesson" });
    return picture;
  };
  const served = await shown();
  await expect(lab.element.locator(".view")).not.toContainText("stand-in");

  // Textures that were only dropped become the new slide's own.
  await lab.set({ slide: "sandbox" });
  await load(lab, [given("red_diff.png", colorMap())]);
  const editor = new SlideEditor(lab);
  await editor.open();
  await editor.create("Third");
  await expect(editor.source()).toContainText('files = ["red_diff.png"]');
  await editor.save("Save lecture as HTML", info.outputPath("first.html"));

  await context.setOffline(true);
  await page.goto(pathToFileURL(info.outputPath("first.html")).href);
  await lab.ready();
  expect((await lab.get()).slide).toBe("barrel");
  expect((await ids(lab)).slice(-3)).toEqual(["barrel", "photo", "third"]);
  expect((await shown()).difference(served)).toBe(0);
  await lab.set({ slide: "photo" });
  await editor.open();
  await editor.replace(markdown("Photo again", "![A wall](wall.png)\n\nText."));
  await expect(lab.element.locator("h1")).toHaveText("Photo again");
  await editor.save("Save lecture as HTML", info.outputPath("second.html"));

  await page.goto(`${pathToFileURL(info.outputPath("second.html"))}?slide=photo&lang=cs`);
  await expect(lab.element.locator("h1")).toHaveText("Photo again");
  await expect(lab.element.getByAltText("A wall")).toHaveJSProperty("naturalWidth", 300);
  await expect(lab.button("Sdílet")).toBeVisible();
  expect((await shown()).difference(served)).toBe(0);
});

test("a lecture and drafts of the first format open whole", async ({ lab, page }, info) => {
  const [lecture, drafts] = ["lecture.html", "drafts.json"].map((name) =>
    readFileSync(`tests/released/3/${name}`, "utf8"),
  );
  const html = readFileSync("dist/tangent-lab.html", "utf8").replace(
    "<tangent-lab standalone></tangent-lab>",
    () => lecture,
  );
  writeFileSync(info.outputPath("old.html"), html);
  await page.goto(pathToFileURL(info.outputPath("old.html")).href);
  await expect(lab.element.getByAltText("A square")).toHaveJSProperty("naturalWidth", 2);
  await lab.set({ step: 2 });
  await expect(lab.element.locator(".view")).not.toContainText("stand-in");
  expect(await lab.get()).toMatchObject({ slide: "week-3", material: "own", deck: "week-3,mirror" });

  await page.addInitScript((items) => Object.assign(localStorage, items), JSON.parse(drafts));
  await lab.open({ slide: "mirror" });
  await expect(lab.element.locator("h1")).toHaveText("Last good text");
  const editor = new SlideEditor(lab);
  await editor.open();
  await expect(editor.source()).toContainText("Unfinished");
});
