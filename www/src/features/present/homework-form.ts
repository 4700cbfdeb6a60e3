// The part of the deck chooser in which a lecturer makes the deck a homework, and gives its tasks points.
import { make } from "../../base/dom";
import { CHOICES } from "../../base/storage/keys";
import { forget, keep } from "../../base/storage/store";
import { WHOLE_COURSE } from "../../model/deck";
import {
  type Homework,
  homeworkFor,
  MOST_POINTS,
  plainHomework,
  type Task,
  tasksOf,
  titleOfTask,
  totalOf,
} from "../../model/homework";
import type { SlideSet } from "../../model/slide-set";
import { say } from "../../widgets/tool-words";

export class HomeworkForm {
  readonly #isSet = make("input", { type: "checkbox" });
  readonly #showsSolutions = make("input", { type: "checkbox" });
  readonly #solutions = make("label", {}, this.#showsSolutions, say("homework-solutions"));
  readonly #total = make("span", { role: "status" });
  readonly #tasks = make("div", { class: "points" });
  readonly element = make(
    "div",
    { class: "homework-form" },
    make("div", {}, make("label", {}, this.#isSet, say("homework-set")), this.#solutions, this.#total),
    this.#tasks,
  );
  #homework: Homework = plainHomework(WHOLE_COURSE);
  #set: SlideSet | undefined;

  constructor(private readonly host: HTMLElement) {
    this.#isSet.addEventListener("change", () => this.#showTasks());
  }

  /** Starts from the rules that `deck` has. */
  fill(set: SlideSet, deck: string): void {
    const found = homeworkFor(this.host, deck);
    this.#set = set;
    this.#homework = found ?? plainHomework(deck);
    this.#isSet.checked = found !== undefined;
    this.#showsSolutions.checked = this.#homework.showsSolutions;
  }

  /** A task that stays keeps its points. */
  follow(deck: string): void {
    this.#homework.deck = deck;
    this.#showTasks();
  }

  /** Stores the rules, for whatever is saved from this deck. */
  keep(): void {
    const homework = { ...this.#homework, showsSolutions: this.#showsSolutions.checked };
    if (this.#isSet.checked) keep(CHOICES.homework(), JSON.stringify(homework));
    else forget(CHOICES.homework());
  }

  #allTasks(): Task[] {
    return this.#set && this.#isSet.checked ? tasksOf(this.#set, this.#homework) : [];
  }

  #showTasks(): void {
    this.#solutions.hidden = this.#total.hidden = !this.#isSet.checked;
    this.#tasks.replaceChildren(...this.#allTasks().map((task) => this.#row(task)));
    this.#showTotal();
  }

  #showTotal(): void {
    const tasks = this.#allTasks();
    const key = tasks.length > 0 ? "homework-total" : "homework-add-tasks";
    this.#total.textContent = say(key, { count: tasks.length, total: totalOf(tasks) });
  }

  #row(task: Task): HTMLElement {
    const label = say("homework-points", { title: titleOfTask(task) });
    const input = make("input", { type: "number", min: 0, max: MOST_POINTS, value: task.points, "aria-label": label });
    const points = (): number => Math.min(Math.max(Math.round(Number(input.value)), 0), MOST_POINTS);
    input.addEventListener("input", () => {
      this.#homework.points[task.id] = points();
      this.#showTotal();
    });
    // What counts is what the field shows.
    input.addEventListener("change", () => {
      input.value = String(points());
    });
    return make("label", {}, input, titleOfTask(task));
  }
}
