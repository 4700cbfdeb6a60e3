// An exercise on the page: the editor, the check of what is typed, and the student's function in the view.
import styles from "../../../styles/exercise-panel.css";
import { copyText } from "../../base/clipboard";
import { button, make } from "../../base/dom";
import { linkTo, replaceAddress } from "../../base/links";
import { isInForeignFrame } from "../../base/storage/durability";
import { STUDENT, studentKey } from "../../base/storage/keys";
import { keep, recall, watchStore } from "../../base/storage/store";
import { addStylesAround } from "../../base/styles";
import { text } from "../../base/text";
import type { Actions } from "../../engine/actions";
import type { Engine } from "../../engine/engine";
import { exerciseSlideId, type Settings } from "../../model/course";
import { homeworkIn } from "../../model/homework";
import { CodeEditor } from "../../widgets/code-editor";
import { languageControl, type Widget } from "../../widgets/controls";
import type { PageParts } from "../../widgets/feature";
import { SHADER } from "../../widgets/shader-mode";
import { say as sayOfTools } from "../../widgets/tool-words";
import { check, publicResult } from "./checker";
import { CODE_HASH, codeIn, hashFor, MOST_CHARACTERS } from "./code-link";
import { allExercises, type Exercise, LANGUAGES, type Language, say } from "./data";
import { Difference } from "./difference";
import { Feedback } from "./feedback";
import { LinkedCode } from "./linked-code";
import { safeShare } from "./safe-share";
import { saveStoredWork, storedPass } from "./work-file";

/** A pause in the typing starts a check. */
const PAUSE_MS = 400;

export class ExercisePanel {
  readonly #editor: CodeEditor;
  readonly #feedback: Feedback;
  readonly #languages: Widget;
  readonly #linkBanner = make("div", { class: "row banner", hidden: "" });
  readonly #storageBanner = make("div", { class: "row banner", role: "alert", hidden: "" });
  readonly #difference = new Difference();
  #open: { exercise: Exercise; language: Language; linked: LinkedCode } | undefined;
  /** The editor has code from a link, and not the student's own. */
  #showsLinked = false;
  /** The last code of this exercise that ran. */
  #wgsl: string | undefined;
  #timer: number | undefined;
  /** Counts the edits, so that the result of a check can be dropped if it comes too late. */
  #version = 0;
  /** Counts the times that the stored work was replaced, so that a late pass is not given to the next student. */
  #student = 0;

