// One lab's own slides: those that its page supplies, with the user's drafts on top.

import type { FileError } from "../../../generated/types";
import styles from "../../../styles/pages.css";
import type { LectureFormat, LoadedFile } from "../../../tangent-lab";
import { courseUrls, savedLectureIn } from "../../base/course-address";
import { fetchJson } from "../../base/downloads";
import { type NamedFile, named } from "../../base/folders";
import { Queue } from "../../base/queue";
import { isInForeignFrame } from "../../base/storage/durability";
import { draftsPrefix } from "../../base/storage/keys";
import { watchStore } from "../../base/storage/store";
import { addStylesAround } from "../../base/styles";
import type { Actions } from "../../engine/actions";
import { isBuiltIn, type Slide } from "../../model/course";
import { homeworkFor } from "../../model/homework";
import { InkStore } from "../../model/ink";
import { textFiles } from "../../model/translation";
import { download } from "../../widgets/download";
import { noteArrangement } from "./arrangement";
import { Attachments, baseName, keyOf, mentions } from "./attachments";
import { CONTENTS, CompiledFiles, canonicalName, type Outcomes } from "./compiled-files";
import { compile } from "./compiler";
import { type Draft, Drafts, fingerprint } from "./drafts";
import { readSources } from "./dropped-sources";
import { fetchCourse } from "./fetch-course";
import { merge } from "./merge";
import { avoidClashes } from "./name-clashes";
import { MOST_SLIDES, type Origin } from "./origin";
import { type LectureOwner, SLIDE_FILE, type Sorted } from "./owner";
import { textNaming } from "./pdf-reading";
import { placeholderFor } from "./placeholder";
import { readSavedLecture, saveAsScorm, saveLecture } from "./saved-lecture";
import { say } from "./words";

const MOST_NOTICES = 4;
/** A list of all names that would do is for the editor, and too long for a notice. */
const LONGEST_NOTICE = 400;

export function describe(name: string, { line, message }: FileError): string {
  return line ? say("in-file", { name, line, message }) : say("about-file", { name, message });
}

export class Lecture {
  readonly #attachments = new Attachments(() => this.owner.root());
  readonly #files = new CompiledFiles(this.#attachments);
  /** What the page has supplied, and what a discarded draft goes back to. */
  readonly #supplied = new Map<string, string>();
  #builtInSources: Record<string, string> = {};
  readonly #drafts: Drafts;
  #isReadPending = false;
  #opensOwn = false;
  readonly #queue = new Queue();

  constructor(
    private readonly host: HTMLElement,
    private readonly owner: LectureOwner,
    private readonly actions: Actions,
  ) {
    this.#drafts = new Drafts(host);
    addStylesAround(owner.root(), styles);
    watchStore((key) => {
      if (host.isConnected && (key?.includes(draftsPrefix()) ?? true)) this.readDrafts().catch(() => undefined);
    });
  }

