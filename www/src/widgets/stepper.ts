// The bar at the bottom: Back, a dot for each step, Show me and Next.

import { button, icon, make } from "../base/dom";
import { text } from "../base/text";
import type { Actions } from "../engine/actions";
import type { Slide } from "../model/course";
import { SANDBOX } from "../model/opening";
import { storedAnswer } from "../model/progress";
import { isLesson, neighbour, type Place } from "../model/slide-set";
import { PlayButton } from "./play-button";

export class Stepper {
  readonly element: HTMLElement;
  readonly #nextLabel = make("span");
  readonly #back = button({}, () => this.move(-1), icon("back"), make("span", {}, text("back")));
  readonly #next = button({ class: "primary" }, () => this.move(1), this.#nextLabel, icon("next"));
  readonly #showMe: PlayButton;
  readonly #dots = make("div", { class: "dots" });
  readonly #count = make("span", { class: "count" });
  #place: Place | undefined;
  #dotsOf: Slide["steps"] | undefined;

  constructor(private readonly actions: Actions) {
    this.#showMe = new PlayButton(actions);
    const onward = make("div", { class: "onward" }, this.#showMe.element, this.#next);
    const middle = make("div", { class: "progress" }, this.#dots, this.#count);
    this.element = make("nav", { class: "stepper", "aria-label": text("steps") }, this.#back, middle, onward);
  }

  /**
   * A clicker plays a step's demonstration, or shows a question's answer, before it moves on. The sandbox has no
   * steps, and a stray arrow key must not lead out of it, but a clicker must.
   */
  moveByKey(direction: 1 | -1, isPresenting: boolean): void {
    const isOnward = isPresenting && direction > 0;
    const { question } = this.actions.place().step;
    if (isOnward && question && this.actions.settings().answer === "0")
      this.actions.set({ answer: String(question.right) });
    else if (isOnward && this.actions.isDemoDue()) this.actions.play();
    else if (isPresenting || this.#place?.slide.id !== SANDBOX) this.move(direction);
  }

  /** False at the end of the deck. */
  move(direction: 1 | -1): boolean {
    const destination = this.#place && neighbour(this.#place, direction);
    if (destination) this.actions.set(destination);
    // A clicker can send several presses within one frame.
    if (destination && this.#place) this.#place = this.actions.place();
    return destination !== undefined;
  }

  showPlaying(isPlaying: boolean): void {
    this.#showMe.show(isPlaying);
  }

  show(place: Place): void {
    this.#showMe.element.hidden = place.step.demo === undefined;
    const { slide, number } = place;
    if (slide.steps !== this.#dotsOf) this.#makeDots(slide);
    this.#dotsOf = slide.steps;
    this.#place = place;
    for (const [index, dot] of [...this.#dots.children].entries()) {
      dot.classList.toggle("reached", index < number);
      const isAnswered = storedAnswer(slide, index + 1) !== undefined;
      dot.classList.toggle("answered", isAnswered);
      dot.ariaDescription = isAnswered ? text("answered") : null;
      dot.setAttribute("aria-current", index + 1 === number ? "step" : "false");
    }
    this.element.classList.toggle("unused", !isLesson(slide) && !place.deck.includes(slide));
    // A page of a deck or a PDF is counted among the others of its file.
    const pages = place.step.painter ? place.set.slides.filter(({ own }) => own?.file === slide.own?.file) : [];
    this.#dots.hidden = pages.length > 1 && slide.steps.length === 1;
    this.#count.textContent =
      pages.length > 1
        ? `${pages.indexOf(slide) + 1} / ${pages.length}`
        : text("step", { step: number, count: slide.steps.length });
    this.#back.disabled = !neighbour(place, -1);
    this.#next.disabled = !neighbour(place, 1);
    const next = neighbour(place, 1)?.slide;
    this.#nextLabel.textContent = text(
      next === SANDBOX ? "sandbox" : next && !place.step.painter ? "next-lesson" : "next",
    );
  }

  #makeDots({ steps }: Slide): void {
    const dots = steps.map(({ title }, index) => {
      const name = text("go-to-step", { step: index + 1, title });
      return button({ title: name, "aria-label": name }, () => this.actions.set({ step: String(index + 1) }));
    });
    this.#dots.replaceChildren(...dots);
  }
}
