// A deck: the steps that Back and Next lead through.
import { text } from "../base/text";
import type { Slide } from "./course";
import { entryOf, idOf } from "./opening";

/** The value of `deck` that stands for every lesson. */
export const WHOLE_COURSE = "all";
const MOST_NOTICES = 3;
/** A notice quotes at most this much of a bad entry. */
const MOST_LETTERS = 48;

/** One step of one slide. It counts from 1. */
export interface Stop {
  slide: Slide;
  number: number;
}

/** Steps of one slide that follow each other. */
export interface Run {
  slide: Slide;
  first: number;
  last: number;
}

export function wholeOf(slide: Slide): Run {
  return { slide, first: 1, last: slide.steps.length };
}

export function isWhole({ slide, first, last }: Run): boolean {
  return first === 1 && last === slide.steps.length;
}

/** The good entries, each once, and notices for the bad ones. The whole course has no entries. */
export function readDeck(deck: string, find: (id: string) => Slide | undefined): { runs: Run[]; notices: string[] } {
  const runs = new Map<string, Run>();
  const notices: string[] = [];
  for (const entry of deck === WHOLE_COURSE ? [] : deck.split(",").filter((entry) => entry.trim())) {
    const slide = find(idOf(entry));
    const count = slide?.steps.length ?? 0;
    const steps = entryOf(entry, () => count);
    const run = slide && steps && { slide, first: steps.first, last: steps.last };
    if (run) runs.set(writeDeck([run]), run);
    else if (!slide) notices.push(text("notice.not-a-slide", { id: shortened(idOf(entry)) }));
    else {
      const expected = text("expected.step", { count });
      notices.push(text("notice.unreadable", { name: "step", value: shortened(entry), expected }));
    }
  }
  return { runs: [...runs.values()], notices: notices.slice(0, MOST_NOTICES) };
}

function shortened(words: string): string {
  return words.length > MOST_LETTERS ? `${words.slice(0, MOST_LETTERS)}…` : words;
}

/** As the setting `deck` takes it. */
export function writeDeck(runs: Run[]): string {
  const steps = ({ first, last }: Run): string => (first === last ? `:${first}` : `:${first}-${last}`);
  return runs.map((run) => run.slide.id + (isWhole(run) ? "" : steps(run))).join(",") || WHOLE_COURSE;
}

/** A step that two runs have comes only in the first, since a link can say only which step is on show. */
export function stopsOf(runs: Run[]): Stop[] {
  const stops = new Map<string, Stop>();
  for (const { slide, first, last } of runs)
    for (let number = first; number <= last; number++) stops.set(`${slide.id}:${number}`, { slide, number });
  return [...stops.values()];
}
