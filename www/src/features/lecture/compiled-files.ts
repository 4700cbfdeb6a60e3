// The files of a lecture that have no error, each compiled and tied to what it names.

import type { FileError } from "../../../generated/types";
import type { Chapter, Slide } from "../../model/course";
import { translation } from "../../model/translation";
import { type Attachments, baseName, keyOf } from "./attachments";
import { type Compiled, compile, type Refusal } from "./compiler";
import { filesNamedBy, type LinkedSlides, link, targetsOf } from "./linking";
import { MOST_MEGABYTES_IN_ALL, MOST_SLIDES } from "./origin";
import { say } from "./words";

export const CONTENTS = "contents.toml";

interface Accepted {
  text: string;
  compiled: Compiled;
  /** Its pictures, textures and models. */
  named: string[];
  linked: LinkedSlides | { chapters: Chapter[] };
}

/** By the name that a file came with: its canonical name, or its error. */
export type Outcomes = Map<string, string | FileError>;

/** The name under which the lecture has a file. `Week 3.md` is `week-3.md`. */
export function canonicalName(compiled: Compiled): string {
  if ("chapters" in compiled) return CONTENTS;
  return `${"slide" in compiled ? compiled.slide.id : compiled.id}.md`;
}

export class CompiledFiles {
  /** By canonical name, in the order in which they came. */
  readonly accepted = new Map<string, Accepted>();
  readonly #latest = new Map<string, { source: string; compiled: Compiled }>();

  constructor(private readonly attachments: Attachments) {}

  get slides(): Slide[] {
    return [...this.accepted.values()].flatMap(({ linked }) => ("slides" in linked ? linked.slides : []));
  }

  /** A chapter for each deck and each PDF. */
  get decks(): Chapter[] {
    return [...this.accepted.values()].flatMap(({ linked }) =>
      "title" in linked && linked.title
        ? { id: "", title: linked.title, slides: linked.slides.map(({ id }) => id) }
        : [],
    );
  }

  /** What the lab has left out of a file that it has accepted. */
  noticesOf(name: string): FileError[] {
    const linked = this.accepted.get(name)?.linked;
    return linked && "notices" in linked ? linked.notices : [];
  }

  get chapters(): Chapter[] {
    const contents = this.accepted.get(CONTENTS)?.linked;
    return contents && "chapters" in contents ? contents.chapters : [];
  }

  /** Compiles each file, and takes in those without an error. They may link to each other. */
  async accept(texts: [name: string, text: string][]): Promise<Outcomes> {
    const outcomes: Outcomes = new Map();
    const candidates: { name: string; text: string; compiled: Compiled }[] = [];
    for (const [name, text] of texts) {
      const compiled = await this.#compile(baseName(name).toLowerCase(), text);
      if ("error" in compiled) outcomes.set(name, compiled.error);
      else candidates.push({ name, text, compiled });
    }

    // The contents come last, so that they can list only slides that were accepted.
    candidates.sort((one, other) => Number("chapters" in one.compiled) - Number("chapters" in other.compiled));
    for (const { name, text, compiled } of candidates) {
      const key = canonicalName(compiled);
      const files = [...this.accepted.values(), ...(key === CONTENTS ? [] : candidates)];
      const targets = [
        ...this.slides.map(({ id }) => `slide:${id}`),
        ...files.flatMap((file) => targetsOf(file.compiled)),
      ];
      const isFull = key !== CONTENTS && !this.accepted.has(key) && this.#fileCount >= MOST_SLIDES;
      const linked = await link(compiled, text, targets, this.attachments);
      const taken = "slides" in linked && linked.slides.find(({ id }) => this.#isInOtherFile(id, key));
      if (isFull) outcomes.set(name, { message: say("too-many", { most: MOST_SLIDES }) });
      else if ([...outcomes.values()].includes(key)) outcomes.set(name, { message: say("id-taken", { id: key }) });
      else if (taken) outcomes.set(name, { message: say("id-taken", { id: taken.id }) });
      else if (this.#bytesWith(key, compiled) > 1e6 * MOST_MEGABYTES_IN_ALL)
        outcomes.set(name, { message: say("large-lecture", { most: MOST_MEGABYTES_IN_ALL }) });
      else if ("error" in linked) outcomes.set(name, linked.error);
      else {
        this.accepted.set(key, { text, compiled, named: filesNamedBy(compiled), linked });
        outcomes.set(name, key);
      }
    }
    return outcomes;
  }

  get #fileCount(): number {
    return this.accepted.size - Number(this.accepted.has(CONTENTS));
  }

  /** `week-3.md`, `Week 3.pdf` and `week-3-1.md` could each have a slide `week-3-1`. */
  #isInOtherFile(id: string, key: string): boolean {
    return [...this.accepted].some(
      ([name, { linked }]) => name !== key && "slides" in linked && linked.slides.some((slide) => slide.id === id),
    );
  }

  /** Of all files that the slides would name if `compiled` were the one called `key`. */
  #bytesWith(key: string, compiled: Compiled): number {
    const others = [...this.accepted].flatMap(([name, file]) => (name === key ? [] : file.named));
    const names = new Set([...others, ...filesNamedBy(compiled)].map(keyOf));
    return [...names].reduce((sum, name) => sum + (this.attachments.get(name)?.size ?? 0), 0);
  }

  /** The whole lecture is put together again after each change in another tab, and most of its files are the same. */
  async #compile(name: string, text: string): Promise<Compiled | Refusal> {
    const source = `${translation.code}\n${text}`;
    const known = this.#latest.get(name);
    const compiled = known?.source === source ? known.compiled : await compile(name, text);
    if (!("error" in compiled)) this.#latest.set(name, { source, compiled });
    return compiled;
  }
}
