// The little about the user's files that is in the first download: the drop target, and what a new engine needs.

import { type Settings, type Step, text } from "../course/course";
import type { Place } from "../course/slide-set";
import type { OwnSlides } from "../lecture/entry-points";
import type { Actions } from "../runtime/actions";
import type { Engine } from "../runtime/engine";
import { OnDemand } from "../runtime/on-demand";
import type { Page } from "../ui/page";
import type { ImportController } from "./import-controller";

/** The parts of a session that files need. */
export interface FilesOwner {
  readonly page: Page;
  readonly ownSlides: OwnSlides;
}

export class UserFiles {
  readonly importer: OnDemand<ImportController>;
  /** As the worker made them, to outlast any engine. */
  #pieces: Uint8Array[] = [];
  /** The files that the present step names. They take the place of the user's, until the user drops others. */
  #ofStep: Uint8Array[] | undefined;
  #held: Uint8Array[] = this.#pieces;
  #version = 0;

  constructor(owner: FilesOwner, actions: Actions) {
    const hold = (pieces: Uint8Array[], engine: Engine): void => {
      this.#pieces = pieces;
      this.#hold(pieces, engine);
    };
    this.importer = new OnDemand(actions, ({ ImportController }) => new ImportController(owner, actions, hold));
    this.moveTo(owner.page);
  }

  /** Takes the drops on `page`, and shows the panel there. */
  moveTo(page: Page): void {
    this.importer.part?.remakePanel();
    const { root } = page;
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (event.type === "dragover") root.dataset.drop = text("files-drop");
      else delete root.dataset.drop;
      if (event.type !== "drop") return;
      const files = [...event.dataTransfer.files];
      if (files.length > 0 && files.every(({ name }) => /\.json$/i.test(name))) {
        void page.exercises.openWork(files);
        return;
      }
      // A transfer is emptied when the event ends.
      const items = [...event.dataTransfer.items].filter(({ kind }) => kind === "file");
      const dropped = items.map((item) => ({ file: item.getAsFile(), entry: item.webkitGetAsEntry() }));
      this.importer.use((importer) => importer.drop(dropped));
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) root.addEventListener(type, onDrag);
  }

  giveTo(engine: Engine): void {
    engine.lab.holdFiles(this.#held);
    engine.filesVersion = this.#version;
  }

  /** Call it before the step is drawn. */
  holdFor({ step }: Place, engine: Engine | undefined): void {
    if (step.pieces === this.#ofStep) return;
    this.#ofStep = step.pieces;
    this.#hold(step.pieces ?? this.#pieces, engine);
  }

  /** Whether the scene has the files that its step names, and not those that the user has dropped since. */
  get showsStepFiles(): boolean {
    return this.#held === this.#ofStep;
  }

  /** What `own` stands for in a step. */
  piecesFor({ pieces }: Step): Uint8Array[] {
    return pieces ?? this.#pieces;
  }

  #hold(pieces: Uint8Array[], engine: Engine | undefined): void {
    this.#held = pieces;
    this.#version++;
    if (engine) this.giveTo(engine);
  }

  togglePanel(): void {
    this.importer.use((importer) => importer.panel.toggle());
  }

  show(settings: Settings): void {
    this.importer.part?.panel.showSettings(settings);
  }
}
