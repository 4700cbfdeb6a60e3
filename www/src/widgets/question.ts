// A question's choices, and the explanations that follow the student's answer.

import { button, make, withMarkup } from "../base/dom";
import { text } from "../base/text";
import type { Actions } from "../engine/actions";
import type { Question } from "../model/course";
import { keepAnswer, storedAnswer } from "../model/progress";
import { numberField } from "./typed-answer";

export class QuestionPanel {
  readonly choices = make("div", { class: "choices", role: "group", "aria-label": text("choices") });
  /** About the student's own choice, if it is wrong. */
  readonly whyWrong = make("div", { class: "why-wrong prose", role: "status" });
  readonly outcome = make("div", { class: "outcome prose card", role: "status" });
  #question: Question | null = null;
  #answer: number | undefined;

  constructor(private readonly actions: Actions) {}

  /** `answer` is from 1, or 0 before the student has committed to one. */
  show(question: Question | null, answer: number): void {
    this.choices.hidden = this.whyWrong.hidden = this.outcome.hidden = question === null;
    if (question === this.#question && answer === this.#answer) return;
    if (question !== this.#question) {
      this.choices.replaceChildren(...this.#makeInputs(question));
      if (answer === 0) this.#restoreAnswer();
    }
    this.#question = question;
    this.#answer = answer;
    if (!question) return;

    if (question.typed) this.#markNumber(question, answer);
    else this.#markChoices(question, answer);
    withMarkup(this.whyWrong, question.whyWrong[answer - 1] ?? "");
    if (answer === 0) {
      this.outcome.replaceChildren(make("p", { class: "ink-muted" }, text(question.typed ? "calculate" : "predict")));
      return;
    }
    const verdict = answer === question.right ? "right" : "wrong";
    // A right choice has its tick, but a right number is shown nowhere else.
    const key = verdict === "wrong" && question.typed ? "answer-was" : `answer-${verdict}`;
    const words = text(key, { answer: question.choices[question.right - 1] ?? "" });
    withMarkup(this.outcome, question.explanation);
    this.outcome.firstElementChild?.prepend(make("b", { class: `ink-${verdict}` }, words), " ");
  }

  /** A hall's answers are nobody's work, and a hall must not see the lecturer's own. */
  #isStudents(): boolean {
    return !["present", "vote"].includes(this.actions.settings().layout);
  }

  #restoreAnswer(): void {
    const { slide, number } = this.actions.place();
    const answer = storedAnswer(slide, number);
    if (answer && this.#isStudents()) this.actions.set({ answer: String(answer) });
  }

  #makeInputs(question: Question | null): HTMLElement[] {
    const commit = (answer: number): void => {
      if (this.#answer !== 0) return;
      this.actions.set({ answer: String(answer) });
      const { slide, number } = this.actions.place();
      if (this.#isStudents() && !keepAnswer(slide, number, answer)) this.actions.warnOnce(text("work-not-kept"));
    };
    if (question?.typed) return [numberField(question.typed, commit)];
    return (question?.choices ?? []).map((words, index) =>
      button({ class: "wraps" }, () => commit(index + 1), withMarkup(make("span"), words)),
    );
  }

  #markChoices({ right }: Question, answer: number): void {
    for (const [index, choice] of [...this.choices.children].entries()) {
      const verdict = index + 1 === right ? "right" : index + 1 === answer ? "wrong" : "other";
      // Not `disabled`, which would drop the keyboard's place on the page.
      choice.setAttribute("aria-disabled", String(answer > 0));
      choice.setAttribute("aria-pressed", String(index + 1 === answer));
      choice.setAttribute("data-verdict", answer > 0 ? verdict : "");
    }
  }

  #markNumber({ right, choices }: Question, answer: number): void {
    const input = this.choices.querySelector("input");
    if (!input) return;
    // A link carries the answer and not what was typed, so the choice stands in for it.
    if (input.readOnly || input.value === "") input.value = choices[answer - 1] ?? "";
    input.readOnly = answer > 0;
    input.dataset.verdict = answer === 0 ? "" : answer === right ? "right" : "wrong";
    this.choices.querySelector("button")?.setAttribute("aria-disabled", String(answer > 0));
  }
}
