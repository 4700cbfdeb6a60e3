// The slides of one lab, which are the built-in course and any of a lecturer's own, and a place among them.
import { type Assignments, type Chapter, course, exerciseOn, type Settings, type Slide, type Step } from "./course";
import { type Run, readDeck, type Stop, stopsOf, WHOLE_COURSE, wholeOf, writeDeck } from "./deck";
import { DEBUGGER, normalized, openingOf, SANDBOX, SELF_TEST, START } from "./opening";

interface Deck {
  /** The slides that Back and Next lead through, each once. It is `lessons` when no deck is chosen. */
  deck: Slide[];
  runs: Run[];
  stops: Stop[];
}

export interface Place extends Deck {
  slide: Slide;
  step: Step;
  /** From 1. */
  number: number;
  set: SlideSet;
}

/** The place in the course that a link, or a change of settings, leads to. */
export interface Destination {
  /** Checked values of `deck`, `slide` and `step`. The lab gets them last, so they override the unchecked ones. */
  place: Assignments;
  /** About bad entries of the deck. */
  notices: string[];
}

export class SlideSet {
  /** Those of the chapters in order, and then the others. */
  readonly slides: [Slide, ...Slide[]];
  readonly chapters: Chapter[];
  /** What Back and Next lead through when no deck is chosen. */
  readonly lessons: Slide[];
  /** The slide to open when none is named, if that is not the first. */
  readonly #opening: string | undefined;
  /** Each frame asks for the deck, which may have hundreds of entries. */
  #latest: { setting: string; deck: Deck } | undefined;

  constructor(slides: Slide[], chapters: Chapter[], opening?: string) {
    this.chapters = chapters;
    this.#opening = opening;
    this.lessons = chapters.flatMap((chapter) => chapter.slides.flatMap((id) => slides.filter((it) => it.id === id)));
    this.slides = [...new Set([...this.lessons, ...slides])] as [Slide, ...Slide[]];
  }

  find(id: string | undefined): Slide | undefined {
    return this.slides.find((slide) => slide.id === id);
  }

  slidesOf(chapter: Chapter): Slide[] {
    return chapter.slides.flatMap((id) => this.find(id) ?? []);
  }

  #readDeck(setting: string): ReturnType<typeof readDeck> {
    return readDeck(setting, (id) => this.find(id));
  }

  #deckOf(setting: string = WHOLE_COURSE): Deck {
    if (this.#latest?.setting === setting) return this.#latest.deck;
    const picked = this.#readDeck(setting).runs;
    const isChosen = picked.length > 0;
    const runs = isChosen ? picked : this.lessons.map(wholeOf);
    // The whole course ends in the sandbox.
    const stops = stopsOf(isChosen ? runs : [...runs, ...this.#readDeck(SANDBOX).runs]);
    const deck = { deck: isChosen ? [...new Set(runs.map(({ slide }) => slide))] : this.lessons, runs, stops };
    this.#latest = { setting, deck };
    return deck;
  }

  #openingOf(settings: Partial<Settings>): ReturnType<typeof openingOf> {
    return openingOf(settings, this.slides[0].id, (id) => this.find(id)?.steps.length ?? 0);
  }

  placeOf(settings: Partial<Settings>): Place {
    const opening = this.#openingOf(settings);
    const slide = this.find(opening.slide) ?? this.slides[0];
    const step = slide.steps[opening.step - 1] ?? slide.steps[0];
    return { slide, step, number: opening.step, ...this.#deckOf(settings.deck), set: this };
  }

  /** Where a link opens. */
  destinationOfLink(link: Assignments): Destination {
    const asked = normalized(link);
    const { runs, notices } = this.#readDeck(asked.deck ?? "");
    const usual = asked.deck === undefined && this.#opening ? { slide: this.#opening } : {};
    const { slide, step } = this.#openingOf({ ...usual, ...asked });
    return { place: Object.entries({ deck: writeDeck(runs), slide, step: String(step) }), notices };
  }

  /** A new deck moves the lab to its first entry, unless the lab is already there. */
  destinationOfChange(change: Assignments, from: Settings): Destination {
    const { deck } = normalized(change);
    if (deck === undefined) return { place: [], notices: [] };
    const { runs, notices } = this.#readDeck(deck);
    const [first] = runs;
    if (!first) return { place: [["deck", notices.length > 0 ? from.deck : WHOLE_COURSE]], notices };
    const stays = writeDeck(runs) === from.deck || (first.slide.id === from.slide && first.first <= Number(from.step));
    return stays ? { place: [["deck", writeDeck(runs)]], notices } : this.destinationOfLink(change);
  }

  /** The settings that a link opens with, for showing the text before the wasm arrives. Only the place is checked. */
  expectedSettings(link: Assignments): Settings {
    const asked = { ...normalized(link), ...Object.fromEntries(this.destinationOfLink(link).place) };
    const { slide, step } = this.placeOf(asked);
    const start = Object.fromEntries([...slide.settings, ...step.settings]);
    return { lang: "auto", ...course.defaults, ...start, ...asked } as Settings;
  }
}

export const BUILT_IN = new SlideSet(course.slides, course.chapters);

/** A lecturer's slide of the same name is an ordinary one. */
export function isFrontPage({ id, own }: Slide): boolean {
  return id === START && !own;
}

export function isDebugger({ id, own }: Slide): boolean {
  return id === DEBUGGER && !own;
}

/** False for the front page, the sandbox, the debugger, the self-test and the exercises. */
export function isLesson(slide: Slide): boolean {
  return ![SANDBOX, SELF_TEST].includes(slide.id) && !isFrontPage(slide) && !isDebugger(slide) && !exerciseOn(slide);
}

export function isEditable(slide: Slide): boolean {
  return isLesson(slide) || slide.id === SANDBOX;
}

/** The settings that open a run. */
export function entranceOf({ slide, first }: Run): Partial<Settings> {
  return { slide: slide.id, step: String(first) };
}

/** The settings that lead one step forward or back. Undefined at either end. A step outside the deck leads into it. */
export function neighbour({ slide, number, stops }: Place, direction: 1 | -1): Partial<Settings> | undefined {
  const isOfSlide = (stop: Stop): boolean => stop.slide === slide;
  let index = stops.findIndex((stop) => isOfSlide(stop) && stop.number === number);
  if (index < 0 && slide.steps[number - 1 + direction]) return { step: String(number + direction) };
  if (index < 0 && exerciseOn(slide)) return undefined;
  if (index < 0) index = direction > 0 ? stops.findLastIndex(isOfSlide) : stops.findIndex(isOfSlide);
  const next = stops[index + direction];
  return next && { ...(!isOfSlide(next) && { slide: next.slide.id }), step: String(next.number) };
}
