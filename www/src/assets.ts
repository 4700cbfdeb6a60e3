// Fetching the files that the bundler has given a URL.

/** A download that has not begun by then never will. */
const PATIENCE_MS = 60_000;

/** The single-file build carries each one gzipped, in a data URL. */
export async function fetchAsset(url: string): Promise<Response> {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), PATIENCE_MS);
  const response = await fetch(url, { signal: stop.signal }).finally(() => clearTimeout(timer));
  if (!response.ok) throw new Error(`${url} gave ${response.status}`);
  return url.startsWith("data:") ? new Response(response.body?.pipeThrough(new DecompressionStream("gzip"))) : response;
}

/** Blocks the page. Only printing has to, since the browser will not wait for a promise. */
export function fetchAssetNow(url: string): Uint8Array<ArrayBuffer> {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  request.overrideMimeType("text/plain; charset=x-user-defined");
  request.send();
  return Uint8Array.from(request.responseText, (letter) => letter.charCodeAt(0));
}

/** Shares one run of `load` between all callers, and tries again after a failure. */
export function once<Result>(load: () => Promise<Result>): () => Promise<Result> {
  let loading: Promise<Result> | undefined;
  return () => {
    loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
    return loading;
  };
}
