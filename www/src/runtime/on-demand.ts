// Dialogs and panels whose code is fetched when they are first used.

import { text } from "../course/course";
import { loadToolWords } from "../language/translation";
import type { Actions } from "./actions";
import { lazyImport } from "./lazy-import";

type Extras = typeof import("./extras");

function lazily<Module>(load: () => Promise<Module>): () => Promise<Module> {
  const loadModule = lazyImport(load);
  return () =>
    Promise.all([loadModule(), loadToolWords()]).then(
      ([module]) => module,
      () => Promise.reject(new Error(text("no-extras"))),
    );
}

export const loadExtras: () => Promise<Extras> = lazily(() => import("./extras"));
export const loadChecker: () => Promise<typeof import("../exercises/checker")> = lazily(
  () => import("../exercises/checker"),
);
/** With the editor, which nothing else needs. */
export const loadExercisePanel: () => Promise<typeof import("../exercises/panel")> = lazily(
  () => import("../exercises/panel"),
);
export const loadWorkDialog: () => Promise<typeof import("../exercises/work-dialog")> = lazily(
  () => import("../exercises/work-dialog"),
);
export const loadLecture: () => Promise<typeof import("../lecture/lecture")> = lazily(
  () => import("../lecture/lecture"),
);
export const loadSlideEditor: () => Promise<typeof import("../lecture/editor-panel")> = lazily(
  () => import("../lecture/editor-panel"),
);

export class OnDemand<Part> {
  /** Undefined until its first use. */
  part: Part | undefined;
  readonly #actions: Actions;
  readonly #make: (extras: Extras) => Part;

  constructor(actions: Actions, make: (extras: Extras) => Part) {
    [this.#actions, this.#make] = [actions, make];
  }

  async get(): Promise<Part> {
    const extras = await loadExtras();
    this.part ??= this.#make(extras);
    return this.part;
  }

  /** Tells the user if the code does not arrive. */
  use(work: (part: Part) => void): void {
    this.get().then(work, (error: Error) => this.#actions.notify(error.message));
  }
}

/** Puts a dialog into `parent` and passes it through. */
export function placed<Part extends { element: HTMLElement }>(parent: Element | null, part: Part): Part {
  parent?.append(part.element);
  return part;
}
