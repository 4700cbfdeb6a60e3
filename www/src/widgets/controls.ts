// Native inputs for the controls that a step asks for.

import { button, make, withMarkup } from "../base/dom";
import type { Actions } from "../engine/actions";
import {
  type ChoiceControl,
  type Control,
  course,
  type Settings,
  type SliderControl,
  settingCalled,
} from "../model/course";

type Dials = Record<string, number>;

export interface Widget {
  element: HTMLElement;
  show(settings: Partial<Settings>, dials: Dials): void;
}

/** More options or letters than this make a menu instead of a row of buttons. */
const MOST_BUTTONS = 4;
const MOST_LETTERS = 42;
const SEEDS = 1_000_000;

/** The settings `mistake` and `trap` are one kind of thing to a student, so they share a control. */
export function makeControls(controls: Control[], actions: Actions): Widget[] {
  const [mistakes, traps] = ["mistake", "trap"].map((name) => controls.find((control) => control.name === name));
  if (mistakes?.kind !== "choice" || traps?.kind !== "choice")
    return controls.map((control) => makeControl(control, actions));
  return controls
    .filter((control) => control !== traps)
    .map((control) => (control === mistakes ? mistakeMenu(mistakes, traps, actions) : makeControl(control, actions)));
}

function mistakeMenu(mistakes: ChoiceControl, traps: ChoiceControl, actions: Actions): Widget {
  const trapOptions = traps.options.filter(([value]) => value !== "none");
  const choose = (chosen: string): void => {
    const isTrap = trapOptions.some(([value]) => value === chosen);
    actions.assign(Object.entries(isTrap ? { mistake: "none", trap: chosen } : { mistake: chosen, trap: "none" }));
  };
  const input = menu({ ...mistakes, options: [...mistakes.options, ...trapOptions] }, choose);
  const show = ({ mistake = "none", trap = "none" }: Partial<Settings>): void => {
    input.element.value = mistake === "none" ? trap : mistake;
  };
  return labelled(mistakes, { element: input.element, show });
}

/** A second row of buttons for the same setting needs a `group` of its own, or only one of them could be checked. */
export function languageControl(languages: readonly string[], label: string, actions: Actions, group: string): Widget {
  const options = languages.map((name): [string, string] => [name, name.toUpperCase()]);
  const control: ChoiceControl = { kind: "choice", name: "code-language", label, options };
  return labelled(control, buttons(control, actions, group), group);
}

function makeControl(control: Control, actions: Actions): Widget {
  if (control.kind === "heading") return { element: withMarkup(make("h2"), control.label), show: () => undefined };
  if (control.kind === "button") return command(control.name, control.label, actions);
  return labelled(control, makeInput(control, actions));
}

function labelled(control: Control, { element, show }: Widget, group: string = control.name): Widget {
  const label = withMarkup(make("span", { class: "label", id: `label-${group}` }), control.label);
  return { element: make("div", { class: "control", "data-control": control.name }, label, element), show };
}

function command(name: string, label: string, actions: Actions): Widget {
  let seed = 0;
  const run = (): void =>
    name === "measure" ? actions.timeFrames() : actions.set({ seed: String((seed + 1) % SEEDS) });
  const show = (settings: Partial<Settings>): void => {
    seed = Number(settings.seed);
  };
  return { element: withMarkup(button({ class: "command" }, run), label), show };
}

function makeInput(control: Control, actions: Actions): Widget {
  if (control.kind === "slider") return slider(control, actions);
  if (control.kind !== "choice") return textField(control.name, actions);
  const letters = control.options.map(([, label]) => label.replace(/<[^>]*>/g, "")).join("").length;
  const isLong = control.options.length > MOST_BUTTONS || letters > MOST_LETTERS;
  return isLong
    ? menu(control, (value) => actions.assign([[control.name, value]]))
    : buttons(control, actions, control.name);
}

