// A step's title, prose, formula, controls and notes.

import type { PreviewData } from "../../generated/types";
import { button, make, replaceControls, withMarkup } from "../base/dom";
import { text } from "../base/text";
import type { Actions } from "../engine/actions";
import type { Engine } from "../engine/engine";
import type { Settings, Step } from "../model/course";
import { SANDBOX } from "../model/opening";
import type { Place } from "../model/slide-set";
import { makeControls, type Widget } from "./controls";
import { makeDialog } from "./dialog";
import { showLiveNumbers } from "./live-numbers";
import { QuestionPanel } from "./question";

export class StepPanel {
  readonly #topic = make("h1");
  readonly #claim = make("p", { class: "claim" });
  readonly #stepTitle = make("p", { class: "step-title" });
  readonly heading = make("div", { class: "titles" }, this.#topic, this.#claim, this.#stepTitle);
  readonly #prose = make("div", { class: "prose", "aria-live": "polite" });
  readonly #formula = make("div", { class: "formula card" });
  readonly words = make("div", { class: "words" }, this.#prose, this.#formula);
  readonly panel: HTMLElement;
  readonly #controls = make("div", { class: "controls" });
  readonly #save: HTMLButtonElement;
  readonly #reset: HTMLButtonElement;
  readonly #rebake: HTMLButtonElement;
  readonly #notes = make("div", { class: "prose" });
  readonly #openNotes: HTMLButtonElement;
  /** Says what a diagram shows of a guess, for those who cannot see it. */
  readonly #verdict = make("p", { class: "unseen", role: "status" });
  readonly #question: QuestionPanel;
  #widgets: Widget[] = [];
  #step: Step | undefined;

  constructor(
    private readonly actions: Actions,
    ...extraTools: HTMLElement[]
  ) {
    this.#rebake = button({}, () => actions.set({ "baked-light": "none", "baked-camera": "none" }), text("rebake"));
    this.#save = button({}, () => actions.savePicture(), text("save"));
    this.#reset = button({}, () => actions.edit((lab) => lab.reset()), text("reset"));
    const notes = makeDialog("notes", text("notes-title"), this.#notes);
    this.#openNotes = button({ class: "open-notes" }, () => notes.showModal(), text("notes"));
    const tools = make(
      "div",
      { class: "tools" },
      this.#rebake,
      this.#save,
      this.#openNotes,
      ...extraTools,
      this.#reset,
      notes,
    );
    this.#question = new QuestionPanel(actions);
    this.words.append(this.#question.outcome, this.#verdict);
    this.panel = make(
      "div",
      { class: "panel" },
      this.#question.choices,
      this.#question.whyWrong,
      this.#controls,
      tools,
    );
  }

  /** Without an engine, the numbers come from `preview`. */
  show(place: Place, settings: Settings, engine: Engine | undefined, preview?: PreviewData): void {
    if (place.step !== this.#step) this.#enter(place);
    this.#question.show(place.step.question, Number(settings.answer) || 0);
    const hasDials = place.step.controls.some((control) => control.kind === "slider" && control.dial);
    const readouts = engine?.lab.readouts() ?? preview?.readouts ?? {};
    const dials = (hasDials && (engine?.lab.dials() ?? preview?.dials)) || {};
    // A lesson has chosen its few controls, and keeps them all.
    const isSandbox = place.slide.id === SANDBOX;
    // In a lesson only the button for baking again asks, and a drag has no time for more.
    const idle = isSandbox || settings.bake !== "off" ? engine?.lab.idle() : undefined;
    for (const { element, show } of this.#widgets) {
      element.hidden = isSandbox && (idle?.includes(element.dataset.control ?? "") ?? false);
      show(settings, dials);
    }
    let offer: Record<string, boolean> | undefined;
    for (const option of this.#controls.querySelectorAll<HTMLOptionElement>('option[value="own"]')) {
      offer ??= engine?.lab.filesOffer();
      const isOffered = offer?.[option.closest("select")?.name ?? ""];
      option.hidden = option.disabled = !isOffered && !option.selected;
    }
    this.#save.hidden = !isSandbox || !engine?.screen;
    this.#rebake.hidden = idle?.includes("baked-light") ?? true;
    if (this.#verdict.textContent !== (readouts.verdict ?? "")) this.#verdict.textContent = readouts.verdict ?? "";
    showLiveNumbers(this.words, settings, readouts);
  }

  #enter({ slide, step }: Place): void {
    this.#step = step;
    this.#topic.textContent = slide.topic;
    this.#claim.textContent = slide.title === slide.topic ? "" : slide.title;
    this.#stepTitle.textContent = slide.steps.length > 1 && step.title !== slide.topic ? step.title : "";
    withMarkup(this.#notes, slide.notes);
    this.#openNotes.hidden = slide.notes === "";
    this.#reset.hidden = step.painter !== undefined;
    withMarkup(this.#prose, step.prose);
    withMarkup(this.#formula, step.formula);
    this.#widgets = makeControls(step.controls, this.actions);
    replaceControls(this.#controls, ...this.#widgets.map(({ element }) => element));
  }
}
