// An exercise on the page: the editor, the check of what is typed, and the student's function in the view.
import styles from "../../styles/exercise-panel.css";
import { type ChoiceControl, exerciseSlideId, type Settings, text } from "../course/course";
import { changedKey, keep, keys, recall } from "../course/progress";
import type { Actions } from "../runtime/actions";
import type { Engine } from "../runtime/engine";
import { linkTo } from "../share/links";
import { copyText } from "../ui/clipboard";
import { CodeEditor } from "../ui/code-editor";
import { makeControl, type Widget } from "../ui/controls";
import { button, make } from "../ui/dom";
import { addStyles } from "../ui/styles";
import type { View } from "../ui/view";
import { check, publicResult } from "./checker";
import { codeIn, hashFor, MOST_CHARACTERS } from "./code-link";
import { allExercises, type Exercise, LANGUAGES, type Language, say } from "./data";
import { Difference } from "./difference";
import { Feedback } from "./feedback";
import { SHADER } from "./shader-mode";

/** A pause in the typing starts a check. */
const PAUSE_MS = 400;

const languageControl = (): ChoiceControl => ({
  kind: "choice",
  name: "code-language",
  label: say("language"),
  options: LANGUAGES.map((name) => [name, name.toUpperCase()]),
});

export class ExercisePanel {
  readonly #host: HTMLElement;
  readonly #view: View;
  readonly #actions: Actions;
  readonly #editor: CodeEditor;
  readonly #feedback: Feedback;
  readonly #languages: Widget;
  readonly #banner: HTMLElement;
  readonly #storageWarning = make(
    "div",
    { class: "row banner", role: "alert", hidden: "" },
    make("p", {}, text("work-not-kept")),
  );
  readonly #difference = new Difference();
  #open: { exercise: Exercise; language: Language } | undefined;
  /** Code from a link. While it is on show, nothing is stored. */
  #shared: string | undefined;
  /** The last code of this exercise that ran. */
  #wgsl: string | undefined;
  #timer: number | undefined;
  /** Counts the edits, so that the result of a check can be dropped if it comes too late. */
  #version = 0;

  constructor(host: HTMLElement, slot: HTMLElement, view: View, actions: Actions, signal: AbortSignal) {
    [this.#host, this.#view, this.#actions] = [host, view, actions];
    if (host.shadowRoot) addStyles(host.shadowRoot, styles);
    this.#languages = makeControl(languageControl(), actions, "exercise-language");
    const startAgain = (): void => this.#open && this.#editor.replace(this.#open.exercise.starter[this.#open.language]);
    const toolbar = make(
      "div",
      { class: "row" },
      this.#languages.element,
      button({ class: "quiet" }, () => this.#editor.undo(), say("undo")),
      button({ class: "quiet" }, startAgain, say("start-again")),
      button({ class: "quiet" }, () => void this.#copyLink(), say("share")),
      button({ class: "primary", title: "Ctrl+Enter" }, () => void this.#checkOnRequest(), say("check")),
    );
    this.#banner = make(
      "div",
      { class: "row banner", hidden: "" },
      make("p", {}, say("shared")),
      button({}, () => this.#leaveShared(false), say("back-to-own")),
      button({}, () => this.#leaveShared(true), say("keep-shared")),
    );
    const box = make("div", { class: "editor" });
    this.#feedback = new Feedback(actions);
    slot.append(
      make("div", { class: "editor-card" }, toolbar, this.#banner, this.#storageWarning, box),
      this.#feedback.element,
    );
    this.#editor = new CodeEditor(box, {
      label: say("editor"),
      extensions: SHADER,
      onEdit: () => this.#onEdit(),
      onCheck: () => void this.#checkOnRequest(),
    });
    view.overlay.before(this.#difference.canvas);

    addEventListener("storage", (event) => changedKey(event) === this.#key() && this.reloadCode(), { signal });
    addEventListener(
      "hashchange",
      () => {
        this.#takeSharedCode();
        this.reloadCode();
      },
      { signal },
    );
  }

  /** `id` is undefined on any other slide. */
  show(id: string | undefined, settings: Settings, engine: Engine | undefined): void {
    const exercise = allExercises().find((exercise) => exercise.id === id);
    // There are no exercises in HLSL, and GLSL is the nearer of the two.
    const language = settings["code-language"] === "wgsl" ? "wgsl" : "glsl";
    const showsDifference = exercise !== undefined && settings.table === "exercise";
    this.#difference.canvas.hidden = !showsDifference;
    this.#view.onDrawn = showsDifference ? (frame) => this.#difference.draw(frame) : undefined;
    if (exercise !== this.#open?.exercise || (exercise && language !== this.#open?.language)) {
      if (exercise !== this.#open?.exercise) this.#wgsl = undefined;
      this.#open = exercise && { exercise, language };
      this.#takeSharedCode();
      this.reloadCode();
    }
    this.#languages.show({ "code-language": language }, {});
    if (exercise && engine && this.#wgsl && engine.studentCode !== this.#wgsl) {
      engine.lab.useStudentCode(exercise.function, this.#wgsl);
      engine.studentCode = this.#wgsl;
    }
  }

  /** Shows what is stored, which another tab or a file may have changed. */
  reloadCode(): void {
    this.#version++;
    if (!this.#open) return;
    const { exercise, language } = this.#open;
    this.#banner.hidden = this.#shared === undefined;
    if (this.#shared === undefined) this.#editor.open(this.#key(), recall(this.#key()) ?? exercise.starter[language]);
    else this.#editor.open(`shared ${this.#key()}`, this.#shared);
    this.#feedback.showMessage(say("checking"));
    this.#feedback.showHelp(exercise, language);
    void this.#check(false);
  }

  #key(): string {
    return this.#open ? keys.code(this.#open.exercise.id, this.#open.language) : "";
  }

  /** The address loses the code, so that it does not follow the reader to another exercise. */
  #takeSharedCode(): void {
    this.#shared = undefined;
    if (!this.#open || !this.#host.hasAttribute("standalone") || !location.hash.startsWith("#code=")) return;
    try {
      this.#shared = codeIn(location.hash);
    } catch {
      this.#actions.warnOnce(say("link-damaged"));
    }
    try {
      history.replaceState(null, "", location.pathname + location.search);
    } catch {
      // Some browsers let no sandboxed frame change its address.
    }
  }

  #leaveShared(keepsIt: boolean): void {
    const { code } = this.#editor;
    this.#shared = undefined;
    this.reloadCode();
    if (keepsIt) this.#editor.replace(code);
  }

  #keep(key: string, value: string): void {
    this.#storageWarning.hidden = keep(key, value);
  }

  #onEdit(): void {
    this.#feedback.markStale();
    this.#version++;
    if (this.#shared === undefined) this.#keep(this.#key(), this.#editor.code);
    else this.#shared = this.#editor.code;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#check(true), PAUSE_MS);
  }

  async #checkOnRequest(): Promise<void> {
    this.#feedback.showMessage(say("checking"));
    await this.#check(true);
    this.#feedback.bringIntoSight();
  }

  /** What to say of code that the student has not changed yet. */
  #invitation(exercise: Exercise, language: Language): string {
    const other = LANGUAGES.find((other) => other !== language && recall(keys.code(exercise.id, other)) !== undefined);
    return other ? say("code-in-other", { language: other.toUpperCase() }) : say("invitation");
  }

  async #check(isByUser: boolean): Promise<void> {
    clearTimeout(this.#timer);
    if (!this.#open) return;
    const [{ exercise, language }, { code }, version] = [this.#open, this.#editor, this.#version];
    const isOwn = this.#shared === undefined;
    try {
      const outcome = await check(exercise, code, language, this.#actions.withEngine);
      if (outcome.passed && isOwn) this.#keep(keys.passed(exercise.id), JSON.stringify({ language, code }));
      if (version !== this.#version) return;
      if (isByUser && isOwn) this.#actions.report({ id: exercise.id, language, ...publicResult(outcome) });
      this.#wgsl = outcome.wgsl ?? this.#wgsl;
      this.#editor.markError(outcome.line, outcome.message);
      if (!isByUser && code === exercise.starter[language])
        this.#feedback.showMessage(this.#invitation(exercise, language));
      else this.#feedback.showOutcome(exercise, outcome, this.#wgsl !== undefined);
      this.#actions.redraw();
    } catch (error) {
      if (version === this.#version) this.#feedback.showMessage((error as Error).message);
    }
  }

  async #copyLink(): Promise<void> {
    if (!this.#open) return;
    const page = linkTo(this.#host, {
      slide: exerciseSlideId(this.#open.exercise),
      "code-language": this.#open.language,
    });
    const link = page + hashFor(this.#editor.code);
    if (!page) this.#actions.notify(text("share-homeless"));
    else if (this.#editor.code.length > MOST_CHARACTERS) this.#actions.notify(say("link-too-long"));
    else this.#actions.notify((await copyText(link)) ? say("link-copied") : say("link-refused", { link }));
  }
}
