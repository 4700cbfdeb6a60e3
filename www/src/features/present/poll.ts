// Asking the room: the options with their bars and a QR code on the screen, and a voting card on each phone.
import styles from "../../../styles/poll.css";
import { button, make, withMarkup } from "../../base/dom";
import { lacksSlide, linkTo } from "../../base/links";
import { addStylesAround } from "../../base/styles";
import type { Actions } from "../../engine/actions";
import type { Question, Settings, Step } from "../../model/course";
import { SANDBOX } from "../../model/opening";
import type { Place } from "../../model/slide-set";
import type { PageParts } from "../../widgets/feature";
import { qrCode } from "../../widgets/qr-code";
import { say } from "../../widgets/tool-words";
import { countFields, countsAt, LETTERS, letterChip, type Option, optionsOf, showCounts } from "./votes";

export class Poll {
  readonly #options = make("ol", { class: "poll" });
  readonly #invitation = make("div", { class: "invitation" });
  readonly #card = make("div", { class: "voting-card" });
  #shown: { step: Step; layout: string } | undefined;

  constructor(
    private readonly page: PageParts,
    private readonly actions: Actions,
  ) {
    addStylesAround(page.root, styles);
    page.main.append(this.#options, this.#invitation, this.#card);
  }

  show(place: Place, { layout, answer }: Settings): void {
    const { step } = place;
    if (step !== this.#shown?.step || layout !== this.#shown.layout) {
      this.#shown = { step, layout };
      for (const part of [this.#options, this.#invitation, this.#card]) part.replaceChildren();
      if (layout === "vote") this.#makeCard(step.question);
      else if (layout === "present" && step.question) this.#ask(place, step.question);
    }
    if (layout === "present" && step.question) this.#showVotes(place, step.question, answer !== "0");
  }

  #ask(place: Place, question: Question): void {
    const row = ({ letter, words }: Option): HTMLElement =>
      make(
        "li",
        { "data-letter": letter },
        letterChip(letter),
        withMarkup(make("span"), words),
        make("div", { class: "bars" }),
        make("div", { class: "counts" }, ...countFields(place, letter, this.actions.redraw)),
      );
    this.#options.append(...optionsOf(question).map(row));
    const reveal = (): void => this.actions.set({ answer: String(question.right) });
    this.#invitation.append(button({ class: "primary" }, reveal, say("show-answer")));
    const link = this.#linkForPhones(place);
    const show = (code: SVGSVGElement): void => {
      if (place.step === this.#shown?.step) this.#invitation.prepend(code);
      this.actions.redraw();
    };
    // The room can still show hands.
    if (link) qrCode(link).then(show, () => undefined);
  }

  /** Where no link leads to the question, the phones get the letters alone. */
  #linkForPhones({ slide, number }: Place): string | undefined {
    const { host } = this.page;
    const { lang } = this.actions.settings();
    const page = { layout: "vote", ...(lang !== "auto" && { lang }) };
    const link = linkTo(host, { slide: slide.id, step: String(number), ...page });
    if (!link?.startsWith("http")) return undefined;
    return lacksSlide(host, link, slide) ? linkTo(host, { slide: SANDBOX, ...page }) : link;
  }

  #showVotes(place: Place, question: Question, isAnswered: boolean): void {
    const counts = countsAt(place);
    showCounts(this.#options, counts);
    for (const [index, { letter, answer }] of optionsOf(question).entries()) {
      const row = this.#options.children[index];
      row?.setAttribute("data-verdict", isAnswered ? (answer === question.right ? "right" : "other") : "");
      const bars = counts.flatMap((round, number) => {
        const total = Object.values(round).reduce((sum, count) => sum + count, 0);
        const percent = Math.round((100 * (round[letter] ?? 0)) / total);
        const bar = make("i");
        bar.style.width = `${0.7 * percent}%`;
        return total > 0 ? make("p", { "data-round": number }, bar, say("percent", { percent })) : [];
      });
      row?.querySelector(".bars")?.replaceChildren(...bars);
    }
  }

  #makeCard(question: Question | null): void {
    const options = question ? optionsOf(question) : LETTERS.map((letter) => ({ letter, words: "" }));
    const choices = options.map(({ letter, words }) => {
      const holdUp = (): void => {
        const lower = (): void => {
          raised.remove();
          choice.focus();
        };
        const parts = [make("b", {}, letter), make("small", {}, say("change-vote"))];
        const raised = button({ class: "raised wraps", "data-letter": letter }, lower, ...parts);
        this.#card.append(raised);
        raised.focus();
      };
      const choice = button({ class: "wraps" }, holdUp, letterChip(letter), withMarkup(make("span"), words));
      return choice;
    });
    this.#card.append(make("p", { class: "ink-muted" }, say("hold-up")), ...choices);
  }
}
