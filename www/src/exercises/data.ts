// The exercises' text, as `xtask/src/course/exercise.rs` compiles it.
import compiled from "../../generated/exercises.json";
import { course, type ExerciseSummary } from "../course/course";
import { fill, type Values } from "../language/format";
import { translation } from "../language/translation";

export const LANGUAGES = ["wgsl", "glsl"] as const;
export type Language = (typeof LANGUAGES)[number];

export interface Exercise extends ExerciseSummary {
  function: string;
  /** HTML. */
  hints: string[];
  /** `slide` is null if the exercise's own lesson explains the mistake. */
  mistakes: Record<string, { says: string; slide: string | null }>;
  starter: Record<Language, string>;
  solution: Record<Language, string>;
}

let known: { words: unknown; exercises: Exercise[] } | undefined;

/** In the present language. They stay the same objects until that changes. */
export function allExercises(): Exercise[] {
  const words = translation.tools?.exercises ?? compiled;
  if (known?.words !== words) {
    const exercises = course.exercises.map((summary, index) => ({ ...summary, ...words.exercises[index] }));
    known = { words, exercises: exercises as unknown as Exercise[] };
  }
  return known.exercises;
}

export function isLanguage(value: unknown): value is Language {
  return LANGUAGES.includes(value as Language);
}

/** From `exercises/page.txt`. */
export function say(key: string, values: Values = {}): string {
  return fill(((translation.tools?.exercises ?? compiled).strings as Record<string, string>)[key] ?? key, values);
}
