// The slide editor: the present slide's Markdown beside the slide itself, which is its preview.
import { insertNewline } from "@codemirror/commands";
import { StreamLanguage } from "@codemirror/language";
import { keymap } from "@codemirror/view";
import type { FileError } from "../../../generated/types";
import styles from "../../../styles/slide-editor.css";
import { button, iconButton, make } from "../../base/dom";
import { watchStore } from "../../base/storage/store";
import { addStylesAround } from "../../base/styles";
import { text } from "../../base/text";
import type { Actions } from "../../engine/actions";
import type { Engine } from "../../engine/engine";
import type { Settings, Slide } from "../../model/course";
import { WHOLE_COURSE } from "../../model/deck";
import { isEditable, type Place } from "../../model/slide-set";
import { CodeEditor } from "../../widgets/code-editor";
import { download } from "../../widgets/download";
import { filePicker } from "../../widgets/file-picker";
import { changesScene } from "../../widgets/preview";
import { baseName } from "./attachments";
import { compile } from "./compiler";
import { type Edit, formulaAt, type Part, partsOf, pictureAt, questionAfter } from "./insertions";
import type { Lecture } from "./lecture";
import {
  changes,
  newPlainSlide,
  newSlide,
  type Scene,
  withSceneAsStep,
  withSceneAsTarget,
  withSceneInStep,
} from "./markdown";
import type { LectureOwner } from "./owner";
import { say } from "./words";

/** A pause in the typing updates the preview. */
const PAUSE_MS = 300;
const PICTURE_FILE = /\.(png|jpe?g|gif|svg|webp|avif)$/i;

