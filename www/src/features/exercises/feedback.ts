// What the panel says of the code, and the help that the student can ask for. Code and messages go in as text.

import type { Example } from "../../../generated/types";
import { button, make, scrolling, withMarkup } from "../../base/dom";
import type { Actions } from "../../engine/actions";
import { course, exerciseSlideId } from "../../model/course";
import type { Homework } from "../../model/homework";
import type { Outcome } from "./checker";
import { allExercises, type Exercise, type Language, say } from "./data";

export class Feedback {
  readonly #verdict = make("div", { class: "verdict", role: "status" });
  readonly #details = make("div", { class: "details" });
  readonly #passed = make("details", { class: "help prose", hidden: "" });
  readonly #help = make("div", { class: "help prose" });
  readonly element = make(
    "div",
    { class: "feedback card", tabindex: 0 },
    this.#verdict,
    this.#details,
    this.#passed,
    this.#help,
  );
  /** For each exercise: the hints on show, and one more for the solution. */
  readonly #stages = new Map<string, number>();

  constructor(
    private readonly actions: Actions,
    private readonly homework: Homework | undefined,
  ) {}

  markStale(): void {
    this.element.ariaBusy = "true";
  }

  /** On a phone the verdict is below the editor, and may be off the screen. */
  bringIntoSight(): void {
    this.#verdict.scrollIntoView({ block: "nearest" });
  }

  showMessage(message: string): void {
    this.element.ariaBusy = "false";
    this.#verdict.dataset.kind = "";
    this.#verdict.replaceChildren(message);
    this.#details.replaceChildren();
  }

  showOutcome(
    exercise: Exercise,
    { passed, message, line, mistake, example, wgsl }: Outcome,
    hasPicture: boolean,
  ): void {
    const kind = passed ? "passed" : wgsl ? "failed" : "refused";
    this.element.ariaBusy = "false";
    this.#verdict.dataset.kind = kind;
    const words = line ? say("on-line", { line, message }) : message;
    this.#verdict.replaceChildren(...(passed ? [make("b", {}, words)] : [make("b", {}, `${say(kind)}. `), words]));
    const go = (label: string, slide: string): HTMLElement =>
      button({}, () => this.actions.set({ slide, step: "1" }), label);
    const tools = make("div", { class: "row" });
    const next = allExercises()[allExercises().indexOf(exercise) + 1];
    if (example) tools.append(button({}, () => this.#showCase(example), say("show-case")));
    const lesson =
      mistake && course.slides.find(({ id }) => id === (exercise.mistakes[mistake]?.slide ?? exercise.slide));
    if (lesson) tools.append(go(say("see-slide", { topic: lesson.topic }), lesson.id));
    if (passed && next && !this.homework) tools.append(go(`${say("to-next")}: ${next.title}`, exerciseSlideId(next)));
    const note = kind === "refused" && hasPicture ? [make("p", { class: "ink-muted" }, say("last-good"))] : [];
    this.#details.replaceChildren(...note, ...(example ? [exampleTable(example)] : []), tools);
  }

  /** The student's last code that passed, while the editor has other code. */
  showPassedCode(code: string | undefined): void {
    const label = say("passed-code");
    this.#passed.hidden = code === undefined;
    if (this.#passed.lastChild?.textContent === code) return;
    const listing = make("pre", scrolling(label), code ?? "");
    this.#passed.replaceChildren(make("summary", {}, label), listing);
  }

  showHelp(exercise: Exercise, language: Language): void {
    const stage = this.#stages.get(exercise.id) ?? 0;
    const count = exercise.hints.length;
    const reveal = (label: string, to: number): HTMLElement => {
      const show = (): void => {
        this.#stages.set(exercise.id, to);
        this.showHelp(exercise, language);
        // The button is gone, and the keyboard must not lose its place.
        [...this.#help.querySelectorAll<HTMLElement>(".hint, pre")].at(-1)?.focus();
      };
      return button({}, show, say(label));
    };
    const hint = (markup: string, index: number): HTMLElement => {
      const element = withMarkup(make("section", { class: "hint", tabindex: -1 }), markup);
      element.firstElementChild?.prepend(make("b", {}, `${say("hint", { number: index + 1, count })}. `));
      return element;
    };
    const tools = make("div", { class: "row" });
    if (stage < count) tools.append(reveal(stage === 0 ? "show-hint" : "next-hint", stage + 1));
    if (stage <= count && this.homework?.showsSolutions !== false) tools.append(reveal("show-solution", count + 1));
    tools.append(button({}, () => this.actions.set({ slide: exercise.slide, step: "1" }), say("to-slide")));
    const solution = make("pre", scrolling(say("solution")), exercise.solution[language]);
    this.#help.replaceChildren(
      ...exercise.hints.slice(0, stage).map(hint),
      ...(stage > count ? [solution] : []),
      tools,
    );
  }

  #showCase({ settings }: Example): void {
    this.actions.edit((lab) => lab.reset());
    this.actions.set(Object.fromEntries(settings));
  }
}

function exampleTable({ inputs, expected, actual }: Example): HTMLElement {
  const entry = (name: string, value: string, kind = ""): HTMLElement =>
    make("div", { class: kind }, make("dt", {}, name), make("dd", {}, value));
  const given = make("dl", {}, ...inputs.map(([name, value]) => entry(`${name} =`, value)));
  const results = make(
    "dl",
    {},
    entry(say("expected"), expected, "ink-right"),
    entry(say("actual"), actual, "ink-wrong"),
  );
  return make("div", { class: "example" }, make("h2", {}, say("example")), given, results);
}
