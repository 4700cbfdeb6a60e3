// Packs an asset into a data URL for the single file.
import { createHash } from "node:crypto";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { promisify } from "node:util";
import { brotliCompress, constants } from "node:zlib";
import { base85 } from "./base85.mjs";

/** The best quality takes half a minute for all the wasm, so the results are kept. */
const CACHE = "target/packed";
const QUALITY = process.argv.includes("--quick") ? 4 : 11;

async function compressed(bytes) {
  const file = `${CACHE}/${createHash("sha256").update(bytes).digest("hex")}-${QUALITY}`;
  const kept = await readFile(file).catch(() => undefined);
  if (kept) return kept;
  const result = await promisify(brotliCompress)(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: QUALITY } });
  await mkdir(CACHE, { recursive: true });
  await writeFile(file, result);
  return result;
}

/** As a JavaScript expression. */
export async function dataUrl({ ext }, bytes) {
  if (ext === ".woff2") return `"data:font/woff2;base64,${bytes.toString("base64")}"`;
  return `"data:application/x-brotli;base85,${base85(await compressed(bytes))}"`;
}
