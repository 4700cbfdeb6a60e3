// What the student has done, kept in the browser. Each item has a key of its own, so that two tabs never
// overwrite each other's work.
import { course, type Slide } from "./course";

/** The number is the version of the stored format. */
const PREFIX = "tangent-lab:1:";

/** What the browser refused to store. It lasts as long as the page. */
const unsaved = new Map<string, string>();

export const keys = {
  name: "name",
  code: (exercise: string, language: string): string => `code:${exercise}:${language}`,
  /** JSON with the language and the code that passed. */
  passed: (exercise: string): string => `passed:${exercise}`,
  answer: (slide: string, step: number): string => `answer:${slide}:${step}`,
};

export function recall(key: string): string | undefined {
  try {
    return unsaved.get(key) ?? localStorage.getItem(PREFIX + key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Returns whether it will outlast the page. */
export function keep(key: string, value: string): boolean {
  try {
    localStorage.setItem(PREFIX + key, value);
    unsaved.delete(key);
    return true;
  } catch {
    unsaved.set(key, value);
    return false;
  }
}

/** Returns whether it will stay forgotten. */
export function forget(key: string): boolean {
  unsaved.delete(key);
  try {
    localStorage.removeItem(PREFIX + key);
    return true;
  } catch {
    return false;
  }
}

/** The key that another tab has changed, if it is one of ours. */
export function changedKey({ key }: StorageEvent): string | undefined {
  return key?.startsWith(PREFIX) ? key.slice(PREFIX.length) : undefined;
}

export function hasPassed(exercise: string): boolean {
  return recall(keys.passed(exercise)) !== undefined;
}

/** A lecturer's slide may have the id of a built-in one, and other questions. */
export function answersId({ id, own }: Slide): string {
  return own ? `own/${id}` : id;
}

/** The slide and the step of each question. */
export function questionsOf(slides: Slide[] = course.slides): [slide: string, step: number][] {
  return slides.flatMap((slide) =>
    slide.steps.flatMap(({ question }, index): [string, number][] => (question ? [[answersId(slide), index + 1]] : [])),
  );
}

export function countAnswered(slides?: Slide[]): number {
  return questionsOf(slides).filter((question) => recall(keys.answer(...question)) !== undefined).length;
}
