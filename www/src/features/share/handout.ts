// What printing gives: every step of the deck, with its view, its diagram and its words.

import { make, type Point, withMarkup } from "../../base/dom";
import { text } from "../../base/text";
import type { Engine } from "../../engine/engine";
import type { HeldFiles } from "../../engine/held-files";
import { runAllJobsNow } from "../../engine/jobs";
import type { Painter, Question, Slide, Step } from "../../model/course";
import type { Run, Stop } from "../../model/deck";
import { type Ink, InkStore, type Panel, type Stroke } from "../../model/ink";
import { loadSlideTextNow } from "../../model/slide-text";
import type { PageParts } from "../../widgets/feature";
import { STILL_SIZE, stillFigure } from "../../widgets/figure";
import { strokePicture } from "../../widgets/ink-picture";
import { showLiveNumbers } from "../../widgets/live-numbers";

interface Printer {
  /** A spare one, which is opened at each step in turn. */
  lab: Engine["lab"];
  screen: Engine["screen"];
  files: HeldFiles;
  root: HTMLElement;
  inkOn(stop: Stop, isBoard: boolean): Ink;
}

export class Handout {
  #sheet: HTMLElement | undefined;
  /** Each frees a page of a PDF that was drawn for printing. */
  #prepared: (() => void)[] = [];

  constructor(private readonly page: PageParts) {}

  static needsPreparing(deck: Slide[]): boolean {
    return deck.some(({ steps }) => steps[0].painter?.prepare);
  }

  async preparePages(deck: Slide[]): Promise<void> {
    for (const { steps } of deck) {
      const free = await steps[0].painter?.prepare?.();
      if (free) this.#prepared.push(free);
    }
  }

  /** All in one go, because the browser prints as soon as `beforeprint` returns. */
  prepare(runs: Run[], engine: Engine, files: HeldFiles): void {
    const { host, root, view } = this.page;
    loadSlideTextNow(runs.map(({ slide }) => slide));
    const store = InkStore.isShared ? new InkStore(host) : undefined;
    const printer: Printer = {
      lab: engine.makeLab(),
      screen: engine.screen,
      files,
      root,
      inkOn: (stop, isBoard) => store?.get(InkStore.nameOf(stop, isBoard)) ?? { scene: [], strokes: [] },
    };
    this.#sheet?.remove();
    this.#sheet = make("div", { class: "lab handout", lang: root.lang }, ...runs.map((run) => printRun(run, printer)));
    root.after(this.#sheet);
    view.invalidate();
    printer.lab.free();
  }

  remove(): void {
    this.#sheet?.remove();
    for (const free of this.#prepared.splice(0)) free();
  }
}

function printRun(run: Run, printer: Printer): HTMLElement {
  const { slide } = run;
  const steps = slide.steps.slice(run.first - 1, run.last);
  const questions = steps.flatMap(({ question }) => question ?? []);
  const printed = steps.flatMap((step, index) => {
    const stop = { slide, number: run.first + index };
    const { scene, strokes } = printer.inkOn(stop, false);
    const on = (panel: Panel): Stroke[] => strokes.filter((stroke) => stroke.panel === panel);
    const loose = [on("screen"), printer.inkOn(stop, true).strokes].flatMap(printLooseInk);
    // Of a page whose bullets come in turn, only the whole is printed.
    const isPartial = step.page?.includes('data-click="later"') && index < steps.length - 1 && strokes.length === 0;
    if (step.painter) return [...(isPartial ? [] : [printPage(step.painter, on("page"), printer.root)]), ...loose];

    if (slide.own && [...slide.settings, ...step.settings].some(([, value]) => value === "own"))
      printer.lab.holdFiles(printer.files.piecesFor(step));
    printer.lab.open([
      ...(strokes.length > 0 ? scene : []),
      ["slide", slide.id],
      ["step", String(stop.number)],
      ["antialias", "off"],
    ]);
    runAllJobsNow(printer.lab);
    const title = make("h3", {}, step.question ? `${questions.indexOf(step.question) + 1}. ${step.title}` : step.title);
    return [printStep(step, [...(index === 0 ? printHeading(slide) : []), title], printer, on), ...loose];
  });
  const answers = make("ol", {}, ...questions.map(printAnswer));
  const key = make("div", { class: "sheet-step prose" }, make("h3", {}, text("handout-answers")), answers);
  return make("section", {}, ...printed, questions.length > 0 && key);
}

/** A page's type is fitted by measuring it, and the handout has no size until it is printed. */
function printPage(painter: Painter, strokes: Stroke[], root: HTMLElement): HTMLElement {
  const box = root.appendChild(make("div", { class: "printed-page" }));
  painter.paintNow(box);
  box.firstElementChild?.append(...strokes.map(strokePicture));
  return make("div", { class: "sheet-step" }, box);
}

/** What was drawn on the board, or beside the panels. */
function printLooseInk(strokes: Stroke[]): HTMLElement[] {
  return strokes[0] ? [withInk(make("div", { class: "sheet-step printed-board" }), strokes)] : [];
}

/** The panel takes the shape that it had under the pen. */
function withInk(panel: HTMLElement, strokes: Stroke[]): HTMLElement {
  panel.style.aspectRatio = strokes.at(-1)?.size.join(" / ") ?? "";
  panel.append(...strokes.map(strokePicture));
  return panel;
}

function printHeading({ topic, title }: Slide): HTMLElement[] {
  return [make("h2", {}, topic), ...(title === topic ? [] : [make("p", { class: "claim" }, title)])];
}

function printStep(
  step: Step,
  titles: HTMLElement[],
  { lab, screen }: Printer,
  inkOn: (panel: Panel) => Stroke[],
): HTMLElement {
  const pictures = make("div", { class: "pictures" });
  const sizeOf = (panel: Panel): Point => inkOn(panel).at(-1)?.size ?? STILL_SIZE;
  if (screen && step.lead !== "text") {
    const [width, height] = sizeOf("view").map(Math.round) as Point;
    const canvas = make("canvas", { width, height });
    screen.gpu.draw(lab, width, height);
    canvas.getContext("2d", { willReadFrequently: true })?.drawImage(screen.canvas, 0, 0);
    const view = make("div", { class: "view" }, canvas, stillFigure(lab.overlay(width, height)));
    pictures.append(withInk(view, inkOn("view")));
  }
  const second = step.picture
    ? withMarkup(make("div", { class: "slide-picture" }), step.picture)
    : step.diagram && stillFigure(lab.diagram(...sizeOf("diagram")));
  if (second) pictures.append(withInk(make("div", { class: "diagram" }, second), inkOn("diagram")));
  const formula = withMarkup(make("div", { class: "formula card" }), step.formula);
  showLiveNumbers(formula, lab.get(), lab.readouts());
  const prose = withMarkup(make("div", { class: "prose" }), step.prose);
  if (step.question && !step.question.typed)
    prose.append(make("ol", { type: "A" }, ...step.question.choices.map((choice) => withMarkup(make("li"), choice))));
  return make("div", { class: "sheet-step" }, ...titles, pictures, prose, formula);
}

function printAnswer({ right, choices, typed, explanation }: Question): HTMLElement {
  const answer = withMarkup(make("li"), explanation);
  answer.firstElementChild?.prepend(make("b", {}, `${(typed ? choices : "ABCD")[right - 1]}.`), " ");
  return answer;
}
