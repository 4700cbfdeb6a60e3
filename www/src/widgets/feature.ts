import type { Engine } from "../engine/engine";
import type { Settings } from "../model/course";
import type { Place } from "../model/slide-set";
import type { View } from "./view";

/** A part of the page that follows the lab. `app/page.ts` lists them, and none imports another. */
export interface Feature {
  /** Called in each frame, after the step's words are on the page and before its pictures are drawn. */
  show(place: Place, settings: Settings, engine: Engine | undefined): void;
}

/** What the page gives each feature. */
export interface PageParts {
  host: HTMLElement;
  root: HTMLElement;
  main: HTMLElement;
  view: View;
  /** Resolves when a page of a PDF is drawn. */
  painted(): Promise<void>;
  /** Aborts when the page is replaced by one in another language. */
  signal: AbortSignal;
}
