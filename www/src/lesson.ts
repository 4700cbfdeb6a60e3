// A step's title, prose, formula and controls.
import type { Actions } from "./actions";
import { type Dials, makeControl, type Widget } from "./controls";
import { type Place, type Settings, type Step, text } from "./course";
import { makeDialog } from "./dialog";
import { button, make } from "./dom";

/** Whether each `name=value` and `name!=value` in a formula's condition is met. */
function holds(conditions: string, settings: Settings): boolean {
  return [...conditions.matchAll(/([\w-]+)(!?)=(\S+)/g)].every(
    ([, name = "", not, value]) => (settings[name] === value) === (not === ""),
  );
}

export class Lesson {
  readonly #title = make("h1");
  readonly #stepTitle = make("p", { class: "step-title" });
  readonly heading = make("div", { class: "titles" }, this.#title, this.#stepTitle);
  readonly #prose = make("div", { class: "prose", "aria-live": "polite" });
  readonly #formula = make("div", { class: "formula" });
  readonly words = make("div", { class: "words" }, this.#prose, this.#formula);
  readonly panel: HTMLElement;
  readonly #controls = make("div", { class: "controls" });
  readonly #code = make("code");
  readonly #showCode: HTMLButtonElement;
  readonly #actions: Actions;
  #widgets: Widget[] = [];
  #step: Step | undefined;

  constructor(actions: Actions) {
    this.#actions = actions;
    const dialog = makeDialog(
      "code",
      text("code"),
      make("p", {}, text("code-note")),
      make("pre", { tabindex: 0 }, this.#code),
    );
    this.#showCode = button({}, () => dialog.showModal(), text("code"));
    const reset = button({}, () => actions.edit((lab) => lab.reset()), text("reset"));
    this.panel = make(
      "div",
      { class: "panel" },
      this.#controls,
      make("div", { class: "tools" }, this.#showCode, reset),
      dialog,
    );
  }

  show(place: Place, settings: Settings, readouts: Settings, dials: Dials): void {
    if (place.step !== this.#step) this.#enter(place);
    for (const widget of this.#widgets) widget.show(settings, dials);
    for (const block of this.words.querySelectorAll<HTMLElement>("[data-when]")) {
      block.hidden = !holds(block.dataset.when ?? "", settings);
    }
    for (const number of this.words.querySelectorAll("[data-live]")) {
      const value = readouts[number.getAttribute("data-live") ?? ""] ?? "…";
      if (number.textContent !== value) number.textContent = value;
    }
  }

  #enter({ slide, step }: Place): void {
    this.#step = step;
    this.#title.textContent = slide.title;
    this.#stepTitle.textContent = slide.steps.length > 1 ? step.title : "";
    this.#prose.innerHTML = step.prose;
    this.#formula.innerHTML = step.formula;
    this.#code.innerHTML = slide.code;
    this.#showCode.hidden = slide.code === "";
    this.#widgets = step.controls.map((control) => makeControl(control, this.#actions));
    this.#controls.replaceChildren(...this.#widgets.map(({ element }) => element));
  }
}
