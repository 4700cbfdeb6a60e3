// The lecturer's part of the dialog for saved work.

import { button, make, scrolling } from "../../base/dom";
import { MOST_FILES } from "../../base/folders";
import { Queue } from "../../base/queue";
import type { Actions } from "../../engine/actions";
import { homeworkFor, plainHomework, type Task, tasksOf, titleOfTask, totalOf } from "../../model/homework";
import { loadSlideText } from "../../model/slide-text";
import { download } from "../../widgets/download";
import { filePicker } from "../../widgets/file-picker";
import { spreadsheet } from "./class-export";
import { ClassResults, nameOf, pointsOf, resultOf, type Student } from "./class-results";
import { say } from "./data";
import { type Submissions, submissionsIn } from "./submissions";

export class ClassSection {
  readonly element: HTMLElement;
  readonly #status = make("p", { role: "status" });
  readonly #progress = make("progress", { hidden: "", "aria-label": say("class") });
  readonly #cancel = button({ hidden: "" }, () => this.cancel(), say("cancel"));
  readonly #tables = make("div", { class: "class-results" });
  /** Late files join it. */
  #results: ClassResults;
  #running = new AbortController();
  readonly #queue = new Queue();

  constructor(
    private readonly host: HTMLElement,
    private readonly actions: Actions,
  ) {
    this.#results = new ClassResults(actions.withEngine);
    const choose = (files: File[]): void => this.check(submissionsIn(files.map(inItsFolder)));
    const tools = make(
      "div",
      { class: "row" },
      ...filePicker(say("class-choose"), { multiple: "" }, choose),
      ...filePicker(say("class-choose-folder"), { webkitdirectory: "" }, choose),
      this.#progress,
      this.#cancel,
      this.#status,
    );
    const heading = make("h3", {}, say("class"));
    const note = make("p", {}, say("class-note"));
    this.element = make("section", { class: "not-in-package" }, heading, note, tools, this.#tables);
  }

  cancel(): void {
    this.#running.abort();
    this.#running = new AbortController();
  }

  check(found: Submissions | Promise<Submissions>): void {
    const { signal } = this.#running;
    void this.#queue.add(async () => {
      this.#progress.hidden = this.#cancel.hidden = false;
      await this.#checkAll(found, signal).catch((error: Error) => {
        this.#status.textContent = error.message;
      });
      this.#progress.hidden = this.#cancel.hidden = true;
      this.show();
    });
  }

  async #checkAll(found: Submissions | Promise<Submissions>, signal: AbortSignal): Promise<void> {
    const [{ all, hasTooMany }] = await Promise.all([found, loadSlideText()]);
    if (hasTooMany) throw new RangeError(say("class-too-many", { most: MOST_FILES }));
    for (const [done, submission] of all.entries()) {
      const counts = { done, count: all.length };
      Object.assign(this.#progress, { max: all.length, value: done });
      this.#status.textContent = say("class-progress", counts);
      if (!signal.aborted)
        await this.#results.add(submission, signal).catch((error) => signal.aborted || Promise.reject(error));
      if (signal.aborted) throw new Error(say("class-cancelled", counts));
    }
    this.#status.textContent = say("class-progress", { done: all.length, count: all.length });
  }

  /** The columns are the tasks of the deck that is in use now. */
  show(): void {
    const results = this.#results;
    this.#tables.replaceChildren();
    if (results.students.length === 0) return;
    const { deck } = this.actions.settings();
    const tasks = tasksOf(this.actions.place().set, homeworkFor(this.host, deck) ?? plainHomework(deck));
    const startAgain = (): void => {
      this.cancel();
      this.#results = new ClassResults(this.actions.withEngine);
      this.#status.textContent = "";
      this.show();
    };
    const save = (): void => download(spreadsheet(results, tasks), "class.csv", this.actions.notify);
    const errors = results.students.flatMap(({ errors }) => [...errors]);
    const points = say("class-points", { total: totalOf(tasks) });
    const headings = [say("class-student"), say("class-id"), points, ...tasks.map(({ id }) => id)];
    const rows = results.students.map((student) => cellsOf(student, tasks));
    this.#tables.append(
      ...errors.map((error) => make("p", { class: "ink-wrong" }, error)),
      make("div", { class: "row" }, button({}, save, say("class-csv")), button({}, startAgain, say("class-new"))),
      table("students", say("class-key"), headings, rows),
    );
    const mistakes = results.commonestMistakes(tasks).map((row) => row.map((cell) => make("td", {}, String(cell))));
    const names = ["class-exercise", "class-mistake", "class-count"].map((key) => say(key));
    if (mistakes.length > 0) this.#tables.append(table("mistakes", say("class-mistakes"), names, mistakes));
  }
}

/** A file from a chosen folder has its path apart from its name. */
function inItsFolder(file: File): File {
  return file.webkitRelativePath ? new File([file], file.webkitRelativePath) : file;
}

function cellsOf(student: Student, tasks: Task[]): HTMLElement[] {
  const name = nameOf(student);
  const { typedName, errors } = student;
  const isAnothers = !name.toLowerCase().includes(typedName.toLowerCase());
  const mark = (task: Task): HTMLElement => {
    const result = resultOf(student, task);
    if (!result) return make("td", { title: titleOfTask(task) });
    const attributes = {
      class: result.isRight ? "ink-right" : "ink-wrong",
      title: `${titleOfTask(task)}: ${result.words}`,
    };
    return make("td", attributes, result.isRight ? "✓" : "✗");
  };
  return [
    make("th", { scope: "row", title: [...student.files].join("\n") }, isAnothers ? `${name} (${typedName})` : name),
    make("td", {}, student.id),
    make("td", { title: [...errors].join("\n") }, `${pointsOf(student, tasks)}${errors.size > 0 ? " ⚠" : ""}`),
    ...tasks.map(mark),
  ];
}

function table(kind: string, caption: string, headings: string[], rows: HTMLElement[][]): HTMLElement {
  const head = make("tr", {}, ...headings.map((words) => make("th", { scope: "col" }, make("span", {}, words))));
  const whole = make(
    "table",
    { class: kind },
    make("caption", {}, caption),
    head,
    ...rows.map((row) => make("tr", {}, ...row)),
  );
  return make("div", scrolling(caption), whole);
}
