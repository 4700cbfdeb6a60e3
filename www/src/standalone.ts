// What only a lab that is the whole page may do: keep the address and the title, and take the keys.
import { type Assignments, placeOf, type Settings, settingNames, text } from "./course";

export interface StandaloneTarget {
  open(assignments: Assignments): void;
  move(direction: 1 | -1): void;
}

/** Safari refuses more than 100 changes of address in a short time, which one drag would exceed. */
const PAUSE_MS = 350;
const STEP_KEYS: Record<string, 1 | -1> = { PageDown: 1, PageUp: -1, ArrowRight: 1, ArrowLeft: -1 };

function isSetting(key: string): boolean {
  return settingNames.includes(key.trim().toLowerCase());
}

/** Keys that are not settings belong to trackers and course platforms, and are left alone. */
export function settingsInAddress(): Assignments {
  return [...new URLSearchParams(location.search)].filter(([key]) => isSetting(key));
}

export class Standalone {
  #slide: string | undefined;
  #waiting: Settings | undefined;
  #pause: number | undefined;

  constructor(target: StandaloneTarget, signal: AbortSignal) {
    const onHistory = (): void => {
      this.#slide = this.#waiting = undefined;
      target.open(settingsInAddress());
    };
    const onKey = (event: KeyboardEvent): void => {
      const direction = STEP_KEYS[event.key];
      if (!direction || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
      const owners = event.key.startsWith("Arrow") ? "input, select, dialog, .listing" : "select, dialog, .listing";
      if (event.composedPath().some((node) => node instanceof Element && node.matches(owners))) return;
      event.preventDefault();
      target.move(direction);
    };
    addEventListener("popstate", onHistory, { signal });
    addEventListener("keydown", onKey, { signal });
  }

  /** Each new slide is an entry in the history; any other change replaces the current one. */
  show(differences: Settings, atOnce: boolean): void {
    document.title = `${placeOf(differences).slide.title} · ${text("name")}`;
    const isNewSlide = this.#slide !== undefined && this.#slide !== differences.slide;
    this.#slide = differences.slide;
    // In a frame, the history belongs to the page around it.
    if (isNewSlide && window.top === window) {
      this.#writeWaiting();
      history.pushState(null, "");
    }
    this.#waiting = differences;
    if (atOnce || isNewSlide || this.#pause === undefined) this.#writeWaiting();
  }

  #writeWaiting(): void {
    clearTimeout(this.#pause);
    this.#pause = undefined;
    if (!this.#waiting) return;
    const foreign = [...new URLSearchParams(location.search)].filter(([key]) => !isSetting(key));
    const query = `?${new URLSearchParams([...Object.entries(this.#waiting), ...foreign])}`.replaceAll("%2C", ",");
    this.#waiting = undefined;
    if (query === location.search) return;
    history.replaceState(null, "", query + location.hash);
    this.#pause = setTimeout(() => this.#writeWaiting(), PAUSE_MS);
  }
}
