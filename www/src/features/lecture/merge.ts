// Joins a lecturer's slides and contents to the built-in course.
import { type Chapter, course, isBuiltIn, type Slide } from "../../model/course";
import { START } from "../../model/opening";
import { SlideSet } from "../../model/slide-set";
import { say } from "./words";

/**
 * A listed chapter replaces the built-in one of its id or title. A new one goes before the next listed chapter that
 * is built in, or else at the end. A slide is in one chapter only.
 */
function mergeChapters(listed: Chapter[]): Chapter[] {
  const moved = new Set(listed.flatMap(({ slides }) => slides));
  const chapters = course.chapters.map((it) => ({ ...it, slides: it.slides.filter((id) => !moved.has(id)) }));
  const unreplaced = new Set(chapters);
  let waiting: Chapter[] = [];
  for (const chapter of listed) {
    const replaced = [...unreplaced].find(({ id, title }) => id === chapter.id || title === chapter.title);
    waiting.push(chapter);
    if (!replaced) continue;
    unreplaced.delete(replaced);
    chapters.splice(chapters.indexOf(replaced), 1, ...waiting);
    waiting = [];
  }
  return [...chapters, ...waiting];
}

/** `decks` has a chapter for each file of many slides. With `opensOwn`, a lab that is given no slide starts at the lecturer's first. */
export function merge(own: Slide[], listed: Chapter[], decks: Chapter[], opensOwn: boolean): SlideSet {
  const added = own.filter(({ id }) => !isBuiltIn(id));
  const slides = [...course.slides.map((slide) => own.find(({ id }) => id === slide.id) ?? slide), ...added];
  // A lecturer's slide called `start` takes the front page's place, but still needs a chapter.
  const homeless = own.filter((slide) => added.includes(slide) || slide.id === START);
  const unlisted = homeless.map(({ id }) => id).filter((id) => !listed.some(({ slides }) => slides.includes(id)));
  const single = unlisted.filter((id) => !decks.some(({ slides }) => slides.includes(id)));
  const chapters = [
    ...mergeChapters(listed),
    ...decks.map((deck) => ({ ...deck, slides: deck.slides.filter((id) => unlisted.includes(id)) })),
    { id: "", title: say("own-chapter"), slides: single },
  ].filter(({ slides }) => slides.length > 0);
  const opening = opensOwn ? (listed.flatMap(({ slides }) => slides)[0] ?? own[0]?.id) : undefined;
  return new SlideSet(slides, chapters, opening);
}