function slider({ name, min, max, step, unit, dial }: SliderControl, actions: Actions): Widget {
  const input = make("input", { type: "range", min, max, step, "aria-labelledby": `label-${name}` });
  const readout = make("span", { class: "value" });
  const decimals = Math.max(0, Math.ceil(-Math.log10(step) - 1e-6));
  input.addEventListener("input", () => {
    if (dial) actions.edit((lab) => lab.turn(name, input.valueAsNumber));
    else actions.assign([[name, input.value]]);
  });
  // The input keeps to its steps and its range, so its position may differ from the value.
  let shown = Number.NaN;
  let position = Number.NaN;
  const show = (settings: Partial<Settings>, dials: Dials): void => {
    const value = dial ? dials[name] : Number(settingCalled(settings, name));
    if (value === undefined || Number.isNaN(value) || (value === shown && input.valueAsNumber === position)) return;
    input.valueAsNumber = value;
    shown = value;
    position = input.valueAsNumber;
    input.style.setProperty("--filled", String((input.valueAsNumber - min) / (max - min)));
    readout.textContent = Number(value.toFixed(decimals)).toFixed(decimals).replace("-", "−") + unit;
  };
  return { element: make("div", { class: "slider" }, input, readout), show };
}

function buttons({ name, options }: ChoiceControl, actions: Actions, group: string): Widget {
  const element = make("div", { class: "options", role: "radiogroup", "aria-labelledby": `label-${group}` });
  const radios = options.map(([value, label]) => {
    const radio = make("input", { type: "radio", name: group, value });
    // Not every screen reader speaks a label that is all MathML.
    radio.ariaLabel = course.strings[`spoken.${name}.${value}`] ?? null;
    radio.addEventListener("change", () => actions.assign([[name, value]]));
    element.append(make("label", {}, radio, withMarkup(make("span"), label)));
    return radio;
  });
  const show = (settings: Partial<Settings>): void => {
    for (const radio of radios) radio.checked = radio.value === settingCalled(settings, name);
  };
  return { element, show };
}

function menu(
  { name, options }: ChoiceControl,
  choose: (value: string) => void,
): Widget & { element: HTMLSelectElement } {
  const items = options.map(([value, label]) => withMarkup(make("option", { value }), label));
  const element = make("select", { name, "aria-labelledby": `label-${name}` }, ...items);
  const commit = (): void => choose(element.value);
  const isBrowsing = name === "guess" ? commitOnEnter(element, commit) : () => false;
  element.addEventListener("change", () => isBrowsing() || commit());
  const show = (settings: Partial<Settings>): void => {
    if (!isBrowsing()) element.value = settingCalled(settings, name) ?? "";
  };
  return { element, show };
}

/** An arrow key changes a closed menu's value, and passing over an option is no guess. Returns whether that is going on. */
function commitOnEnter(element: HTMLSelectElement, commit: () => void): () => boolean {
  let isBrowsing = false;
  const finish = (): void => {
    if (isBrowsing) commit();
    isBrowsing = false;
  };
  element.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") isBrowsing ||= !event.altKey && /^(Arrow\w+|Home|End|\S)$/.test(event.key);
    else if (isBrowsing) {
      event.preventDefault();
      finish();
    }
  });
  element.addEventListener("blur", finish);
  // On a Mac an arrow key opens the menu, whose own choice then comes with no further key.
  element.addEventListener("keyup", ({ key }) => key === "Enter" && finish());
  element.addEventListener("pointerdown", () => {
    isBrowsing = false;
  });
  return () => isBrowsing;
}

function textField(name: string, actions: Actions): Widget {
  const element = make("input", { type: "text", spellcheck: "false", "aria-labelledby": `label-${name}` });
  element.addEventListener("change", () => actions.assign([[name, element.value]]));
  // Only a change of the setting replaces the text, so a redraw never wipes what is being typed.
  let shown: string | undefined;
  const show = (settings: Partial<Settings>): void => {
    if (settingCalled(settings, name) !== shown) element.value = settingCalled(settings, name) ?? "";
    shown = settingCalled(settings, name);
  };
  return { element, show };
}
