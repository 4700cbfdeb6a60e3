// A corrected PDF or deck may have more or fewer pages. The lecture's arrangement and ink follow each page to its new number.
import { idOf } from "../../model/opening";

/** The longest run of pages that have the same text in both, in order, as pairs of indices. */
export function commonPages(before: string[], after: string[]): [number, number][] {
  const isSame = (i: number, j: number): boolean => before[i] !== "" && before[i] === after[j];
  const columns = after.length + 1;
  const lengths = new Uint16Array((before.length + 1) * columns);
  const lengthFrom = (i: number, j: number): number => lengths[i * columns + j] ?? 0;
  for (let i = before.length - 1; i >= 0; i--)
    for (let j = after.length - 1; j >= 0; j--) {
      const withoutOne = Math.max(lengthFrom(i + 1, j), lengthFrom(i, j + 1));
      lengths[i * columns + j] = isSame(i, j) ? 1 + lengthFrom(i + 1, j + 1) : withoutOne;
    }
  const pairs: [number, number][] = [];
  for (let i = 0, j = 0; lengthFrom(i, j) > 0; ) {
    if (isSame(i, j)) pairs.push([i++, j++]);
    else if (lengthFrom(i + 1, j) >= lengthFrom(i, j + 1)) i++;
    else j++;
  }
  return pairs;
}

/** The id and the text of each page of one file. */
export type Pages = [id: string, text: string][];

/** Each old page's new id. Between two unchanged pages, the changed ones pair up in order, and the rest are gone. */
export function newIds(before: Pages, after: Pages): Map<string, string> {
  const texts = (pages: Pages): string[] => pages.map(([, text]) => text);
  const ids = new Map<string, string>();
  let [i, j] = [0, 0];
  const pair = (): unknown => ids.set(before[i++]?.[0] ?? "", after[j++]?.[0] ?? "");
  const anchors: [number, number][] = [...commonPages(texts(before), texts(after)), [before.length, after.length]];
  for (const [nextOld, nextNew] of anchors) {
    while (i < nextOld && j < nextNew) pair();
    [i, j] = [nextOld, nextNew];
    if (i < before.length) pair();
  }
  return ids;
}

/** A page that is new goes just before the page that follows it, or else after the one before it. */
export function followInDeck(deck: string, before: Pages, after: Pages, ids: Map<string, string>): string {
  const entries = deck.split(",").flatMap((entry) => {
    const id = idOf(entry);
    if (!before.some(([old]) => old === id)) return entry;
    return ids.has(id) ? entry.replace(id, ids.get(id) ?? "") : [];
  });
  const kept = new Set(ids.values());
  const placeOf = (id: string | undefined): number => entries.findIndex((entry) => idOf(entry) === id);
  for (const [index, [id]] of after.entries()) {
    if (kept.has(id)) continue;
    const next = placeOf(after.slice(index).find(([later]) => kept.has(later))?.[0]);
    const previous = placeOf(after[index - 1]?.[0]);
    entries.splice(next >= 0 ? next : previous >= 0 ? previous + 1 : entries.length, 0, id);
  }
  return entries.join(",");
}