  constructor(
    private readonly page: PageParts,
    slot: HTMLElement,
    private readonly actions: Actions,
  ) {
    const { host, view, signal } = page;
    addStylesAround(slot, styles);
    this.#languages = languageControl(LANGUAGES, say("language"), actions, "exercise-language");
    const startAgain = (): void => this.#open && this.#editor.replace(this.#open.exercise.starter[this.#open.language]);
    const toolbar = make(
      "div",
      { class: "row" },
      this.#languages.element,
      button({ class: "quiet" }, () => this.#editor.undo(), say("undo")),
      button({ class: "quiet" }, startAgain, say("start-again")),
      button({ class: "quiet not-in-package" }, () => void this.#copyLink(), say("share")),
      button({ class: "primary", title: "Ctrl+Enter" }, () => void this.#checkOnRequest(), say("check")),
    );
    const box = make("div", { class: "editor" });
    this.#feedback = new Feedback(actions, homeworkIn(host));
    slot.append(
      make("div", { class: "editor-card card" }, toolbar, this.#linkBanner, this.#storageBanner, box),
      this.#feedback.element,
    );
    this.#editor = new CodeEditor(box, {
      label: say("editor"),
      extensions: SHADER,
      onEdit: () => this.#onEdit(),
      onCheck: () => void this.#checkOnRequest(),
    });
    view.overlay.before(this.#difference.canvas);

    watchStore((key) => this.#followStore(key), signal);
    addEventListener("hashchange", () => this.#openCode(), { signal });
  }

  /** `id` is undefined on any other slide. */
  show(id: string | undefined, settings: Settings, engine: Engine | undefined): void {
    const exercise = allExercises().find((exercise) => exercise.id === id);
    // There are no exercises in HLSL, and GLSL is the nearer of the two.
    const language = settings["code-language"] === "wgsl" ? "wgsl" : "glsl";
    const showsDifference = exercise !== undefined && settings.table === "exercise";
    this.#difference.canvas.hidden = !showsDifference;
    this.page.view.onDrawn = showsDifference ? (frame) => this.#difference.draw(frame) : undefined;
    this.page.view.safeShare = showsDifference ? safeShare : undefined;
    const isNewExercise = exercise !== this.#open?.exercise;
    if (isNewExercise || (exercise && language !== this.#open?.language)) {
      if (isNewExercise) this.#wgsl = undefined;
      this.#open = exercise && { exercise, language, linked: new LinkedCode(exercise.id, language) };
      this.#openCode();
      if (isNewExercise) this.#switchToLanguageOfWork();
    }
    this.#languages.show({ "code-language": language }, {});
    if (exercise && engine && this.#wgsl && engine.studentCode !== this.#wgsl) {
      engine.lab.useStudentCode(exercise.function, this.#wgsl);
      engine.studentCode = this.#wgsl;
    }
  }

  #followStore(key: string | undefined): void {
    // No edit removes an item, so the work has been cleared or is now another student's.
    const isReplaced = key === undefined || (key.startsWith(studentKey("code:")) && recall(key) === undefined);
    const linkedKey = this.#open && STUDENT.linked(this.#open.exercise.id, this.#open.language);
    if (isReplaced) {
      this.#student++;
      this.#wgsl = undefined;
    }
    // A link that another tab has opened must not take this tab's editor over.
    if (isReplaced || key === (this.#showsLinked ? linkedKey : this.#key())) this.#reloadCode(this.#showsLinked);
    if (isReplaced) this.#editor.forgetHistory();
  }

  /** Shows what is stored. */
  #reloadCode(mayShowLinked = true): void {
    this.#version++;
    if (!this.#open) return;
    const { exercise, language, linked } = this.#open;
    const linkedCode = mayShowLinked ? linked.shown : undefined;
    this.#showsLinked = linkedCode !== undefined;
    this.#showLinkBanner(linked);
    if (linkedCode === undefined) this.#editor.open(this.#key(), recall(this.#key()) ?? exercise.starter[language]);
    else this.#editor.open(`linked ${this.#key()}`, linkedCode);
    this.#feedback.showMessage(say("checking"));
    this.#feedback.showHelp(exercise, language);
    void this.#check(false);
  }

  #showLinkBanner(linked: LinkedCode): void {
    const choice = (label: string, change: () => void, then?: (code: string) => void): HTMLElement => {
      const choose = (): void => {
        const { code } = this.#editor;
        change();
        this.#reloadCode();
        then?.(code);
      };
      return button({}, choose, say(label));
    };
    const discard = (): void => linked.discardShown();
    const whileShown = [
      make("p", {}, say("shared")),
      choice("back-to-own", () => linked.hide()),
      choice("keep-shared", discard, (code) => this.#editor.replace(code)),
      choice("discard-shared", discard),
    ];
    const whileWaiting = [make("p", {}, say("shared-waiting")), choice("show-shared", () => linked.showLatest())];
    this.#linkBanner.replaceChildren(...(this.#showsLinked ? whileShown : whileWaiting));
    this.#linkBanner.hidden = !this.#showsLinked && !linked.isWaiting;
  }

  /** An exercise that was written in the other language opens in that one. */
  #switchToLanguageOfWork(): void {
    if (!this.#open || this.#showsLinked) return;
    const { exercise, language } = this.#open;
    const hasWork = (it: Language): boolean =>
      ![undefined, exercise.starter[it]].includes(recall(STUDENT.code(exercise.id, it))) ||
      storedPass(exercise.id)?.language === it;
    const other = LANGUAGES.find(hasWork);
    if (other && !hasWork(language)) this.actions.set({ "code-language": other });
  }

  #key(): string {
    return this.#open ? STUDENT.code(this.#open.exercise.id, this.#open.language) : "";
  }

  /** Shows the code in the address, or else what is stored. */
  #openCode(): void {
    if (this.#open && this.page.host.hasAttribute("standalone") && location.hash.startsWith(CODE_HASH)) {
      try {
        this.#open.linked.open(codeIn(location.hash));
      } catch {
        this.actions.warnOnce(say("link-damaged"));
      }
      // The code must not follow the reader to another exercise.
      replaceAddress(location.pathname + location.search);
    }
    this.#reloadCode();
  }

  #showIfKept(isKept: boolean): void {
    const warning = !isKept
      ? text("work-not-kept")
      : isInForeignFrame() && !homeworkIn(this.page.host)?.packageId
        ? say("work-in-frame")
        : "";
    this.#storageBanner.hidden = warning === "";
    if (this.#storageBanner.firstChild?.textContent === warning) return;
    const save = button({}, () => saveStoredWork(this.actions.notify), say("work-save"));
    this.#storageBanner.replaceChildren(make("p", {}, warning), save);
  }

  #onEdit(): void {
    this.#feedback.markStale();
    this.#version++;
    const { code } = this.#editor;
    this.#showIfKept(this.#showsLinked && this.#open ? this.#open.linked.edit(code) : keep(this.#key(), code));
    // They would lie over the task.
    this.actions.dismissNotices();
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
    const other = LANGUAGES.find(
      (other) => other !== language && recall(STUDENT.code(exercise.id, other)) !== undefined,
    );
    return other ? say("code-in-other", { language: other.toUpperCase() }) : say("invitation");
  }

  async #check(isByUser: boolean): Promise<void> {
    clearTimeout(this.#timer);
    if (!this.#open) return;
    const { exercise, language } = this.#open;
    const { code } = this.#editor;
    const version = this.#version;
    const isOwn = !this.#showsLinked;
    const student = this.#student;
    try {
      const outcome = await check(exercise, code, language, this.actions.withEngine);
      if (outcome.passed && isOwn && student === this.#student)
        this.#showIfKept(keep(STUDENT.passed(exercise.id), JSON.stringify({ language, code })));
      if (version !== this.#version) return;
      this.#feedback.showPassedCode(outcome.passed ? undefined : storedPass(exercise.id)?.code);
      if (isByUser && isOwn) this.actions.report({ id: exercise.id, language, ...publicResult(outcome) });
      this.#wgsl = outcome.wgsl ?? this.#wgsl;
      this.#editor.markError(outcome.line, outcome.message);
      if (!isByUser && code === exercise.starter[language])
        this.#feedback.showMessage(this.#invitation(exercise, language));
      else this.#feedback.showOutcome(exercise, outcome, this.#wgsl !== undefined);
      this.actions.redraw();
    } catch (error) {
      if (version === this.#version) this.#feedback.showMessage((error as Error).message);
    }
  }

  async #copyLink(): Promise<void> {
    if (!this.#open) return;
    const page = linkTo(this.page.host, {
      slide: exerciseSlideId(this.#open.exercise),
      "code-language": this.#open.language,
    });
    const link = page + hashFor(this.#editor.code);
    if (!page) this.actions.notify(sayOfTools("share-homeless"));
    else if (this.#editor.code.length > MOST_CHARACTERS) this.actions.notify(say("link-too-long"));
    else this.actions.notify((await copyText(link)) ? say("link-copied") : say("link-refused", { link }));
  }
}
