// Where in dist/ the previews go.
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";

/** Named after what they are made from, so that the script can be built before they are. */
export async function previewsFolder() {
  const hash = createHash("sha256");
  const read = (file) => readFile(`www/generated/${file}`);
  const translations = JSON.parse(await read("languages.json")).filter(({ code }) => code !== "en");
  // The English words of the diagrams are inside the wasm.
  const translatedWords = translations.map(({ code }) => `languages/${code}/lab.json`);
  for (const file of ["course.json", "webgpu/webgpu_bg.wasm", ...translatedWords]) hash.update(await read(file));
  return `previews-${hash.digest("hex").slice(0, 8)}`;
}
