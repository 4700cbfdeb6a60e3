// One lab's own slides: those that its page supplies, with the user's drafts on top.
import type { LoadedFile } from "../../tangent-lab";
import type { NamedFile } from "../files/folders";
import { textFiles } from "../language/translation";
import type { Actions } from "../runtime/actions";
import { fetchJson } from "../runtime/assets";
import { Attachments, baseName, keyOf, mentions } from "./attachments";
import { CONTENTS, CompiledFiles, canonicalName, type Outcomes } from "./compiled-files";
import { compile, decode } from "./compiler";
import { courseUrls } from "./course-address";
import { Drafts } from "./drafts";
import { draftsKey, type LectureOwner, SLIDE_FILE, type Sorted, savedLectureIn } from "./entry-points";
import { fetchCourse } from "./fetch-course";
import { filesNamedBy } from "./linking";
import { merge } from "./merge";
import { MOST_SLIDES, type Origin } from "./origin";
import type { Problem } from "./protocol";
import { readSavedLecture } from "./saved-lecture";
import { say } from "./words";

const MOST_NOTICES = 4;
/** A list of all names that would do is for the editor, and too long for a notice. */
const LONGEST_NOTICE = 400;

export function describe(name: string, { line, message }: Problem): string {
  return line ? say("in-file", { name, line, message }) : say("about-file", { name, message });
}

export class Lecture {
  readonly #host: HTMLElement;
  readonly #owner: LectureOwner;
  readonly #actions: Actions;
  readonly #attachments = new Attachments();
  readonly #files = new CompiledFiles(this.#attachments);
  /** What the page has supplied, and what a discarded draft goes back to. */
  readonly #supplied = new Map<string, string>();
  #builtInSources: Record<string, string> = {};
  #drafts: Drafts;
  #opensOwn = false;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(host: HTMLElement, owner: LectureOwner, actions: Actions) {
    [this.#host, this.#owner, this.#actions] = [host, owner, actions];
    this.#drafts = new Drafts(draftsKey(host));
  }

