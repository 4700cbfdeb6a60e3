// A student's work as one JSON file. `docs/exercises.md` has the format.
import { keep, keys, questionsOf, recall } from "../course/progress";
import { allExercises, type Exercise, isLanguage, LANGUAGES, type Language, say } from "./data";

const FORMAT = "tangent-lab-work";
const VERSION = 1;
const MOST_MEGABYTES = 4;
const LONGEST_NAME = 100;

export interface Attempt {
  language: Language;
  code: string;
}

interface ExerciseWork {
  code: Partial<Record<Language, string>>;
  /** The latest code that passed. */
  passed?: Attempt;
}

export interface Work {
  name: string;
  exercises: Record<string, ExerciseWork>;
  /** By `slide/step`. */
  answers: Record<string, number>;
}

function attemptIn(value: unknown): Attempt | undefined {
  const { language, code } = Object(value) as Record<string, unknown>;
  return isLanguage(language) && typeof code === "string" ? { language, code } : undefined;
}

function storedPass(id: string): Attempt | undefined {
  try {
    return attemptIn(JSON.parse(recall(keys.passed(id)) ?? "null"));
  } catch {
    return undefined;
  }
}

export function storedWorkAsFile(): Blob {
  const work: Work = { name: recall(keys.name) ?? "", exercises: {}, answers: {} };
  for (const { id } of allExercises()) {
    const code = Object.fromEntries(LANGUAGES.map((language) => [language, recall(keys.code(id, language))]));
    const passed = storedPass(id);
    if (passed || Object.values(code).some((text) => text !== undefined))
      work.exercises[id] = { code, ...(passed && { passed }) };
  }
  for (const [slide, step] of questionsOf()) {
    const answer = Number(recall(keys.answer(slide, step)));
    if (answer > 0) work.answers[`${slide}/${step}`] = answer;
  }
  return new Blob([JSON.stringify({ format: FORMAT, version: VERSION, ...work }, null, 2)], {
    type: "application/json",
  });
}

/** Rejects with a message that names the file. Only values of the right types are taken from it. */
export async function readWork(file: File): Promise<Work> {
  const fail = (key: string): Error => new Error(say(key, { name: file.name, most: MOST_MEGABYTES }));
  if (file.size > MOST_MEGABYTES * 1e6) throw fail("file-too-large");
  const data = Object(await new Response(file).json().catch(() => undefined));
  if (data.format !== FORMAT || !(data.version >= 1)) throw fail("file-not-work");
  if (data.version > VERSION) throw fail("file-newer");
  if (typeof data.exercises !== "object" || data.exercises === null) throw fail("file-not-work");

  const work: Work = {
    name: typeof data.name === "string" ? data.name.slice(0, LONGEST_NAME) : "",
    exercises: {},
    answers: {},
  };
  for (const { id } of allExercises()) {
    const given = Object(data.exercises[id]);
    const texts = LANGUAGES.map((language) => [language, given.code?.[language]]).filter(
      ([, code]) => typeof code === "string",
    );
    const passed = attemptIn(given.passed);
    work.exercises[id] = { code: Object.fromEntries(texts), ...(passed && { passed }) };
  }
  for (const name of questionsOf().map((question) => question.join("/")))
    if (Number.isInteger(data.answers?.[name]) && data.answers[name] > 0) work.answers[name] = data.answers[name];
  return work;
}

/** Adds the work to what is stored. Code that differs from the stored code is left out, unless `replacesCode`. */
export function storeWork(work: Work, replacesCode: boolean): { conflicts: Exercise[]; isKept: boolean } {
  let isKept = true;
  const store = (key: string, value: string | undefined, replaces = false): void => {
    if (value !== undefined && (replaces || !recall(key))) isKept = keep(key, value) && isKept;
  };
  store(keys.name, work.name || undefined);
  for (const [slide, step] of questionsOf())
    store(keys.answer(slide, step), work.answers[`${slide}/${step}`]?.toString());
  const conflicts = allExercises().filter(({ id, starter }) => {
    const { code, passed } = work.exercises[id] ?? { code: {} as ExerciseWork["code"] };
    store(keys.passed(id), passed && JSON.stringify(passed));
    const differing = LANGUAGES.filter((language) => {
      const key = keys.code(id, language);
      store(key, code[language], replacesCode || recall(key) === starter[language]);
      return code[language] !== undefined && code[language] !== recall(key);
    });
    return differing.length > 0;
  });
  return { conflicts, isKept };
}