const SLIDE_MARKDOWN = StreamLanguage.define({
  token(stream) {
    if (stream.sol() && stream.match(/^#+ .*/)) return "heading";
    if (stream.sol() && stream.match(/^(\+\+\+|```).*/)) return "comment";
    if (stream.sol() && stream.match(/^[\w-]+(?= = )/)) return "keyword";
    if (stream.match(/^\$[^$]+\$/)) return "atom";
    stream.next();
    return null;
  },
});

/** A deck's file has many slides. */
function fileOf({ id, own }: Slide): string {
  return own?.file ?? id;
}

export class EditorPanel {
  readonly #root: HTMLElement;
  readonly #element: HTMLDialogElement;
  readonly #editor: CodeEditor;
  readonly #name = make("code");
  readonly #status = make("p", { class: "status", role: "status" });
  readonly #sceneNote = make("p", { class: "status scene-note", hidden: "" }, say("scene-changed"));
  readonly #discard: HTMLButtonElement;
  readonly #discardContents: HTMLButtonElement;
  readonly #naming: HTMLElement;
  readonly #isPlain = make("input", { type: "checkbox" });
  readonly #sceneTools: HTMLElement;
  /** What the lab has left out of a deck. */
  readonly #notices = make("ul", { class: "left-out", tabindex: 0, hidden: "" });
  /** The slide whose source is open. */
  #id = "";
  #timer: number | undefined;
  isOpen = false;

  constructor(
    private readonly owner: LectureOwner,
    private readonly lecture: Lecture,
    private readonly actions: Actions,
  ) {
    this.#root = owner.root();
    const command = (key: string, run: () => unknown, kind = ""): HTMLButtonElement =>
      button({ class: kind }, () => this.#attempt(run), say(key));
    const name = make("input", { type: "text", spellcheck: "false" });
    const create = (): Promise<void> => this.#create(name.value.trim());
    name.addEventListener("keydown", ({ key }) => key === "Enter" && this.#attempt(create));
    this.#naming = make(
      "div",
      { class: "row naming", hidden: "" },
      make("label", {}, say("new-id"), name),
      make("label", {}, this.#isPlain, say("new-plain")),
      command("create", create),
    );
    const askName = (): void => {
      this.#naming.hidden = !this.#naming.hidden;
      name.select();
    };
    const addFiles = (files: File[]): void => this.#attempt(() => this.#addFiles(files));
    this.#discard = command("discard", () => this.#discardDraft(), "quiet");
    const discardContents = (): Promise<void> => lecture.discardContents().then(() => this.refresh());
    this.#discardContents = command("discard-contents", discardContents, "quiet");
    const saveLecture = (): Promise<void> => this.#saveLecture().catch((error: Error) => actions.notify(error.message));
    this.#sceneTools = make(
      "span",
      { class: "scene-tools" },
      command("add-step", () => this.#writeScene(withSceneAsStep)),
      command("set-step", () => this.#writeScene(withSceneInStep)),
      command("add-target", () => this.#addTarget()),
    );
    const box = make("div", { class: "editor" });
    this.#element = make(
      "dialog",
      { class: "slide-editor", "aria-label": say("title") },
      make(
        "div",
        { class: "row" },
        make("h2", {}, say("title")),
        this.#name,
        command("undo", () => this.#editor.undo(), "quiet"),
        iconButton("close", text("close"), () => this.close()),
      ),
      make(
        "div",
        { class: "row" },
        this.#sceneTools,
        command("new-slide", askName),
        ...filePicker(say("add-files"), { multiple: "" }, addFiles),
      ),
      this.#naming,
      make(
        "div",
        { class: "row insert" },
        say("insert"),
        ...filePicker(say("insert-picture"), { accept: "image/*" }, (files) =>
          this.#attempt(() => this.#insertPicture(files)),
        ),
        command("insert-formula", () => this.#insert(formulaAt(this.#editor.code, this.#editor.cursor))),
        command("insert-question", () => this.#insertQuestion()),
      ),
      box,
      this.#sceneNote,
      this.#status,
      this.#notices,
      make(
        "div",
        { class: "row" },
        command("save-markdown", () => this.#saveMarkdown()),
        command("save-lecture", saveLecture, "primary"),
        this.#discard,
        this.#discardContents,
      ),
    );
    addStylesAround(this.#root, styles);
    this.#root.append(this.#element);
    this.#editor = new CodeEditor(box, {
      label: say("source"),
      // Markdown gives indentation a meaning, so a new line must not get any unasked.
      extensions: [SLIDE_MARKDOWN, keymap.of([{ key: "Enter", run: insertNewline }])],
      onEdit: () => this.#onEdit(),
      onCheck: () => this.refresh(),
      onCursor: () => this.#attempt(() => this.#followCursor()),
    });
    // Another tab may edit the same slide. Typing here must go on from its text, and not overwrite it.
    watchStore((key) => {
      if (!this.#root.isConnected || !this.#id) return;
      if (lecture.sourceOf(this.#id) !== this.#editor.code) this.refresh();
      if (key === undefined) this.#editor.forgetHistory();
    });
  }

  open(): void {
    this.isOpen = true;
    this.#id = "";
    const { slide, number } = this.actions.place();
    this.show(this.actions.place(), this.actions.settings(), undefined);
    this.#editor.select(0);
    this.#attempt(async () => {
      const parts = await this.#parts();
      const index = parts.findLastIndex(
        (part) => part.slide === slide.id && (part.step === number || slide.id !== this.#id),
      );
      if (index > 0 && this.#editor.cursor === 0) this.#editor.select(parts[index]?.offset ?? 0);
    });
    this.actions.redraw();
  }

  close(): void {
    this.isOpen = false;
    this.#root.focus({ preventScroll: true });
    this.actions.redraw();
  }

  /** Call it before the page is laid out. */
  show(place: Place, settings: Settings, engine: Engine | undefined): void {
    const { slide } = place;
    const { layout } = settings;
    const isShown = this.isOpen && layout === "lesson" && isEditable(slide);
    this.#element.open = isShown;
    this.#root.classList.toggle("editing", isShown);
    if (isShown) this.#sceneNote.hidden = !changesScene(place, settings, engine) || settings.answer !== "0";
    this.#sceneTools.hidden = place.step.lead === "text";
    // A PDF has no text to insert into.
    this.#element.classList.toggle("for-pdf", place.step.painter !== undefined && !place.step.page);
    if (!isShown || fileOf(slide) === this.#id) return;
    // The slide that is left may have an edit that has not been compiled yet.
    if (this.#timer !== undefined) this.#update();
    this.#id = fileOf(slide);
    this.#name.textContent = `${this.#id}.md`;
    this.refresh();
  }

  /** Shows the slide's source as the lecture has it now. */
  refresh(): void {
    if (!this.#id) return;
    this.#editor.open(this.#id, this.lecture.sourceOf(this.#id));
    this.#update();
  }

  #onEdit(): void {
    this.lecture.keepDraft(this.#id, this.#editor.code);
    this.#tell(say("compiling"));
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#update(true), PAUSE_MS);
  }

  #update(isEdit = false): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const id = this.#id;
    const code = this.#editor.code;
    const shownId = this.actions.place().slide.id;
    this.#attempt(async () => {
      const problem = await this.lecture.update(id);
      // An edit may have taken away the slide on show. The editor must not follow the lab to another file.
      const { slide, set } = this.actions.place();
      const last = set.slides.findLast((other) => fileOf(other) === id);
      if (last && fileOf(slide) !== id && id === this.#id && !set.find(shownId)) this.actions.set({ slide: last.id });
      if (id !== this.#id || code !== this.#editor.code) return;
      this.#showOutcome(problem);
      if (isEdit && !problem) await this.#followCursor();
    });
  }

  #showOutcome(problem: FileError | undefined): void {
    const hasDraft = this.lecture.hasDraft(this.#id);
    this.#editor.markError(problem?.line, problem?.message ?? "");
    const notices = this.lecture.noticesOf(this.#id);
    this.#notices.replaceChildren(...notices.map((notice) => make("li", {}, say("on-line", { ...notice }))));
    this.#notices.hidden = notices.length === 0;
    this.#discardContents.hidden = !this.lecture.hasContentsDraft;
    this.#discard.hidden = !hasDraft;
    const removal = this.actions.place().slide.id === this.#id ? "remove" : "remove-file";
    this.#discard.textContent = say(this.lecture.originalOf(this.#id) === undefined ? removal : "discard");
    const remark = this.lecture.hidesNewOriginal(`${this.#id}.md`)
      ? say("original-changed", { name: `${this.#id}.md` })
      : "";
    const isLost = hasDraft && !this.lecture.areDraftsKept;
    if (!problem) this.#tell(say(isLost ? "draft-not-kept" : hasDraft ? "draft" : "up-to-date"), isLost, remark);
    else this.#tell(problem.line ? say("on-line", { ...problem }) : problem.message, true, say("last-good"));
  }

  #tell(message: string, isError = false, remark = ""): void {
    this.#status.replaceChildren(make("span", {}, message), make("small", {}, remark));
    this.#status.classList.toggle("error", isError);
  }

  /** Empty if the text has an error, or has changed meanwhile. */
  async #parts(): Promise<Part[]> {
    const { code } = this.#editor;
    const compiled = await compile(`${this.#id}.md`, code);
    return "error" in compiled || code !== this.#editor.code ? [] : partsOf(code, compiled);
  }

  /** The preview shows the step or the slide that the cursor is in. */
  async #followCursor(): Promise<void> {
    const part = (await this.#parts()).findLast(({ offset }) => offset <= this.#editor.cursor);
    const { slide, number, set } = this.actions.place();
    const isElsewhere = part?.slide !== slide.id || part.step !== number;
    if (part && fileOf(slide) === this.#id && isElsewhere && set.find(part.slide)?.steps[part.step - 1])
      this.actions.set({ slide: part.slide, step: String(part.step) });
  }

  /** The names of the user's textures and model, if the scene shows them. */
  #filesOnShow(): string[] {
    const { mesh, material } = this.actions.settings();
    if (mesh !== "own" && material !== "own") return [];
    if (this.owner.showsStepFiles()) return this.actions.place().step.files ?? [];
    return this.owner.userFiles().map(({ name }) => baseName(name));
  }

  /** Adds the scene as the last target of the step's demonstration. */
  async #addTarget(): Promise<void> {
    const before = await this.actions.withEngine(({ lab }) => {
      const copy = lab.copy();
      copy.play(this.actions.place().step.demo ?? []);
      const settings = copy.get();
      copy.free();
      return settings;
    });
    if (changes(this.actions.settings(), before).length === 0) this.actions.notify(say("same-target"));
    else await this.#writeScene((text, scene) => withSceneAsTarget(text, scene, before));
  }

  /** `write` gives the new source, and the part of it to select. */
  async #writeScene(write: (text: string, scene: Scene) => Edit): Promise<void> {
    const id = this.#id;
    const code = this.#editor.code;
    const shown = {
      settings: this.actions.settings(),
      files: this.#filesOnShow(),
      number: this.actions.place().number,
    };
    const compiled = await compile(`${id}.md`, code);
    if (id !== this.#id || code !== this.#editor.code) return;
    if (!("slide" in compiled)) return this.#showOutcome("error" in compiled ? compiled.error : undefined);
    this.#insert(write(code, { ...shown, compiled }));
  }

  #insert([source, from, to]: Edit): void {
    this.#editor.replace(source);
    this.#editor.select(from, to);
    this.#update(true);
  }

  async #insertPicture(files: File[]): Promise<void> {
    const { taken, others } = await this.lecture.takePictures(files);
    // It has a new name if another slide had a picture of its own.
    const [picture] = [...others, ...taken];
    if (picture) this.#insert(pictureAt(this.#editor.code, this.#editor.cursor, picture.name));
  }

  async #insertQuestion(): Promise<void> {
    const { code, cursor } = this.#editor;
    const compiled = await compile(`${this.#id}.md`, code);
    if ("error" in compiled) this.#showOutcome(compiled.error);
    else if (code === this.#editor.code) this.#insert(questionAfter(code, cursor, compiled));
  }

  /** Pictures alone are for a slide to name, and must not become the scene's textures. */
  async #addFiles(files: File[]): Promise<void> {
    if (!files.every(({ name }) => PICTURE_FILE.test(name))) return this.owner.drop(files);
    const { others } = await this.lecture.takePictures(files);
    this.refresh();
    if (others[0]) this.actions.notify(say("picture-added", { example: `![…](<${others[0].name}>)` }));
  }

  async #create(name: string): Promise<void> {
    const { step } = this.actions.place();
    const isPlain = this.#isPlain.checked || step.lead === "text";
    const source = isPlain ? newPlainSlide(name) : newSlide(name, step, this.actions.settings(), this.#filesOnShow());
    const outcome = await this.lecture.create(`${name.replace(/\.md$/i, "").replace(/[/\\]/g, " ")}.md`, source);
    if (typeof outcome !== "string") return this.#tell(outcome.message, true);
    this.#naming.hidden = true;
    const { deck = WHOLE_COURSE } = this.actions.settings();
    this.actions.set({ ...(deck !== WHOLE_COURSE && { deck: `${deck},${outcome}` }), slide: outcome });
    this.open();
  }

  async #discardDraft(): Promise<void> {
    const id = this.#id;
    const original = this.lecture.originalOf(this.#id);
    if (original !== undefined) {
      this.#editor.replace(original);
      this.actions.notify(say("discarded", { name: `${id}.md` }));
    } else if (confirm(say("confirm-remove", { name: `${id}.md` }))) await this.lecture.remove(id);
  }

  #saveMarkdown(): void {
    const file = new Blob([this.#editor.code], { type: "text/markdown" });
    download(file, `${this.#id}.md`, this.actions.notify, { keepsName: true });
  }

  async #saveLecture(): Promise<void> {
    await this.lecture.update(this.#id);
    await this.lecture.save();
  }

  #attempt(work: () => unknown): void {
    Promise.resolve()
      .then(work)
      .catch((error: Error) => this.#tell(error.message, true));
  }
}
