// The files of a lecture that have no error, each compiled and tied to what it names.
import type { Chapter, Slide } from "../course/course";
import { type Attachments, baseName } from "./attachments";
import { compile } from "./compiler";
import { link, targetsOf } from "./linking";
import { MOST_SLIDES } from "./origin";
import type { Compiled, Problem } from "./protocol";
import { say } from "./words";

export const CONTENTS = "contents.toml";

interface Accepted {
  text: string;
  compiled: Compiled;
  linked: { slide: Slide } | { chapters: Chapter[] };
}

/** By the name that a file came with: its canonical name, or its error. */
export type Outcomes = Map<string, string | Problem>;

/** The name under which the lecture has a file. `Week 3.md` is `week-3.md`. */
export function canonicalName(compiled: Compiled): string {
  return "slide" in compiled ? `${compiled.slide.id}.md` : CONTENTS;
}

export class CompiledFiles {
  /** By canonical name, in the order in which they came. */
  readonly accepted = new Map<string, Accepted>();
  readonly #attachments: Attachments;

  constructor(attachments: Attachments) {
    this.#attachments = attachments;
  }

  get slides(): Slide[] {
    return [...this.accepted.values()].flatMap(({ linked }) => ("slide" in linked ? linked.slide : []));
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
      const compiled = await compile(baseName(name).toLowerCase(), text);
      if ("error" in compiled) outcomes.set(name, compiled.error);
      else candidates.push({ name, text, compiled });
    }

    // The contents come last, so that they can list only slides that were accepted.
    candidates.sort((one, other) => Number("chapters" in one.compiled) - Number("chapters" in other.compiled));
    for (const { name, text, compiled } of candidates) {
      const key = canonicalName(compiled);
      const files = [...this.accepted.values(), ...(key === CONTENTS ? [] : candidates)];
      const targets = files.flatMap((file) => targetsOf(file.compiled));
      const isFull = key !== CONTENTS && !this.accepted.has(key) && this.slides.length >= MOST_SLIDES;
      const linked = await link(compiled, text, targets, this.#attachments);
      if (isFull) outcomes.set(name, { message: say("too-many", { most: MOST_SLIDES }) });
      else if ([...outcomes.values()].includes(key)) outcomes.set(name, { message: say("id-taken", { id: key }) });
      else if ("error" in linked) outcomes.set(name, linked.error);
      else {
        this.accepted.set(key, { text, compiled, linked });
        outcomes.set(name, key);
      }
    }
    return outcomes;
  }
}
