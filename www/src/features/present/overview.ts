// Every slide of the deck at a glance, each with the picture and the diagram of its first step.

import styles from "../../../styles/decks.css";
import { button, make, withMarkup } from "../../base/dom";
import { addStylesAround } from "../../base/styles";
import { text } from "../../base/text";
import type { Actions } from "../../engine/actions";
import type { Step } from "../../model/course";
import { entranceOf } from "../../model/slide-set";
import { makeDialog } from "../../widgets/dialog";
import { STILL_SIZE, stillFigure } from "../../widgets/figure";
import { miniature } from "./miniature";

export class Overview {
  readonly element: HTMLDialogElement;
  readonly #cards = make("div", { class: "cards" });
  readonly #pictures = new Map<Step, Element>();

  constructor(private readonly actions: Actions) {
    this.element = makeDialog("overview", text("tool-overview"), this.#cards);
  }

  async open(): Promise<void> {
    addStylesAround(this.element, styles);
    const { runs, slide: current, number } = this.actions.place();
    const cards = runs.map((run) => {
      const { slide } = run;
      const isCurrent = slide === current && run.first <= number && number <= run.last;
      const go = (): void => {
        this.element.close();
        this.actions.set(entranceOf(run));
      };
      const frame = make("span", { class: "miniature", "aria-hidden": "true" });
      const step = slide.steps[run.first - 1] ?? slide.steps[0];
      const pictures = make("span", { class: "miniatures" }, miniature(run), step.lead !== "text" && frame);
      const card = button({ "aria-current": String(isCurrent) }, go, pictures, slide.topic);
      return { run, step, frame, isCurrent, card };
    });
    this.#cards.replaceChildren(...cards.map(({ card }) => card));
    this.element.showModal();
    cards.find(({ isCurrent }) => isCurrent)?.card.focus();

    const lab = await this.actions.withEngine((engine) => engine.makeLab());
    for (const { run, step, frame } of cards.filter(({ step }) => step.lead !== "text")) {
      if (!this.element.open) break;
      if (!this.#pictures.has(step)) {
        // One at a time, because the first use of a material takes a moment.
        await new Promise((resolve) => setTimeout(resolve));
        lab.open(Object.entries(entranceOf(run)));
        const picture = step.picture && withMarkup(make("span", { class: "slide-picture" }), step.picture);
        this.#pictures.set(step, picture || stillFigure(lab.diagram(...STILL_SIZE)));
      }
      frame.append(this.#pictures.get(step) ?? "");
    }
    lab.free();
  }
}
