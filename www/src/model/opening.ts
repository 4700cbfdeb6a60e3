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

/** Gives 0 for an id that no slide has. */
type StepCount = (id: string) => number;

export function idOf(entry: string): string {
  return entry.split(":")[0]?.trim() ?? "";
}

/** The steps of one entry of a deck: `id`, `id:3` or `id:2-4`. They count from 1. Undefined if it has none. */
export function entryOf(entry: string, stepCount: StepCount): { id: string; first: number; last: number } | undefined {
  const id = idOf(entry);
  const [, steps = `1-${stepCount(id)}`] = entry.split(/:(.*)/s);
  const [, from, to = from] = /^\s*\+?(\d+)\s*(?:-\s*\+?(\d+)\s*)?$/.exec(steps) ?? [];
  const first = Number(from);
  const last = Math.min(Number(to), stepCount(id));
  return first >= 1 && first <= last ? { id, first, last } : undefined;
}

/** The step counts from 1. */
export function openingOf(
  { slide = "", step = "", deck = "", layout }: Asked,
  firstSlide: string,
  stepCount: StepCount,
): { slide: string; step: number } {
  const [opening] = deck.split(",").flatMap((entry) => entryOf(entry, stepCount) ?? []);
  const id = [slide, opening?.id ?? ""].find(stepCount) ?? (layout === "view" ? SANDBOX : firstSlide);
  const usual = id === opening?.id ? opening.first : 1;
  // `Number` alone would also take an empty text, and hexadecimal.
  const isWhole = Number.isInteger(Number(step)) && Number(step) === Number.parseFloat(step);
  return { slide: id, step: isWhole ? Math.max(1, Math.min(Number(step), stepCount(id))) : usual };
}
