import { gzipSync } from "node:zlib";

/** Call it before the page opens. What it returns lists all that was fetched, once the network is quiet. */
export function weighDownloads(page) {
  const responses = [];
  page.on("response", (response) => response.url().startsWith("http") && responses.push(response));
  return async () => {
    await page.waitForLoadState("networkidle");
    const weigh = async (response) => {
      const body = await (await page.request.get(response.url())).body();
      return { url: response.url(), kilobytes: gzipSync(body, { level: 9 }).length / 1000 };
    };
    return Promise.all(responses.map(weigh));
  };
}

/** Holds back the requests that match. Returns the function that lets them through. */
export async function holdBack(page, pattern: string | RegExp) {
  let release: () => void;
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route(pattern, (route) => released.then(() => route.continue()));
  return release;
}
