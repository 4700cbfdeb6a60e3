// A class's saved work, checked again: one row for each student, however many files they have handed in.
import type { Actions } from "../../engine/actions";
import { type Task, totalOf } from "../../model/homework";
import { check, mistakesIn, type Outcome } from "./checker";
import { allExercises, type Exercise, LANGUAGES, say } from "./data";
import { MOST_ZIP_MEGABYTES, type Sender, type Submission } from "./submissions";
import { type Attempt, readWork, type Work } from "./work-file";

export interface Student extends Sender {
  /** What the student has typed into their file. */
  typedName: string;
  files: Set<string>;
  /** Each file's work as JSON, used to recognise duplicates. */
  contents: Set<string>;
  /** By exercise. One that was not tried has none. */
  outcomes: Map<string, Outcome>;
  answers: Work["answers"];
  /** Each names its file. */
  errors: Set<string>;
}

export class ClassResults {
  readonly students: Student[] = [];
  /** Students often hand in the very same code. */
  readonly #known = new Map<string, Outcome>();

  constructor(private readonly withEngine: Actions["withEngine"]) {}

  /** A file joins the table only once all of it has been checked. */
  async add(submission: Submission, signal: AbortSignal): Promise<void> {
    const { name, problem } = submission;
    const work = problem
      ? say(problem, { name, most: MOST_ZIP_MEGABYTES })
      : await readWork(submission).catch((error: Error) => error.message);
    if (typeof work === "string") {
      this.#rowFor(submission, work, "").errors.add(work);
      return;
    }
    const outcomes: [string, Outcome | undefined][] = [];
    for (const exercise of allExercises()) outcomes.push([exercise.id, await this.#best(exercise, work, signal)]);
    const student = this.#rowFor(submission, JSON.stringify(work), work.name.trim());
    for (const [id, outcome] of outcomes)
      if (outcome && !student.outcomes.get(id)?.passed) student.outcomes.set(id, outcome);
    // The first answer counts.
    student.answers = { ...work.answers, ...student.answers };
  }

  /** Two students may have one name, so a typed name alone joins no files. */
  #rowFor({ sender, name: file }: Submission, content: string, typedName: string): Student {
    const isKnown = sender.id !== "" || sender.name !== "";
    const isTheirs = ({ id, name, contents }: Student): boolean => {
      if (sender.id !== "" || id !== "")
        return id === sender.id || (!isKnown && typedName !== "" && contents.has(content));
      return isKnown && name !== "" ? name === sender.name : contents.has(content);
    };
    const student = this.students.find(isTheirs) ?? {
      ...sender,
      ...{ typedName, files: new Set(), contents: new Set(), outcomes: new Map(), answers: {}, errors: new Set() },
    };
    if (!this.students.includes(student)) this.students.push(student);
    student.name ||= sender.name;
    student.typedName ||= typedName;
    student.files.add(file);
    student.contents.add(content);
    return student;
  }

  /** The exercise, the mistake in words, and the number of students, with the commonest first. */
  commonestMistakes(tasks: Task[]): [title: string, says: string, count: number][] {
    const exercises = allExercises().filter(({ id }) => tasks.some((task) => task.id === id));
    const rows = exercises.flatMap(({ id, title, mistakes }) => {
      const made = this.students.map(({ outcomes }) => outcomes.get(id)).flatMap((it) => (it ? mistakesIn(it) : []));
      return Object.entries(mistakes).map(([mistake, { says }]): [string, string, number] => [
        title,
        says,
        made.filter((each) => each === mistake).length,
      ]);
    });
    return rows.filter(([, , count]) => count > 0).sort((a, b) => b[2] - a[2]);
  }

  /** The file's claim to have passed counts for nothing: its code is run like any other. */
  async #best(exercise: Exercise, work: Work, signal: AbortSignal): Promise<Outcome | undefined> {
    const { code: drafts = {}, passed } = work.exercises[exercise.id] ?? {};
    const attempts = [passed, ...LANGUAGES.map((language) => ({ language, code: drafts[language] }))];
    const outcomes: Outcome[] = [];
    for (const attempt of attempts.filter((attempt): attempt is Attempt => attempt?.code !== undefined)) {
      if (attempt.code === exercise.starter[attempt.language]) continue;
      signal.throwIfAborted();
      const key = JSON.stringify([exercise.id, attempt]);
      const outcome = this.#known.get(key) ?? (await check(exercise, attempt.code, attempt.language, this.withEngine));
      this.#known.set(key, outcome);
      if (outcome.passed) return outcome;
      outcomes.push(outcome);
    }
    return outcomes.find(({ mistake }) => mistake) ?? outcomes[0];
  }
}

export function nameOf({ name, typedName, id, files }: Student): string {
  return name || typedName || id || ([...files][0] ?? "");
}

/** Undefined if the student has not tried the task. */
export function resultOf(student: Student, { id, right }: Task): { isRight: boolean; words: string } | undefined {
  const outcome = student.outcomes.get(id);
  const answer = student.answers[id];
  if (right !== undefined)
    return answer
      ? { isRight: answer === right, words: say(answer === right ? "class-right" : "class-wrong") }
      : undefined;
  if (!outcome) return undefined;
  const verdict = say(outcome.passed ? "class-passed" : outcome.wgsl ? "class-wrong" : "class-not-running");
  return { isRight: outcome.passed, words: mistakesIn(outcome).join(" + ") || verdict };
}

export function pointsOf(student: Student, tasks: Task[]): number {
  return totalOf(tasks.filter((task) => resultOf(student, task)?.isRight));
}
