// Saving and loading a student's work, and checking a class's.
import styles from "../../styles/work-dialog.css";
import { text } from "../course/course";
import { countAnswered, hasPassed, keep, keys, questionsOf, recall } from "../course/progress";
import type { Actions } from "../runtime/actions";
import { download } from "../share/download";
import { makeDialog } from "../ui/dialog";
import { button, make } from "../ui/dom";
import { filePicker, JSON_FILES } from "../ui/file-picker";
import { addStylesAround } from "../ui/styles";
import { ClassSection } from "./class-section";
import { allExercises, say } from "./data";
import { readWork, storedWorkAsFile, storeWork, type Work } from "./work-file";

export class WorkDialog {
  readonly element: HTMLDialogElement;
  readonly #summary = make("p");
  readonly #name = make("input", { type: "text", maxlength: 100, autocomplete: "name" });
  readonly #status = make("div", { class: "row", role: "status" });
  readonly #class: ClassSection;
  readonly #onLoaded: () => void;

  constructor(actions: Actions, onLoaded: () => void) {
    this.#onLoaded = onLoaded;
    this.#name.addEventListener("input", () => keep(keys.name, this.#name.value));
    const save = (): void => {
      const name = this.#name.value.trim().replace(/[^\p{L}\p{N}]+/gu, "-");
      download(storedWorkAsFile(), `work${name && "-"}${name}.json`, actions.notify);
    };
    const tools = make(
      "div",
      { class: "row" },
      make("label", {}, say("work-name"), this.#name),
      button({}, save, say("work-save")),
      ...filePicker(say("work-load"), JSON_FILES, ([file]) => file && void this.#load(file)),
    );
    this.#class = new ClassSection(actions);
    this.element = makeDialog("work", say("work"), this.#summary, tools, this.#status, this.#class.element);
    this.element.addEventListener("close", () => this.#class.cancel());
  }

  /** Dropped files are checked as a class's. A single one may be the user's own, so it can be loaded too. */
  open(dropped: File[] = []): void {
    addStylesAround(this.element, styles);
    const [only] = dropped.length === 1 ? dropped : [];
    this.#status.replaceChildren(
      ...(only ? [button({}, () => void this.#load(only), say("work-load-dropped", { name: only.name }))] : []),
    );
    this.#showProgress();
    if (!this.element.open) this.element.showModal();
    if (dropped.length > 0) void this.#class.check(dropped);
  }

  #showProgress(): void {
    const passed = allExercises().filter(({ id }) => hasPassed(id)).length;
    const counts = {
      passed,
      exercises: allExercises().length,
      answered: countAnswered(),
      questions: questionsOf().length,
    };
    this.#summary.textContent = say("work-summary", counts);
    this.#name.value = recall(keys.name) ?? "";
  }

  async #load(file: File): Promise<void> {
    try {
      this.#store(await readWork(file), file.name, false);
    } catch (error) {
      this.#status.replaceChildren(make("p", { class: "ink-wrong" }, (error as Error).message));
    }
  }

  #store(work: Work, name: string, replacesCode: boolean): void {
    const { conflicts, isKept } = storeWork(work, replacesCode);
    const done = (): void =>
      this.#status.replaceChildren(make("p", {}, isKept ? say("work-loaded", { name }) : text("work-not-kept")));
    if (conflicts.length === 0) done();
    else
      this.#status.replaceChildren(
        make("p", {}, say("work-conflict", { name, topics: conflicts.map(({ title }) => title).join(", ") })),
        button({}, done, say("work-keep-mine")),
        button({}, () => this.#store(work, name, true), say("work-take-file")),
      );
    this.#showProgress();
    this.#onLoaded();
  }
}
