// What the page and the compiler's worker send each other. `src/slide_compiler/lecture.rs` writes the JSON.
import type { Chapter, Slide } from "../course/course";

export interface Problem {
  message: string;
  /** From 1. */
  line?: number;
}

export interface Refusal {
  error: Problem;
}

export interface CompiledSlide {
  slide: Slide;
  /** HTML. */
  reading: string;
  aliases: string[];
  terms: { id: string; name: string; also: string[]; definition: string }[];
  /** For each step, the keys of its `toml` block and their values as TOML. */
  stepKeys: [key: string, value: string][][];
}

export type Compiled = CompiledSlide | { chapters: Chapter[] };

export type Request = { kind: "decode"; bytes: Uint8Array } | { kind: "compile"; name: string; text: string };