  /** Starts afresh from what the page names, and from this browser's drafts. */
  open(): Promise<void> {
    return this.#queue.add(async () => {
      const problems: string[] = [];
      const saved = savedLectureIn(this.host);
      const onProblem = (name: string, problem: FileError): void => void problems.push(describe(name, problem));
      const origin = saved ? readSavedLecture(saved) : await fetchCourse(courseUrls(this.host), onProblem);
      // Whose the drafts are depends on the page's other labs.
      if (document.readyState === "loading")
        await new Promise((resolve) => document.addEventListener("readystatechange", resolve, { once: true }));
      this.#files.accepted.clear();
      this.#supplied.clear();
      for (const [name, file] of origin.files) this.#attachments.offer(name, file);
      const supplied = await this.#accept([...origin.texts]);
      for (const [name, outcome] of supplied) {
        if (typeof outcome === "string") this.#supplied.set(outcome, origin.texts.get(name) ?? "");
        else onProblem(name, outcome);
      }
      new InkStore(this.host).offer(origin.ink ?? []);
      this.#opensOwn = this.#supplied.size > 0;
      for (const [name, outcome] of await this.#acceptDrafts())
        if (typeof outcome !== "string") onProblem(name, outcome);
      await this.#publish();
      const isEditable = this.actions.settings().layout === "lesson";
      this.#notify([...problems, ...(isEditable ? this.#remarksOnDrafts() : [])]);
      // A saved lecture's author has seen these already.
      if (isEditable && !saved) this.#notify(this.#leftOutOf(supplied));
      // The readers wait for the lab, which waits for this.
      if (origin.looseFiles.length > 0) this.owner.loadUserFiles(origin.looseFiles);
    });
  }

  /** Puts the lecture together again, since another tab may have changed the drafts. */
  readDrafts(): Promise<unknown> {
    if (this.#isReadPending) return this.#queue.emptied();
    this.#isReadPending = true;
    return this.#queue.add(() => {
      this.#isReadPending = false;
      return this.#rebuild();
    });
  }

  /** Takes the slides among `dropped`, and the files that any slide names. The user's own become drafts. */
  take(dropped: NamedFile[], isByUser: boolean): Promise<Sorted> {
    return this.#queue.add(async () => {
      const sources = dropped.filter(({ name }) => SLIDE_FILE.test(name));
      if (sources.length > MOST_SLIDES) throw new RangeError(say("too-many", { most: MOST_SLIDES }));
      const attachable = dropped.filter((file) => !sources.includes(file));
      const present = [...this.#files.accepted.values()].flatMap(({ compiled }) =>
        "pdf" in compiled ? compiled.pdf : [],
      );
      const lecture = { attachments: this.#attachments, pdfs: isByUser ? present : [] };
      const { texts, errors: results, pdfs, droppedAs } = await readSources(sources, attachable, lecture);
      const followArrangement = noteArrangement(this.host, this.actions);
      const replacedIds = isByUser ? await this.#askToReplace(texts, results) : [];
      const others = new Map(this.#slideTexts().filter(([id]) => isByUser && !replacedIds.includes(id)));
      const presentId = this.actions.place().slide.id;
      const { files, renamed, notices } = await avoidClashes(
        { files: attachable, texts, others, presentId },
        this.#attachments,
      );
      const earlier = new Map(files.map(({ name }) => [keyOf(name), this.#attachments.get(name)]));
      const earlierPdfs = pdfs.map(({ name }) => ({ name, file: this.#attachments.get(name) }));
      for (const { name, file } of [...files, ...pdfs]) this.#attachments.offer(name, file);
      const existing = new Set(this.actions.place().set.slides.map(({ id }) => id));
      for (const [name, outcome] of await this.#accept([...texts])) {
        results.set(droppedAs.get(name) ?? name, outcome);
        const replaced = earlierPdfs.find((pdf) => textNaming(pdf.name)[0] === name);
        if (typeof outcome === "object" && replaced?.file) this.#attachments.offer(replaced.name, replaced.file);
        const text = texts.get(name) ?? "";
        if (typeof outcome !== "string") continue;
        if (isByUser) await this.#keep(outcome, text, true);
        else this.#supplied.set(outcome, text);
      }
      await this.#relink(earlier);
      const isWanted = (name: string): boolean =>
        renamed.some((file) => file.name === name) ||
        [...this.#drafts.all().values()].some(({ text }) => mentions(text, name));
      // A draft may have an error only because it lacks the file.
      for (const { name } of files) if (isByUser && isWanted(name)) await this.#keepFile(name);
      await this.#acceptDrafts();
      await this.#publish();
      followArrangement(
        [...results.values()].flatMap((name) => (typeof name === "string" ? name.replace(/\.md$/, "") : [])),
      );
      const sorted = this.#report([...sources, ...files], results, isWanted, isByUser ? existing : undefined);
      // After the report, whose move to the new slide clears the notices.
      this.#notify(notices);
      return sorted;
    });
  }

  /** Adds pictures to the lecture, and stores even those that no slide names yet. */
  async takePictures(files: File[]): Promise<Sorted> {
    const sorted = await this.take(files.map(named), true);
    await this.#queue.add(async () => {
      for (const { name } of sorted.others) await this.#keepFile(name);
    });
    return sorted;
  }

  get areDraftsKept(): boolean {
    return this.#drafts.areKept;
  }

  /** The editor needs the Markdown of the built-in slides. */
  async loadSources(): Promise<void> {
    this.#builtInSources = await fetchJson<Record<string, string>>(textFiles().sources).catch(() =>
      Promise.reject(new Error(say("no-compiler"))),
    );
  }

  /** What the editor opens for a slide. */
  sourceOf(id: string): string {
    return this.#drafts.all().get(`${id}.md`)?.text ?? this.originalOf(id) ?? "";
  }

  /** Undefined for a slide that is only a draft. */
  originalOf(id: string): string | undefined {
    return this.#supplied.get(`${id}.md`) ?? this.#builtInSources[id];
  }

  /** What the lab has left out of a deck. */
  noticesOf(id: string): FileError[] {
    return this.#files.noticesOf(`${id}.md`);
  }

  hasDraft(id: string): boolean {
    return this.#drafts.all().has(`${id}.md`);
  }

  /** Keeps the text at once, since the page may be closed before it has been compiled. */
  keepDraft(id: string, text: string): void {
    const name = `${id}.md`;
    const { isAsDropped: _, ...earlier } = this.#drafts.all().get(name) ?? this.#startOf(name);
    this.#drafts.put(name, text === this.originalOf(id) ? undefined : { ...earlier, text });
    this.#warnIfNotKept();
  }

  /** Puts the slide's present source into the course. With an error, the course stays as it was. */
  update(id: string): Promise<FileError | undefined> {
    return this.#queue.add(async () => {
      const name = `${id}.md`;
      const text = this.sourceOf(id);
      if (!this.hasDraft(id) && !this.#supplied.has(name)) {
        if (this.#files.accepted.delete(name)) await this.#publish();
        return undefined;
      }
      if (this.#files.accepted.get(name)?.text === text) return undefined;
      const outcome = (await this.#accept([[name, text]])).get(name);
      if (typeof outcome !== "string") return outcome;
      await this.#noteGood(name, text);
      await this.#publish();
      return undefined;
    });
  }

  /** Returns the new slide's id, or what is wrong. */
  create(fileName: string, text: string): Promise<string | FileError> {
    return this.#queue.add(async () => {
      const compiled = await compile(fileName, text);
      if ("error" in compiled) return compiled.error;
      const id = canonicalName(compiled).replace(/\.md$/, "");
      if (this.actions.place().set.find(id) || this.hasDraft(id)) return { message: say("id-taken", { id }) };
      const outcome = (await this.#accept([[fileName, text]])).get(fileName);
      if (typeof outcome === "object") return outcome;
      await this.#keep(`${id}.md`, text, false);
      await this.#publish();
      return id;
    });
  }

  /** For a slide that is only a draft. */
  remove(id: string): Promise<void> {
    return this.#queue.add(async () => {
      const removed = this.sourceOf(id);
      this.#drafts.put(`${id}.md`, undefined);
      // The contents would be refused if they still listed it.
      const contents = this.#drafts.all().get(CONTENTS);
      const text = contents?.text.replace(new RegExp(`["']${id}["']\\s*,?(?!\\s*\\w)`), "");
      if (text !== undefined) this.#drafts.put(CONTENTS, { ...contents, text, good: text });
      const left = [...this.#drafts.all().values()].map(({ text, good = "" }) => text + good).join("\n");
      await this.#drafts.tidy((name) => mentions(removed, name) && !mentions(left, name));
      const outcomes = [...(await this.#rebuild())];
      this.#notify(outcomes.flatMap(([name, outcome]) => (typeof outcome === "object" ? describe(name, outcome) : [])));
    });
  }

  get hasContentsDraft(): boolean {
    return this.#drafts.all().has(CONTENTS);
  }

  discardContents(): Promise<void> {
    return this.#queue.add(async () => {
      this.#drafts.put(CONTENTS, undefined);
      await this.#rebuild();
    });
  }

  /** Rejects if a draft has an error, since the file would lack that work. */
  async export(format: LectureFormat): Promise<Blob> {
    const lecture = await this.#pack();
    const settings = this.actions.settings();
    if (format === "scorm") return saveAsScorm(this.host, lecture, settings, this.actions.place());
    return saveLecture(this.host, lecture, settings, homeworkFor(this.host, settings.deck));
  }

  async save(format: LectureFormat = "html"): Promise<void> {
    const file = await this.export(format);
    const name = this.actions
      .place()
      .set.slides.find(({ own }) => own)
      ?.own?.file.replace(/-pdf$/, "");
    download(file, `${name ?? "lecture"}${format === "html" ? ".html" : "-scorm.zip"}`, this.actions.notify);
  }

  #pack(): Promise<Origin> {
    return this.#queue.add(async () => {
      await this.#rebuild();
      for (const [name, { text }] of this.#drafts.all())
        if (text !== this.#files.accepted.get(name)?.text) throw new Error(say("unsaved-errors", { name }));
      const all = [...this.#files.accepted];
      const named = all.flatMap(([, file]) => file.named).filter((name) => this.#attachments.get(name));
      const needsLoose = this.#files.slides.some(({ settings, steps }) =>
        steps.some((step) => !step.files && JSON.stringify([settings, step.settings, step.reveal]).includes('"own"')),
      );
      return {
        texts: new Map(all.map(([name, { text }]) => [name, text])),
        files: new Map(named.map((name) => [keyOf(name), this.#attachments.get(name) ?? new Blob()])),
        looseFiles: needsLoose ? this.owner.userFiles() : [],
      };
    });
  }

  /** Takes out of `texts` each that the user will not have in place of an edited draft. Returns the others' ids. */
  async #askToReplace(texts: Map<string, string>, results: Outcomes): Promise<string[]> {
    const ids: string[] = [];
    for (const [name, text] of texts) {
      const compiled = await compile(baseName(name).toLowerCase(), text);
      if ("error" in compiled) continue;
      const key = canonicalName(compiled);
      const draft = this.#drafts.all().get(key);
      if (!draft || draft.isAsDropped || draft.text === text || confirm(say("confirm-replace", { name: key })))
        ids.push(key.replace(/\.md$/, ""));
      else {
        texts.delete(name);
        results.set(name, { message: say("not-replaced") });
      }
    }
    return ids;
  }

  /** Each slide of the lecture, by id. */
  #slideTexts(): [id: string, text: string][] {
    const names = new Set([...this.#supplied.keys(), ...this.#drafts.all().keys()]);
    const ids = [...names].filter((name) => name !== CONTENTS).map((name) => name.replace(/\.md$/, ""));
    return ids.map((id) => [id, this.sourceOf(id)]);
  }

  #remarksOnDrafts(): string[] {
    const drafts = [...this.#drafts.all()];
    const count = drafts.filter(([name]) => name !== CONTENTS).length;
    const outdated = drafts.filter(([name]) => this.hidesNewOriginal(name));
    return [
      ...outdated.map(([name]) => say("original-changed", { name })),
      ...(count > 0 ? [say("restored", { count })] : []),
    ];
  }

  /** Whether the page's own file has changed since a draft took its place. */
  hidesNewOriginal(name: string): boolean {
    const draft = this.#drafts.all().get(name);
    const supplied = this.#supplied.get(name);
    return draft?.original !== undefined && supplied !== undefined && draft.original !== fingerprint(supplied);
  }

  #startOf(name: string): Partial<Draft> {
    return { original: fingerprint(this.#supplied.get(name) ?? "") };
  }

  /** From what the page has supplied and what is stored, as a reload would. */
  async #rebuild(): Promise<Outcomes> {
    this.#files.accepted.clear();
    await this.#accept([...this.#supplied]);
    const outcomes = await this.#acceptDrafts();
    await this.#publish();
    return outcomes;
  }

  #accept(texts: [name: string, text: string][]): Promise<Outcomes> {
    // A slide may name a texture that was dropped before there was any lecture.
    for (const { name, file } of this.owner.userFiles())
      if (!this.#attachments.get(name)) this.#attachments.offer(name, file);
    return this.#files.accept(texts);
  }

  async #acceptDrafts(): Promise<Outcomes> {
    for (const [name, file] of await this.#drafts.newFiles()) this.#attachments.offer(name, file);
    const drafts = [...this.#drafts.all()];
    const outcomes = await this.#accept(drafts.map(([name, { text, good = text }]) => [name, good]));
    // The page may have been closed before the latest text was compiled. An error in it is for the editor to show.
    const latest = drafts.filter(([, { text, good = text }]) => text !== good);
    for (const [name, outcome] of await this.#accept(latest.map(([name, { text }]) => [name, text])))
      if (typeof outcome === "string") outcomes.set(name, outcome);
    return outcomes;
  }

  /** New files may be ones that slides already name. If one is bad, the slide keeps the earlier file. */
  async #relink(earlier: Map<string, Blob | undefined>): Promise<void> {
    for (const [name, { text, named }] of this.#files.accepted) {
      const replaced = named.filter((file) => earlier.has(keyOf(file)));
      const outcome = replaced.length > 0 && (await this.#accept([[name, text]])).get(name);
      if (typeof outcome !== "object") continue;
      this.#notify([describe(name, outcome)]);
      for (const file of replaced) this.#attachments.offer(file, earlier.get(keyOf(file)) ?? new Blob());
    }
  }

  /** For a text that has been accepted. Its files go first, so that another tab finds them when it hears of it. */
  async #keep(name: string, text: string, isAsDropped: boolean): Promise<void> {
    for (const file of this.#files.accepted.get(name)?.named ?? []) await this.#keepFile(file);
    this.#drafts.put(name, { ...this.#startOf(name), text, good: text, isAsDropped });
    this.#warnIfNotKept();
  }

  /** The draft's own text is left alone, since more may have been typed meanwhile. */
  async #noteGood(name: string, good: string): Promise<void> {
    if (!this.#drafts.all().has(name)) return;
    for (const file of this.#files.accepted.get(name)?.named ?? []) await this.#keepFile(file);
    this.#drafts.noteGood(name, good);
  }

  async #keepFile(name: string): Promise<void> {
    const file = this.#attachments.get(name);
    if (file) await this.#drafts.keepFile(name, file);
    this.#warnIfNotKept();
  }

  #warnIfNotKept(): void {
    if (!this.#drafts.areKept) this.actions.warnOnce(say("not-kept"));
    else if (isInForeignFrame()) this.actions.warnOnce(say("in-frame"));
  }

  async #publish(): Promise<void> {
    const { slides, chapters, decks, accepted } = this.#files;
    const drafts = this.#drafts.all();
    for (const { own } of slides) if (own) own.isLocal = drafts.has(`${own.file}.md`);
    const broken = this.#slideTexts().filter(([id]) => !accepted.has(`${id}.md`) && !isBuiltIn(id));
    const placeholders = await Promise.all(broken.map(([id]) => placeholderFor(id)));
    this.owner.replaceSlides(
      merge([...slides, ...placeholders.flatMap((it) => it ?? [])], chapters, decks, this.#opensOwn),
    );
    this.#attachments.closePdfsBut([...accepted.values()].flatMap(({ named }) => named));
  }

  /** `existing` has the slides from before a drop by the user. */
  #report(files: NamedFile[], results: Outcomes, isWanted: (name: string) => boolean, existing?: Set<string>): Sorted {
    const named = [...this.#files.accepted.values()].flatMap((file) => file.named.map(keyOf));
    const kinds = [...results.values()].flatMap((name) => this.#files.accepted.get(String(name))?.compiled ?? []);
    // What comes with a deck and is not in it belongs to its theme, and is no texture.
    const isFolderOfDeck = kinds.some((file) => "sections" in file) && !kinds.some((file) => "slide" in file);
    const taken = files.flatMap(({ name }): LoadedFile[] => {
      const outcome = results.get(name);
      if (typeof outcome === "object") return [{ name, role: "unused", error: describe(name, outcome) }];
      if (outcome) return [{ name, role: "slides" }];
      if (named.includes(keyOf(name)) || isWanted(name)) return [{ name, role: "support" }];
      return isFolderOfDeck ? [{ name, role: "unused" }] : [];
    });
    const isDropped = ({ own }: Slide): boolean =>
      existing !== undefined && [...results.values()].includes(`${own?.file}.md`);
    const slides = this.actions.place().set.slides.filter(isDropped);
    if (slides[0]) this.actions.set({ slide: slides[0].id, step: "1" });
    const replaced = slides.filter(({ id }) => existing?.has(id)).length;
    const counts = Object.entries({ added: slides.length - replaced, replaced }).filter(([, count]) => count > 0);
    this.#notify([...taken.flatMap(({ error }) => error ?? []), ...counts.map(([key, count]) => say(key, { count }))]);
    this.#notify(this.#leftOutOf(results));
    const isNewDeck = replaced === 0 && slides.some(({ id, own }) => own?.file !== id);
    if (isNewDeck && this.actions.settings().layout === "lesson") this.#notify([say("how-to-mix")]);
    return { taken, others: files.filter((file) => !taken.some(({ name }) => name === file.name)) };
  }

  /** The first few of what the decks among `outcomes` have lost. The editor lists all. */
  #leftOutOf(outcomes: Outcomes): string[] {
    const all = [...outcomes].flatMap(([name, outcome]) =>
      typeof outcome === "string" ? this.#files.noticesOf(outcome).map((notice) => describe(name, notice)) : [],
    );
    const more = all.length - (MOST_NOTICES - 1);
    return more > 1 ? [...all.slice(0, -more), say("more-notices", { count: more })] : all;
  }

  #notify(messages: string[]): void {
    const shortened = (text: string): string =>
      text.length > LONGEST_NOTICE ? `${text.slice(0, LONGEST_NOTICE)}…` : text;
    this.actions.addNotices(messages.slice(0, MOST_NOTICES).map(shortened));
  }
}
