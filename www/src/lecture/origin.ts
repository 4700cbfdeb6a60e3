import type { NamedFile } from "../files/folders";

export const MOST_SLIDES = 100;

/** A lecture as a page supplies it, before any draft. */
export interface Origin {
  /** The slides and the contents, by file name. */
  texts: Map<string, string>;
  /** What the slides name. */
  files: Map<string, Blob>;
  /** Textures and a model that no slide names. They are what `own` stands for by default. */
  looseFiles: NamedFile[];
}
