// The step's diagram, or a lecturer's picture in its place.
import { make, withMarkup } from "../base/dom";
import type { Actions } from "../engine/actions";
import type { Engine } from "../engine/engine";
import type { Step } from "../model/course";
import { FigurePanel } from "./figure";

export class DiagramPanel {
  readonly figure: FigurePanel = new FigurePanel((handle, to) =>
    this.actions.edit((lab) => lab.dragInDiagram(...this.figure.size, handle, ...to)),
  );
  readonly #picture = make("div", { class: "slide-picture" });
  readonly element = make("div", { class: "diagram" }, this.figure.svg, this.#picture);
  #step: Step | undefined;

  constructor(private readonly actions: Actions) {}

  show(step: Step, engine: Engine | undefined, zoom: number): void {
    if (step.picture !== this.#step?.picture) withMarkup(this.#picture, step.picture ?? "");
    const draw = (): void => engine && this.figure.show(zoom, (...size) => engine.lab.diagram(...size));
    if (step !== this.#step && engine?.lab.motionTime() !== undefined) this.figure.fadingIn(draw);
    else draw();
    this.#step = step;
  }
}
