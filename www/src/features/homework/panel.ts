// What the student sees of a homework: the score in the header, the list of tasks, and any trouble with the platform.

import styles from "../../../styles/homework.css";
import { button, make } from "../../base/dom";
import { addStylesAround } from "../../base/styles";
import type { Actions } from "../../engine/actions";
import { type Task, titleOfTask, totalOf } from "../../model/homework";
import { loadSlideText } from "../../model/slide-text";
import { makeDialog } from "../../widgets/dialog";
import { makeNotice } from "../../widgets/notices";
import { say } from "../../widgets/tool-words";
import type { ReportStatus } from "./reporter";
import { pointsOf, stateOf } from "./score";

/** `hand-in` is a homework that is not a SCORM package, so the student hands in a file. */
export type Situation = ReportStatus | "no-platform" | "hand-in";

const MARKS = { open: "○", right: "✓", wrong: "✗" };

export class HomeworkPanel {
  readonly #score = make("b");
  readonly #summary = make("p");
  readonly #list = make("div", { class: "tasks" });
  readonly #status = make("p", { role: "status" });
  readonly #finish: HTMLElement;
  readonly #dialog: HTMLDialogElement;
  readonly #trouble = make("div", { class: "notices homework-trouble", role: "alert" });
  #situation: Situation | undefined;

  constructor(
    readonly root: HTMLElement,
    private readonly tasks: Task[],
    private readonly actions: Actions,
    private readonly commands: Record<"finish" | "saveWork", () => void>,
  ) {
    addStylesAround(root, styles);
    this.#finish = button({ class: "primary" }, commands.finish, say("homework-finish"));
    const tools = make("div", { class: "tools" }, this.#saveButton(), this.#finish);
    this.#dialog = makeDialog("homework", say("homework"), this.#summary, this.#list, this.#status, tools);
    const open = (): void => {
      this.#showTasks();
      this.#dialog.showModal();
    };
    const label = make("span", {}, say("homework"));
    // Without the network, the steps have numbers and no titles.
    const opener = button({ class: "open-homework" }, () => void loadSlideText().then(open, open), label, this.#score);
    root.querySelector("header .open-contents")?.after(opener);
    root.append(this.#dialog, this.#trouble);
  }

  show(situation: Situation): void {
    const points = pointsOf(this.tasks);
    const total = totalOf(this.tasks);
    const done = this.tasks.filter((task) => stateOf(task) !== "open").length;
    this.#score.textContent = total > 0 ? `${points} / ${total}` : "";
    const counts = { points, total, done, count: this.tasks.length };
    this.#summary.textContent = say(counts.count > 0 ? "homework-summary" : "homework-no-tasks", counts);
    if (situation === this.#situation) return;
    this.#situation = situation;
    this.root.classList.toggle("in-package", situation !== "hand-in");
    this.#finish.hidden = ["hand-in", "no-platform", "finished"].includes(situation);
    this.#status.textContent = say(`homework-${situation}`);
    const notice = makeNotice(this.#status.textContent, this.#saveButton());
    this.#trouble.replaceChildren(...(["saved", "hand-in"].includes(situation) ? [] : [notice]));
  }

  #saveButton(): HTMLElement {
    return button({}, this.commands.saveWork, say("homework-save"));
  }

  #showTasks(): void {
    const row = (task: Task): HTMLElement => {
      const state = stateOf(task);
      const go = (): void => {
        this.#dialog.close();
        this.actions.set({ slide: task.slide.id, step: String(task.number) });
      };
      const ink = `ink-${state === "open" ? "muted" : state}`;
      return button(
        { class: "quiet wraps" },
        go,
        make("span", { class: ink, role: "img", "aria-label": say(`homework-task-${state}`) }, MARKS[state]),
        make("span", {}, titleOfTask(task)),
        make("span", { class: ink }, `${state === "open" ? "–" : pointsOf([task])} / ${task.points}`),
      );
    };
    this.#list.replaceChildren(...this.tasks.map(row));
  }
}
