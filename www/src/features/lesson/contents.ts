// The list of slides: the whole course by chapter, or a deck in its own order.

import type { SearchEntry } from "../../../generated/types";
import styles from "../../../styles/contents.css";
import searchStyles from "../../../styles/search.css";
import { button, type Child, make } from "../../base/dom";
import { fetchJson } from "../../base/downloads";
import { addStylesAround } from "../../base/styles";
import { text } from "../../base/text";
import type { Actions } from "../../engine/actions";
import { course, type ExerciseSummary, exerciseOn, exerciseSlideId, type Slide } from "../../model/course";
import { DEBUGGER, SELF_TEST } from "../../model/opening";
import { countAnswered, hasPassed, questionsOf } from "../../model/progress";
import { isEditable } from "../../model/slide-set";
import { textFiles } from "../../model/translation";
import { makeDialog } from "../../widgets/dialog";
import { languageMenu } from "../../widgets/language-menu";
import { thumbnail } from "../../widgets/preview-data";
import { SearchBox } from "../../widgets/search-box";

function answeredOf(slide: Slide): Child {
  const answered = countAnswered([slide]);
  const count = questionsOf([slide]).length;
  const ink = answered === count ? "ink-right" : "ink-muted";
  return answered > 0 && make("small", { class: ink }, text("questions-answered", { answered, count }));
}

export class Contents {
  readonly element: HTMLDialogElement;
  readonly #list = make("div", { class: "chapters" });
  readonly #search: SearchBox;
  readonly #edit: HTMLElement;

  constructor(
    private readonly actions: Actions,
    bookLink: HTMLElement,
    commands: Record<"work" | "deck" | "edit", () => void>,
  ) {
    const command = (label: string, run: () => void, kind = ""): HTMLElement => {
      const closeAndRun = (): void => {
        this.element.close();
        run();
      };
      return button({ class: kind }, closeAndRun, text(label));
    };
    this.#edit = command("edit", commands.edit, "edit-slide");
    const tools = make(
      "div",
      { class: "tools" },
      bookLink,
      command("your-work", commands.work),
      command("debugger", () => actions.set({ slide: DEBUGGER })),
      command("self-test", () => actions.set({ slide: SELF_TEST })),
      command("deck", commands.deck, "not-in-package"),
      this.#edit,
      // A narrow header has no room for it.
      make("span", { class: "from-header" }, languageMenu(actions)),
    );
    const words = { label: text("search"), none: text("search-none"), failed: text("no-extras") };
    this.#search = new SearchBox(
      words,
      ({ slide }) => button({}, () => this.#go(slide)),
      () => this.#searchIndex(),
    );
    this.element = makeDialog("contents", text("contents"), this.#search.element, tools, this.#list);
  }

  open(): void {
    addStylesAround(this.element, styles + searchStyles);
    const { deck, slide: current, set } = this.actions.place();
    this.#edit.hidden = !isEditable(current);
    const link = (slide: Slide): HTMLElement =>
      button(
        { class: "quiet wraps", title: slide.title, "aria-current": String(slide === current) },
        () => this.#go(slide.id),
        ...thumbnail(slide),
        make("span", {}, slide.topic, answeredOf(slide)),
      );
    const section = (title: string, slides: Slide[]): HTMLElement =>
      make("section", {}, make("h3", {}, title), ...slides.map(link));
    const chapters = set.chapters.map((it, index) => section(`${index + 1}. ${it.title}`, set.slidesOf(it)));
    this.#list.replaceChildren(
      ...(deck === set.lessons ? [...chapters, ...this.#exercises()] : [section(text("deck-chosen"), deck)]),
    );
    this.#search.clear();
    this.element.showModal();
    // On a touch screen this would cover the contents with a keyboard.
    if (matchMedia("(pointer: fine)").matches) this.#search.input.focus();
  }

  async #searchIndex(): Promise<SearchEntry[]> {
    const builtIn = await fetchJson<SearchEntry[]>(textFiles().search);
    const { slides, lessons } = this.actions.place().set;
    const exercises = slides.filter(exerciseOn).map(({ id, topic }) => ({
      ...{ slide: id, address: "", topic, title: "" },
      ...{ aliases: [], terms: [], words: id },
    }));
    return [
      ...lessons.flatMap(({ id, own }) => own?.search ?? builtIn.filter(({ slide }) => slide === id)),
      ...exercises,
    ];
  }

  #exercises(): HTMLElement[] {
    const passed = course.exercises.filter(({ id }) => hasPassed(id));
    const link = (exercise: ExerciseSummary): HTMLElement => {
      const tick = passed.includes(exercise) && make("small", { class: "ink-right" }, `✓ ${text("exercise-passed")}`);
      return button({ class: "quiet wraps" }, () => this.#go(exerciseSlideId(exercise)), exercise.title, tick);
    };
    const title = text("exercises-passed", { passed: passed.length, count: course.exercises.length });
    const section = make("section", { class: "exercise-list" }, make("h3", {}, title), ...course.exercises.map(link));
    return course.exercises.length > 0 ? [section] : [];
  }

  #go(slide: string): void {
    this.element.close();
    const run = this.actions.place().runs.find((run) => run.slide.id === slide);
    this.actions.set({ slide, step: String(run?.first ?? 1) });
  }
}
