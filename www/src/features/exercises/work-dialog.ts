// Saving and loading a student's work, and checking a class's.
import styles from "../../../styles/work-dialog.css";
import { button, make } from "../../base/dom";
import { type NamedFile, named } from "../../base/folders";
import { clearEverything } from "../../base/storage/clear";
import { STUDENT } from "../../base/storage/keys";
import { keep, recall } from "../../base/storage/store";
import { addStylesAround } from "../../base/styles";
import { text } from "../../base/text";
import type { Actions } from "../../engine/actions";
import { countAnswered, hasPassed, questionsOf } from "../../model/progress";
import { loadSlideText } from "../../model/slide-text";
import { CopyField } from "../../widgets/copy-field";
import { makeDialog } from "../../widgets/dialog";
import { downloadPermission } from "../../widgets/download";
import { filePicker, JSON_FILES } from "../../widgets/file-picker";
import { ClassSection } from "./class-section";
import { allExercises, say } from "./data";
import type { Submissions } from "./submissions";
import {
  addWork,
  hasOtherWorkThan,
  readWork,
  replaceWork,
  saveStoredWork,
  storedWorkAsJson,
  type Work,
} from "./work-file";

export { saveStoredWork };

export class WorkDialog {
  readonly element: HTMLDialogElement;
  readonly #summary = make("p");
  readonly #name = make("input", { type: "text", maxlength: 100, autocomplete: "name" });
  readonly #status = make("div", { class: "row", role: "status" });
  readonly #class: ClassSection;
  /** For a frame that may not download. */
  readonly #asText = new CopyField(say("work-as-text"), 2);

  constructor(
    host: HTMLElement,
    private readonly actions: Actions,
  ) {
    this.#name.addEventListener("input", () => {
      keep(STUDENT.name, this.#name.value);
      this.#showAsText();
    });
    const tools = make(
      "div",
      { class: "row" },
      make("label", {}, say("work-name"), this.#name),
      this.#saveButton("work-save"),
      ...filePicker(say("work-load"), JSON_FILES, ([file]) => file && void this.#load(named(file))),
      button({ class: "not-in-package" }, () => this.#askToClear(), say("work-clear")),
    );
    this.#class = new ClassSection(host, actions);
    this.element = makeDialog(
      "work",
      say("work"),
      this.#summary,
      tools,
      this.#status,
      this.#asText.element,
      this.#class.element,
    );
    this.element.addEventListener("close", () => this.#class.cancel());
  }

  /** Dropped files are checked as a class's. A single one may be the user's own, so it can be loaded too. */
  open(dropped?: Submissions): void {
    addStylesAround(this.element, styles);
    const [only] = dropped?.all.length === 1 ? dropped.all : [];
    this.#status.replaceChildren(
      ...(only ? [button({}, () => void this.#load(only), say("work-load-dropped", { name: only.name }))] : []),
    );
    this.#showProgress();
    if (!this.element.open) this.element.showModal();
    if (dropped) this.#class.check(dropped);
    else
      loadSlideText().then(
        () => this.#class.show(),
        () => undefined,
      );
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
    this.#name.value = recall(STUDENT.name) ?? "";
    this.#showAsText();
  }

  #showAsText(): void {
    this.#asText.show(downloadPermission() === "allowed" ? undefined : storedWorkAsJson());
  }

  #saveButton(label: string): HTMLElement {
    return button({}, () => saveStoredWork(this.actions.notify), say(label));
  }

  async #load(file: NamedFile): Promise<void> {
    try {
      const work = await readWork(file);
      if (hasOtherWorkThan(work)) this.#askToLoad(work, file.name);
      else this.#replace(work, file.name);
    } catch (error) {
      this.#status.replaceChildren(make("p", { class: "ink-wrong" }, (error as Error).message));
    }
  }

  /** Nothing changes until the user has chosen. */
  #askToLoad(work: Work, name: string): void {
    const [ours, theirs] = [recall(STUDENT.name)?.trim(), work.name.trim()];
    const isAnothers = Boolean(ours && theirs && ours.toLowerCase() !== theirs.toLowerCase());
    const add = (): void => {
      const { leftOut, isKept } = addWork(work);
      const topics = leftOut.map(({ title }) => title).join(", ");
      this.#tell(isKept ? say(topics ? "work-partly-added" : "work-loaded", { name, topics }) : text("work-not-kept"));
    };
    this.#ask(
      say(isAnothers ? "work-of-another" : "work-conflict", { name, ours: ours ?? "", theirs }),
      button({}, () => this.#replace(work, name), say("work-replace")),
      ...(isAnothers ? [] : [button({}, add, say("work-add"))]),
    );
  }

  #replace(work: Work, name: string): void {
    this.#tell(replaceWork(work) ? say("work-loaded", { name }) : text("work-not-kept"));
  }

  #askToClear(): void {
    const clear = async (): Promise<void> => {
      await clearEverything();
      this.actions.set({ answer: "0" });
      this.#tell(say("work-cleared"));
    };
    this.#ask(
      say("work-clear-question"),
      button({}, () => void clear(), say("work-clear-now")),
    );
  }

  #ask(question: string, ...choices: HTMLElement[]): void {
    const cancel = button({}, () => this.#tell(""), say("cancel"));
    this.#status.replaceChildren(make("p", {}, question), this.#saveButton("work-save-first"), ...choices, cancel);
    cancel.focus();
  }

  #tell(message: string): void {
    const hadFocus = this.#status.matches(":focus-within");
    this.#status.replaceChildren(...(message ? [make("p", {}, message)] : []));
    this.#showProgress();
    if (hadFocus) this.#name.focus();
  }
}
