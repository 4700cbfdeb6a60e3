// What printing gives: every step of the deck, with its view, its diagram and its words.
import { deckOf, type Question, type Settings, type Slide, type Step, text } from "../course";
import { make, withMarkup } from "../dom";
import type { Engine, Lab } from "../engine";
import { STILL_SIZE, stillDiagram, stillFigure } from "../figure";
import { showLiveNumbers } from "../live";
import type { View } from "../view";
import { loadWordsNow } from "../words";

/** The GPU can draw only a lab of its own build, which may not have every diagram yet. */
interface Labs {
  forWords: Lab;
  forPictures: Lab;
}

export class Handout {
  readonly #root: HTMLElement;
  readonly #view: View;
  #sheet: HTMLElement | undefined;

  constructor(root: HTMLElement, view: View) {
    [this.#root, this.#view] = [root, view];
  }

  /** All in one go, because the browser prints as soon as `beforeprint` returns. */
  prepare(settings: Settings, engine: Engine): void {
    loadWordsNow();
    const labs: Labs = { forWords: engine.makeWholeLabNow(), forPictures: engine.makeLab() };
    this.remove();
    this.#sheet = make(
      "div",
      { class: "lab handout" },
      ...deckOf(settings).map((slide) => printSlide(slide, labs, engine)),
    );
    this.#root.after(this.#sheet);
    this.#view.invalidate();
    labs.forWords.free();
    labs.forPictures.free();
  }

  remove(): void {
    this.#sheet?.remove();
  }
}

function printSlide(slide: Slide, labs: Labs, engine: Engine): HTMLElement {
  const steps = slide.steps.map((step, index) => {
    labs.forWords.open([
      ["slide", slide.id],
      ["step", String(index + 1)],
      ["antialias", "off"],
    ]);
    return printStep(step, index === 0 ? slide.title : "", labs, engine);
  });
  const answers = slide.steps.flatMap(({ question }) => (question ? [printAnswer(question)] : []));
  const key =
    answers.length > 0
      ? [
          make(
            "div",
            { class: "sheet-step prose" },
            make("h3", {}, text("handout-answers")),
            make("ol", {}, ...answers),
          ),
        ]
      : [];
  return make("section", {}, ...steps, ...key);
}

function printStep(
  step: Step,
  slideTitle: string,
  { forWords: lab, forPictures }: Labs,
  { screen }: Engine,
): HTMLElement {
  const pictures = make("div", { class: "pictures" });
  if (screen) {
    const canvas = make("canvas", { width: STILL_SIZE[0], height: STILL_SIZE[1] });
    forPictures.open(Object.entries(lab.staged()));
    screen.gpu.draw(forPictures, ...STILL_SIZE);
    canvas.getContext("2d", { willReadFrequently: true })?.drawImage(screen.canvas, 0, 0);
    pictures.append(make("div", { class: "view" }, canvas, stillFigure(lab.overlay(...STILL_SIZE))));
  }
  if (step.diagram) pictures.append(make("div", { class: "diagram" }, stillDiagram(lab)));
  const formula = withMarkup(make("div", { class: "formula" }), step.formula);
  showLiveNumbers(formula, lab.get(), lab.readouts());
  const prose = withMarkup(make("div", { class: "prose" }), step.prose);
  if (step.question)
    prose.append(make("ol", { type: "A" }, ...step.question.choices.map((choice) => withMarkup(make("li"), choice))));
  const titles = [...(slideTitle ? [make("h2", {}, slideTitle)] : []), make("h3", {}, step.title)];
  return make("div", { class: "sheet-step" }, ...titles, pictures, prose, formula);
}

function printAnswer({ right, explanation }: Question): HTMLElement {
  const answer = withMarkup(make("li"), explanation);
  answer.firstElementChild?.prepend(make("b", {}, `${"ABC"[right - 1]}.`), " ");
  return answer;
}