  /** Starts afresh from what the page names, and from this browser's drafts. */
  open(): Promise<void> {
    return this.#inTurn(async () => {
      const [problems, saved] = [[] as string[], savedLectureIn(this.#host)];
      const onProblem = (name: string, problem: Problem): void => void problems.push(describe(name, problem));
      const origin = saved ? readSavedLecture(saved) : await fetchCourse(courseUrls(this.#host), onProblem);
      this.#drafts = new Drafts(draftsKey(this.#host));
      this.#files.accepted.clear();
      this.#supplied.clear();
      for (const [name, file] of origin.files) this.#attachments.offer(name, file);
      for (const [name, outcome] of await this.#accept([...origin.texts])) {
        if (typeof outcome === "string") this.#supplied.set(outcome, origin.texts.get(name) ?? "");
        else onProblem(name, outcome);
      }
      this.#opensOwn = this.#supplied.size > 0;
      for (const [name, outcome] of await this.#acceptDrafts())
        if (typeof outcome !== "string") onProblem(name, outcome);
      this.#publish();
      void this.#drafts.dropUnusedFiles();
      const size = [...this.#drafts.all().keys()].filter((name) => name !== CONTENTS).length;
      const isEditable = this.#actions.settings().layout === "lesson";
      this.#notify([...problems, ...(size > 0 && isEditable ? [say("restored", { count: size })] : [])]);
      // The readers wait for the lab, which waits for this.
      if (origin.looseFiles.length > 0)
        this.#owner.files.importer.use((importer) => void importer.loadAssets(origin.looseFiles, false, false));
    });
  }

  /** Takes the slides among `files`, and the files that any slide names. The user's own become drafts. */
  take(files: NamedFile[], isByUser: boolean): Promise<Sorted> {
    return this.#inTurn(async () => {
      const sources = files.filter(({ name }) => SLIDE_FILE.test(name));
      if (sources.length > MOST_SLIDES) throw new RangeError(say("too-many", { most: MOST_SLIDES }));
      const attachable = files.filter((file) => !sources.includes(file));
      const earlier = new Map(attachable.map(({ name }) => [keyOf(name), this.#attachments.get(name)]));
      for (const { name, file } of attachable) this.#attachments.offer(name, file);
      const [texts, results] = [new Map<string, string>(), new Map<string, string | Problem>()];
      for (const { name, file } of sources) {
        const decoded = await decode(file);
        // A set of textures often comes with a README.
        const mayBeDocument = attachable.length > 0 || /^(readme|licen[cs]e)/i.test(baseName(name));
        if ("error" in decoded) results.set(name, decoded.error);
        else if (!mayBeDocument || decoded.text.includes("+++") || /\.toml$/i.test(name)) texts.set(name, decoded.text);
      }
      for (const [name, outcome] of await this.#accept([...texts])) {
        results.set(name, outcome);
        const text = texts.get(name) ?? "";
        if (typeof outcome !== "string") continue;
        if (isByUser) await this.#keep(outcome, text, text);
        else this.#supplied.set(outcome, text);
      }
      await this.#relink(earlier);
      if (!isByUser) await this.#acceptDrafts();
      this.#publish();
      return this.#report(files, results, isByUser);
    });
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

  hasDraft(id: string): boolean {
    return this.#drafts.all().has(`${id}.md`);
  }

  /** Keeps the text at once, since the page may be closed before it has been compiled. */
  keepDraft(id: string, text: string): void {
    const name = `${id}.md`;
    const draft = text === this.originalOf(id) ? undefined : { ...this.#drafts.all().get(name), text };
    if (!this.#drafts.put(name, draft)) this.#actions.warnOnce(say("not-kept"));
  }

  /** Puts the slide's present source into the course. With an error, the course stays as it was. */
  update(id: string): Promise<Problem | undefined> {
    return this.#inTurn(async () => {
      const [name, text] = [`${id}.md`, this.sourceOf(id)];
      if (!this.hasDraft(id) && !this.#supplied.has(name)) {
        if (this.#files.accepted.delete(name)) this.#publish();
        return undefined;
      }
      if (this.#files.accepted.get(name)?.text === text) return undefined;
      const outcome = (await this.#accept([[name, text]])).get(name);
      if (typeof outcome !== "string") return outcome;
      if (this.hasDraft(id)) await this.#keep(name, this.sourceOf(id), text);
      this.#publish();
      return undefined;
    });
  }

  /** Returns the new slide's id, or what is wrong. */
  create(fileName: string, text: string): Promise<string | Problem> {
    return this.#inTurn(async () => {
      const compiled = await compile(fileName, text);
      if ("error" in compiled) return compiled.error;
      const id = canonicalName(compiled).replace(/\.md$/, "");
      if (this.#actions.place().set.find(id)) return { message: say("id-taken", { id }) };
      const outcome = (await this.#accept([[fileName, text]])).get(fileName);
      if (typeof outcome === "object") return outcome;
      await this.#keep(`${id}.md`, text, text);
      this.#publish();
      return id;
    });
  }

  /** For a slide that is only a draft. */
  remove(id: string): Promise<void> {
    return this.#inTurn(async () => {
      this.#drafts.put(`${id}.md`, undefined);
      this.#files.accepted.delete(`${id}.md`);
      void this.#drafts.dropUnusedFiles();
      // The contents would be refused after the next reload if they still listed it.
      const contents = this.#drafts
        .all()
        .get(CONTENTS)
        ?.text.replace(new RegExp(`["']${id}["']\\s*,?(?!\\s*\\w)`), "");
      if (contents !== undefined && (await this.#accept([[CONTENTS, contents]])).get(CONTENTS) === CONTENTS)
        await this.#keep(CONTENTS, contents, contents);
      this.#publish();
    });
  }

  get hasContentsDraft(): boolean {
    return this.#drafts.all().has(CONTENTS);
  }

  discardContents(): Promise<void> {
    return this.#inTurn(async () => {
      const supplied = this.#supplied.get(CONTENTS);
      this.#drafts.put(CONTENTS, undefined);
      this.#files.accepted.delete(CONTENTS);
      if (supplied !== undefined) await this.#accept([[CONTENTS, supplied]]);
      this.#publish();
    });
  }

  /** After a change of language. */
  recompile(): Promise<void> {
    return this.#inTurn(async () => {
      await this.#accept([...this.#files.accepted].map(([name, { text }]) => [name, text]));
      this.#publish();
    });
  }

  /** All that a saved file needs. Rejects if a draft has an error, since the file would lack that work. */
  pack(): Promise<Origin> {
    return this.#inTurn(async () => {
      for (const [name, { text }] of this.#drafts.all())
        if (text !== this.#files.accepted.get(name)?.text) throw new Error(say("unsaved-errors", { name }));
      const all = [...this.#files.accepted];
      const named = all.flatMap(([, { compiled }]) => filesNamedBy(compiled));
      const needsLoose = this.#files.slides.some(({ settings, steps }) =>
        steps.some((step) => !step.files && JSON.stringify([settings, step.settings, step.question]).includes('"own"')),
      );
      return {
        texts: new Map(all.map(([name, { text }]) => [name, text])),
        files: new Map(named.map((name) => [keyOf(name), this.#attachments.get(name) ?? new Blob()])),
        looseFiles: (needsLoose && this.#owner.files.importer.part?.sources) || [],
      };
    });
  }

  #accept(texts: [name: string, text: string][]): Promise<Outcomes> {
    // A slide may name a texture that was dropped before there was any lecture.
    for (const { name, file } of this.#owner.files.importer.part?.sources ?? [])
      if (!this.#attachments.get(name)) this.#attachments.offer(name, file);
    return this.#files.accept(texts);
  }

  async #acceptDrafts(): Promise<Outcomes> {
    const texts: [string, string][] = [];
    for (const [name, { text, good }] of this.#drafts.all()) {
      // The page may have been closed before the latest text was compiled.
      for (const version of new Set([good ?? text, text])) {
        const compiled = await compile(name, version);
        for (const file of "error" in compiled ? [] : filesNamedBy(compiled)) {
          const kept = await this.#drafts.file(file);
          if (kept) this.#attachments.offer(file, kept);
        }
      }
      if (good !== undefined) texts.push([name, good]);
    }
    const outcomes = await this.#accept(texts);
    // An error in one of these is for the editor to show.
    const latest = [...this.#drafts.all()].filter(([, { text, good }]) => text !== good);
    await this.#accept(latest.map(([name, { text }]) => [name, text]));
    return outcomes;
  }

  /** New files may be ones that slides already name. If one is bad, the slide keeps the earlier file. */
  async #relink(earlier: Map<string, Blob | undefined>): Promise<void> {
    for (const [name, { text, compiled }] of this.#files.accepted) {
      const replaced = filesNamedBy(compiled).filter((file) => earlier.get(keyOf(file)));
      if (replaced.length === 0) continue;
      const [outcome, draft] = [(await this.#accept([[name, text]])).get(name), this.#drafts.all().get(name)];
      if (typeof outcome === "object") {
        this.#notify([describe(name, outcome)]);
        for (const file of replaced) this.#attachments.offer(file, earlier.get(keyOf(file)) ?? new Blob());
      } else if (draft) await this.#keep(name, draft.text, text);
    }
  }

  async #keep(name: string, text: string, good: string): Promise<void> {
    let isKept = this.#drafts.put(name, { text, good });
    const compiled = this.#files.accepted.get(name)?.compiled;
    for (const file of compiled ? filesNamedBy(compiled) : [])
      isKept = (await this.#drafts.keepFile(file, this.#attachments.get(file) ?? new Blob())) && isKept;
    if (!isKept) this.#actions.warnOnce(say("not-kept"));
  }

  #publish(): void {
    const { slides, chapters } = this.#files;
    for (const { id, own } of slides) if (own) own.isLocal = this.hasDraft(id);
    this.#owner.replaceSlides(merge(slides, chapters, this.#opensOwn));
  }

  #report(files: NamedFile[], results: Outcomes, isByUser: boolean): Sorted {
    const named = [...this.#files.accepted.values()].flatMap(({ compiled }) => filesNamedBy(compiled).map(keyOf));
    // A draft may have an error only because it lacks the file.
    const waiting = [...this.#drafts.all().values()].filter(({ text, good }) => text !== good);
    const isNamed = (name: string): boolean =>
      named.includes(keyOf(name)) || waiting.some(({ text }) => mentions(text, name));
    const taken = files.flatMap(({ name }): LoadedFile[] => {
      const outcome = results.get(name);
      if (typeof outcome === "object") return [{ name, role: "unused", error: describe(name, outcome) }];
      if (outcome) return [{ name, role: "slides" }];
      return isNamed(name) ? [{ name, role: "support" }] : [];
    });
    const added = this.#actions.place().set.slides.filter(({ id }) => [...results.values()].includes(`${id}.md`));
    if (isByUser && added[0]) this.#actions.set({ slide: added[0].id, step: "1" });
    const news = isByUser && added.length > 0 ? [say("added", { count: added.length })] : [];
    this.#notify([...taken.flatMap(({ error }) => error ?? []), ...news]);
    return { taken, others: files.filter((file) => !taken.some(({ name }) => name === file.name)) };
  }

  #notify(messages: string[]): void {
    const shortened = (text: string): string =>
      text.length > LONGEST_NOTICE ? `${text.slice(0, LONGEST_NOTICE)}…` : text;
    this.#owner.page.notices.add(messages.slice(0, MOST_NOTICES).map(shortened));
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const outcome = this.#queue.then(work);
    this.#queue = outcome.catch(() => undefined);
    return outcome;
  }
}
