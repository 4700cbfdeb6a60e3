// The lecturer's pen: which tool is in hand, the ink of the step on show, and undo.
import styles from "../../../styles/ink.css";
import { addStylesAround } from "../../base/styles";
import type { Actions } from "../../engine/actions";
import { type Ink, InkStore, type Stroke } from "../../model/ink";
import type { Place, SlideSet } from "../../model/slide-set";
import type { PageParts } from "../../widgets/feature";
import { say } from "../../widgets/tool-words";
import { InkLayer } from "./ink-layer";

export type PenTool = Stroke["tool"] | "eraser";

export class Pen {
  tool: PenTool | undefined;
  /** Each step has a blank board of its own, which then covers it. */
  isBoard = false;
  readonly #store: InkStore;
  readonly #layer: InkLayer;
  /** The step's name in the store. Empty unless presenting. */
  #step = "";
  #name = "";
  #set: SlideSet | undefined;
  #ink: Ink = { scene: [], strokes: [] };
  /** By name, the ink before each change. */
  readonly #history = new Map<string, Ink[]>();

  constructor(
    private readonly page: PageParts,
    private readonly actions: Actions,
  ) {
    this.#store = new InkStore(page.host);
    this.#layer = new InkLayer(this, () => page.main);
    addStylesAround(page.root, styles);
    page.root.append(this.#layer.element);
  }

  get strokes(): Stroke[] {
    return this.#ink.strokes;
  }

  toggle(tool: PenTool): void {
    this.tool = this.tool === tool ? undefined : tool;
    this.actions.redraw();
  }

  toggleBoard(): void {
    this.isBoard = !this.isBoard;
    this.tool = this.isBoard ? "pen" : undefined;
    this.actions.redraw();
  }

  putDown(): void {
    this.tool = undefined;
    this.isBoard = false;
    this.actions.redraw();
  }

  add(stroke: Stroke): void {
    let { scene } = this.#ink;
    this.actions.edit((lab) => {
      scene = Object.entries(lab.differences()).filter(([name]) => name !== "deck");
    });
    this.#change({ scene, strokes: [...this.strokes, stroke] });
  }

  erase(strokes: Stroke[]): void {
    if (strokes.length > 0) this.#change({ ...this.#ink, strokes: this.strokes.filter((it) => !strokes.includes(it)) });
  }

  /** After a reload there is no history, and the latest stroke goes. */
  undo(): void {
    this.#keep(this.#history.get(this.#name)?.pop() ?? { ...this.#ink, strokes: this.strokes.slice(0, -1) });
  }

  show(place: Place, isPresenting: boolean): void {
    const step = isPresenting ? InkStore.nameOf(place, false) : "";
    if (step !== this.#step) this.isBoard = false;
    if (!isPresenting) this.tool = undefined;
    const name = step && InkStore.nameOf(place, this.isBoard);
    // A corrected PDF moves the ink to other pages.
    if (name !== this.#name || place.set !== this.#set) this.#ink = this.#store.get(name);
    this.#set = place.set;
    this.#step = step;
    this.#name = name;
    this.page.root.classList.toggle("inking", this.tool !== undefined);
    this.#layer.show();
  }

  #change(ink: Ink): void {
    this.#history.set(this.#name, [...(this.#history.get(this.#name) ?? []), this.#ink]);
    this.#keep(ink);
  }

  #keep(ink: Ink): void {
    this.#ink = ink;
    if (!this.#store.put(this.#name, ink)) this.actions.warnOnce(say("ink-not-kept"));
    this.#layer.show();
    this.actions.redraw();
  }
}
