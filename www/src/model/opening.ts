// Which step a link opens. The page decides it, because it shows that step before the wasm has arrived, and then tells
// the wasm. `start.ts` uses this too, so it imports nothing.

export const SANDBOX = "sandbox";
export const SELF_TEST = "self-test";
export const DEBUGGER = "debugger";
export const START = "start";

/** Whether a standalone page with these settings opens the front page. */
export function isBare(names: string[]): boolean {
  return names.every((name) => ["lang", "theme", "backend"].includes(name));
}

type Asked = Partial<Record<"slide" | "step" | "deck" | "layout", string>>;

/** Names and values are read without regard to case or to spaces around them. The last of a name counts. */
export function normalized(assignments: Iterable<[string, string]>): Record<string, string> {
  return Object.fromEntries([...assignments].map((pair) => pair.map((word) => word.trim().toLowerCase())));
}

/** One entry of a deck: `id`, `id:3` or `id:2-4`. Steps count from 1, so a `first` of 0 marks a bad entry. */
export function entryOf(text: string): { id: string; first: number; last: number } {
  const [id = "", steps] = text.split(/:(.*)/s);
  if (steps === undefined) return { id: id.trim(), first: 1, last: Number.POSITIVE_INFINITY };
  const [, first = 0, last = first] = /^\s*\+?(\d+)\s*(?:-\s*\+?(\d+)\s*)?$/.exec(steps) ?? [];
  return { id: id.trim(), first: Number(first), last: Number(last) };
}

/** `stepCount` gives 0 for an id that no slide has. The step counts from 1. */
export function openingOf(
  { slide = "", step = "", deck = "", layout }: Asked,
  firstSlide: string,
  stepCount: (id: string) => number,
): { slide: string; step: number } {
  const entries = deck.split(",").map(entryOf);
  const opening = entries.find(({ id, first, last }) => first >= 1 && first <= Math.min(last, stepCount(id)));
  const id = [slide, opening?.id ?? ""].find(stepCount) ?? (layout === "view" ? SANDBOX : firstSlide);
  const usual = id === opening?.id ? opening.first : 1;
  // `Number` alone would also take an empty text, and hexadecimal.
  const isWhole = Number.isInteger(Number(step)) && Number(step) === Number.parseFloat(step);
  return { slide: id, step: isWhole ? Math.max(1, Math.min(Number(step), stepCount(id))) : usual };
}
