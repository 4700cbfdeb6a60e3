import { expectNoFlaws } from "../flaws";
import { expect, TECHNIQUES, test, WITHOUT_GPU } from "../lab";
import { STAND_INS } from "../stand-ins";

async function reportOf(lab) {
  const field = lab.element.locator(".self-test textarea");
  await expect(field).toBeVisible({ timeout: 300_000 });
  return field.inputValue();
}

test("the self-test passes on both back ends, names one, and sends nothing", async ({ lab, page, baseURL }) => {
  test.slow();
  const requests = [];
  page.on("request", (request) => requests.push(`${request.method()} ${request.url()}`));
  await lab.open({ slide: "self-test" });
  const report = await reportOf(lab);
  console.log(report.replace(/^/gm, "    "));
  await page.screenshot({ path: "target/screenshots/self-test.png" });
  expect(report).toMatch(/^webgpu: passed$.*^webgl2: passed$/ms);
  for (const technique of TECHNIQUES) expect(report.split(`technique=${technique}: `)).toHaveLength(3);
  expect(report.match(/: \d+\.\d ms/g)).toHaveLength(2);
  expect(
    requests.filter((request) => !request.startsWith(`GET ${baseURL}`) && !request.startsWith("GET blob:")),
  ).toEqual([]);
  await expectNoFlaws(lab);
  // A row whose name is missing from the strings would show its key.
  await expect(lab.element.locator(".self-test table")).not.toContainText("self-test-");

  const named = /Recommended: (\w+)/.exec(report)[1];
  await expect(lab.element.locator(".verdict")).toHaveText(new RegExp(`^Use ${named}`, "i"));
  await lab.element.locator(".self-test .primary").click();
  await lab.settled();
  expect([(await lab.get()).backend, await lab.backend()]).toEqual([named, named]);
  expect((await lab.slides()).map(({ id }) => id)).not.toContain("self-test");
});

test("it catches a driver that draws nothing, and one that loses precision", async ({ lab, page }) => {
  test.slow();
  await page.addInitScript(STAND_INS.webgpuOnlyClears + STAND_INS.halfCoordinates);
  await lab.open({ slide: "self-test" });
  const report = await reportOf(lab);
  console.log(`    with 16-bit coordinates: ${report.match(/mesh=sphere: .*/g)[1]}`);
  expect(report.match(/mesh=sphere: \d+% FAILED/g)).toHaveLength(2);
  expect(report).toContain("Recommended: none");
  await expect(lab.element.locator(".verdict")).toContainText("No back end passed");
});

test("a failed download is not called a faulty computer", async ({ lab, page, problems }) => {
  await page.addInitScript("delete Navigator.prototype.gpu");
  await page.route("**/*.wasm*", (route) => route.abort());
  await page.goto("?slide=self-test");
  expect(await reportOf(lab)).toContain("webgl2: not tested");
  await expect(lab.element.locator(".verdict")).toHaveText(/^WebGL2 was not tested.*Reload the page/);
  expect(problems.splice(0).filter((problem) => !problem.includes("ERR_FAILED"))).toEqual([]);
});

test("its styles leave the search results of the contents alone", WITHOUT_GPU, async ({ lab }) => {
  await lab.open({ slide: "self-test" });
  await reportOf(lab);
  await lab.element.locator(".open-contents").click();
  await lab.element.getByRole("searchbox").fill("normal");
  await expect(lab.element.locator(".search li").last()).toBeInViewport();
});
