// Fetching the files that the bundler has given a URL.
import decompress from "built:decompress";
import { lazyImport } from "./lazy-import";
import { cached } from "./once";

/** A download that has not begun by then never will. */
const TIMEOUT_MS = 60_000;

/** Decoded here, because a Content Security Policy may forbid fetching a data URL. */
export function bytesOf(dataUrl: string): Uint8Array<ArrayBuffer> {
  const letters = atob(dataUrl.slice(dataUrl.indexOf(",") + 1));
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = letters.charCodeAt(index);
  return bytes;
}

function takeEarlyFetch(url: string): Promise<Response> | undefined {
  const response = window.tangentLabFetches?.get(url);
  window.tangentLabFetches?.set(url, undefined);
  return response;
}

/** The single-file build carries each asset in a data URL, compressed with Brotli. */
function unpacked(url: string): Uint8Array<ArrayBuffer> | undefined {
  return url.startsWith("data:application/x-brotli") ? decompress?.(bytesOf(url)) : undefined;
}

export async function fetchAsset(url: string): Promise<Response> {
  const bytes = unpacked(url);
  if (bytes) return new Response(bytes);
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), TIMEOUT_MS);
  const timeout = new Promise<never>((_, reject) =>
    stop.signal.addEventListener("abort", () => reject(stop.signal.reason)),
  );
  const request = takeEarlyFetch(url) ?? fetch(url, { signal: stop.signal });
  const response = await Promise.race([request, timeout]).finally(() => clearTimeout(timer));
  if (!response.ok) throw new Error(`${url} gave ${response.status}`);
  return response;
}

const loadXz = lazyImport(() => import("./xz"));

/** Fetches one of the `.wasm.xz.bin` files, and decompresses it as it arrives. The single file has no xz. */
export async function fetchWasm(url: string): Promise<Response> {
  const options = { headers: { "Content-Type": "application/wasm" } };
  const bytes = unpacked(url);
  if (bytes) return new Response(bytes, options);
  const [{ body }, { XzReadableStream }] = await Promise.all([fetchAsset(url), loadXz()]);
  return new Response(body && new XzReadableStream(body), options);
}

const fetched = new Map<string, Promise<unknown>>();

/** Each file is fetched once, and nobody may change the result. */
export function fetchJson<Result>(url: string): Promise<Result> {
  const load = async (): Promise<unknown> => window.tangentLabJson?.get(url) ?? (await fetchAsset(url)).json();
  return cached(fetched, url, load) as Promise<Result>;
}

/** Blocks the page. Only printing has to, since the browser will not wait for a promise. */
export function fetchAssetNow(url: string): Uint8Array<ArrayBuffer> {
  const bytes = unpacked(url);
  if (bytes) return bytes;
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  request.overrideMimeType("text/plain; charset=x-user-defined");
  request.send();
  return Uint8Array.from(request.responseText, (letter) => letter.charCodeAt(0));
}

/** For a file that must carry the asset inside it. */
export async function dataUrlOf(url: string): Promise<string> {
  if (url.startsWith("data:")) return url;
  return blobAsDataUrl(await (await fetchAsset(url)).blob());
}

export function blobAsDataUrl(blob: Blob): Promise<string> {
  const reader = new FileReader();
  return new Promise((resolve, reject) => {
    reader.addEventListener("load", () => resolve(String(reader.result)));
    reader.addEventListener("error", () => reject(reader.error));
    reader.readAsDataURL(blob);
  });
}
