// The front page's three headline lessons, and its ways in for those who learn, teach and build.
import styles from "../../../styles/front.css";
import { button, make } from "../../base/dom";
import type { Dropped } from "../../base/folders";
import { CHOICES } from "../../base/storage/keys";
import { recall } from "../../base/storage/store";
import { addStylesAround } from "../../base/styles";
import { text } from "../../base/text";
import type { Actions } from "../../engine/actions";
import { course, exerciseSlideId } from "../../model/course";
import { DEBUGGER, SANDBOX, SELF_TEST } from "../../model/opening";
import { READY_LECTURES, type ReadyLecture } from "../../model/ready-lectures";
import { filePicker } from "../../widgets/file-picker";
import { PlayButton } from "../../widgets/play-button";
import { thumbnail } from "../../widgets/preview-data";

const HEADLINES = ["parallax-offset", "tbn-layout", "mirror"];

export type FrontCommands = Record<"contents" | "deck" | "present" | "edit" | "files", () => void> & {
  book: HTMLElement;
  drop(dropped: Dropped[]): void;
};

export class WaysIn {
  readonly play: PlayButton;
  readonly #begin = make("div", { class: "begin" });
  readonly #element = make("div", { class: "ways-in" });

  constructor(
    parent: HTMLElement,
    private readonly actions: Actions,
    private readonly commands: FrontCommands,
  ) {
    this.play = new PlayButton(actions);
    parent.append(this.#begin, this.#element);
    addStylesAround(parent, styles);
  }

  /** Call it on each visit, since the student may have moved on. */
  fill(): void {
    const { actions, commands } = this;
    const { set, runs } = actions.place();
    const go = (slide: string | undefined, step = "1"): void => actions.set(slide ? { slide, step } : {});
    const goToFirst = (): void => go(runs[0]?.slide.id, String(runs[0]?.first));
    const command = (key: string, run: () => void): HTMLElement => button({}, run, text(key));
    const atFirstLesson = (run: () => void) => (): void => {
      goToFirst();
      run();
    };

    const [lastId, lastStep] = recall(CHOICES.place())?.split(" ") ?? [];
    const last = set.find(lastId);
    const resume = last && command("front-resume", () => go(last.id, lastStep));
    resume?.append(`: ${last?.topic}`);
    const start = command("front-start", goToFirst);
    (resume ?? start).className = "primary";
    this.#begin.replaceChildren(...(resume ? [resume] : []), start, this.play.element);

    const cards = HEADLINES.flatMap((id) => set.find(id) ?? []).map((slide) => {
      const words = make("span", {}, make("b", {}, slide.topic), make("small", {}, slide.title));
      return button({ class: "headline wraps" }, () => go(slide.id), ...thumbnail(slide), words);
    });
    const readyLecture = ({ deck, minutes }: ReadyLecture): HTMLElement => {
      const give = (): void => {
        actions.set({ deck });
        commands.present();
      };
      return button({}, give, text("front-minutes", { minutes }));
    };
    const group = (key: string, ...links: HTMLElement[]): HTMLElement =>
      make("section", {}, make("h2", {}, text(key)), ...links);
    this.#element.replaceChildren(
      ...cards,
      group("front-learn", command("front-lessons", commands.contents), commands.book),
      group(
        "front-teach",
        make("p", { class: "ready" }, text("front-ready"), ...READY_LECTURES.map(readyLecture)),
        ...filePicker(text("front-own"), { multiple: "" }, commands.drop),
        command("deck", commands.deck),
        command("front-edit", atFirstLesson(commands.edit)),
        command("self-test", () => go(SELF_TEST)),
      ),
      group(
        "front-build",
        command("sandbox", () => actions.set({ slide: SANDBOX })),
        command("front-exercises", () => go(course.exercises.map(exerciseSlideId)[0])),
        command("debugger", () => go(DEBUGGER)),
        command("front-files", () => {
          actions.set({ slide: SANDBOX });
          commands.files();
        }),
      ),
    );
  }
}
