// Puts a lecture together from slides, single steps, questions and exercises, and makes its link.
import styles from "../../../styles/decks.css";
import type { LectureFormat } from "../../../tangent-lab";
import { button, icon, make } from "../../base/dom";
import { lacksSlide, linkTo } from "../../base/links";
import { CHOICES } from "../../base/storage/keys";
import { forget, keep } from "../../base/storage/store";
import { addStylesAround } from "../../base/styles";
import { text } from "../../base/text";
import type { Actions } from "../../engine/actions";
import { exerciseOn, type Slide } from "../../model/course";
import { type Run, WHOLE_COURSE, wholeOf, writeDeck } from "../../model/deck";
import { InkStore } from "../../model/ink";
import type { SlideSet } from "../../model/slide-set";
import { loadSlideText } from "../../model/slide-text";
import { CopyField } from "../../widgets/copy-field";
import { makeDialog } from "../../widgets/dialog";
import { say } from "../../widgets/tool-words";
import { DeckStrip, titleOf } from "./deck-strip";
import { HomeworkForm } from "./homework-form";

export class DeckPicker {
  readonly element: HTMLDialogElement;
  readonly #pool = make("div", { class: "pool" });
  readonly #strip = new DeckStrip(() => this.#showLink());
  readonly #link = new CopyField(say("deck-link"), 1);
  readonly #homework: HomeworkForm;
  readonly #use: HTMLButtonElement;
  readonly #remark = make("p", { class: "ink-muted", role: "status", hidden: "" }, say("deck-local"));
  readonly #withInk = make("input", { type: "checkbox" });
  /** What the strip was filled from. While that stays, so does an arrangement that has not been used yet. */
  #filledFrom: { set: SlideSet; deck: string } | undefined;

  constructor(
    private readonly host: HTMLElement,
    private readonly actions: Actions,
    commands: { saveLecture(format: LectureFormat): void; print(): void },
  ) {
    this.#homework = new HomeworkForm(host);
    const use = (next?: () => void) => (): void => {
      this.#homework.keep();
      this.#apply(writeDeck(this.#strip.runs));
      next?.();
    };
    this.#use = button({ class: "primary" }, use(), say("deck-use"));
    this.#withInk.addEventListener("change", () =>
      this.#withInk.checked ? forget(CHOICES.privateInk) : keep(CHOICES.privateInk, ""),
    );
    const save = (format: LectureFormat): (() => void) => use(() => commands.saveLecture(format));
    const tools = make(
      "div",
      { class: "tools" },
      make("label", {}, this.#withInk, say("with-ink")),
      host.hasAttribute("standalone") && button({}, use(commands.print), say("share-print")),
      button({}, save("html"), say("save-lecture")),
      button({ title: say("save-scorm-note") }, save("scorm"), say("save-scorm")),
      button({}, () => this.#apply(WHOLE_COURSE), say("deck-all")),
      this.#use,
    );
    const help = make(
      "div",
      { class: "heading" },
      make("p", { class: "ink-muted" }, say("deck-help")),
      this.#strip.tools,
    );
    const deck = make(
      "div",
      { class: "picked" },
      help,
      this.#strip.element,
      this.#homework.element,
      this.#link.element,
      this.#remark,
      tools,
    );
    this.element = makeDialog("deck-picker", text("deck"), make("div", { class: "halves" }, this.#pool, deck));
  }

  open(): void {
    addStylesAround(this.element, styles);
    // Without the network, the steps have numbers and no titles.
    const show = (): void => this.#show();
    loadSlideText().then(show, show);
  }

  #show(): void {
    const { deck, runs, set, slide } = this.actions.place();
    this.#withInk.checked = InkStore.isShared;
    this.element.showModal();
    if (set === this.#filledFrom?.set && this.actions.settings().deck === this.#filledFrom.deck) return;
    this.#filledFrom = { set, deck: this.actions.settings().deck };
    const group = (title: string, slides: Slide[]): HTMLElement =>
      make("section", {}, make("h3", {}, title), ...slides.map((slide) => this.#offer(slide)));
    this.#pool.replaceChildren(
      ...set.chapters.map((chapter) => group(chapter.title, set.slidesOf(chapter))),
      group(text("exercises"), set.slides.filter(exerciseOn)),
    );
    const start = deck === set.lessons ? runs.filter((run) => run.slide.own) : runs;
    this.#homework.fill(set, this.#filledFrom.deck);
    const present = start.findIndex((run) => run.slide === slide);
    this.#strip.fill(start, present < 0 ? start.length - 1 : present);
  }

  /** A slide, and under it its single steps. */
  #offer(slide: Slide): HTMLElement {
    const entry = (run: Run, label: string): HTMLElement => {
      const attributes = { class: "quiet wraps", "aria-label": say("add", { title: titleOf(run) }) };
      const add = button(attributes, () => this.#strip.add(run), icon("plus"), label);
      // Firefox cannot drag a button.
      return this.#strip.makeDraggable(make("div", {}, add), run);
    };
    const whole = entry(wholeOf(slide), slide.topic);
    if (slide.steps.length === 1) return whole;
    const steps = slide.steps.map(({ title }, index) =>
      entry({ slide, first: index + 1, last: index + 1 }, `${index + 1}. ${title}`),
    );
    const summary = make("summary", { "aria-label": say("steps-of", { title: slide.topic }) });
    return make("div", { class: "offer" }, whole, make("details", {}, summary, ...steps));
  }

  #apply(deck: string): void {
    this.element.close();
    this.#filledFrom = undefined;
    if (deck === WHOLE_COURSE) forget(CHOICES.deck());
    else keep(CHOICES.deck(), deck);
    this.actions.set({ deck });
  }

  #showLink(): void {
    const { runs } = this.#strip;
    this.#homework.follow(writeDeck(runs));
    this.#use.disabled = runs.length === 0;
    const link = runs.length > 0 ? linkTo(this.host, { deck: writeDeck(runs), layout: "present" }) : undefined;
    const isLocal = link !== undefined && runs.some(({ slide }) => lacksSlide(this.host, link, slide));
    this.#link.show(isLocal ? undefined : link);
    this.#remark.hidden = !isLocal;
  }
}
