// The words of all slides but the first, which stay out of the first download.
import wordsUrl from "../generated/words.json?url";
import { fetchAsset, fetchAssetNow, once } from "./assets";
import { course, type Slide } from "./course";

/** The slides stay the same objects, so every list of them is still right. */
function fillIn(later: Slide[]): void {
  for (const [index, slide] of later.entries())
    Object.assign(course.slides[index + 1] ?? {}, slide, { isOutline: false });
}

export const loadWords: () => Promise<void> = once(async () => fillIn(await (await fetchAsset(wordsUrl)).json()));

export function loadWordsNow(): void {
  if (course.slides.some(({ isOutline }) => isOutline))
    fillIn(JSON.parse(new TextDecoder().decode(fetchAssetNow(wordsUrl))));
}
