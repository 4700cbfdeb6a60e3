// The little about the user's files that is in the first download: the drop target, and what a new engine needs.
import type { Actions } from "../actions";
import { type Settings, text } from "../course";
import type { Engine } from "../engine";
import type { Page } from "../page";
import type { Desk } from "./desk";

export class OwnFiles {
  readonly #page: Page;
  readonly #actions: Actions;
  /** As the worker made them, to outlast any engine. */
  #pieces: Uint8Array[] = [];
  #version = 0;
  #desk: Desk | undefined;

  constructor(page: Page, actions: Actions) {
    [this.#page, this.#actions] = [page, actions];
    const { root } = page;
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (event.type === "dragover") root.dataset.drop = text("files-drop");
      else delete root.dataset.drop;
      if (event.type !== "drop") return;
      // A transfer is emptied when the event ends.
      const items = [...event.dataTransfer.items].filter(({ kind }) => kind === "file");
      const dropped = items.map((item) => ({ file: item.getAsFile(), entry: item.webkitGetAsEntry() }));
      this.#withDesk((desk) => desk.drop(dropped));
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) root.addEventListener(type, onDrag);
  }

  async desk(): Promise<Desk> {
    const { Desk } = await import("./desk").catch(() => Promise.reject(new Error(text("files-no-program"))));
    this.#desk ??= new Desk(this.#page, this.#actions, (pieces, engine) => {
      this.#pieces = pieces;
      this.#version++;
      this.giveTo(engine);
    });
    return this.#desk;
  }

  giveTo(engine: Engine): void {
    engine.lab.holdFiles(this.#pieces);
    engine.filesVersion = this.#version;
  }

  togglePanel(): void {
    this.#withDesk((desk) => desk.panel.toggle());
  }

  show(settings: Settings): void {
    this.#desk?.panel.showSettings(settings);
  }

  #withDesk(work: (desk: Desk) => void): void {
    this.desk().then(work, (error: Error) => this.#actions.notify(error.message));
  }
}
