// What only a lab that is the whole page may do: keep the address and the title, take the keys, and print.

import { courseInAddress, courseUrls, savedLectureIn } from "../base/course-address";
import { query, replaceAddress } from "../base/links";
import { CHOICES } from "../base/storage/keys";
import { keep, recall } from "../base/storage/store";
import { text } from "../base/text";
import { Handout } from "../features/share/handout";
import { type Assignments, isPageSetting, isSettingName, type Settings } from "../model/course";
import { idOf, isBare, normalized, START } from "../model/opening";
import { isFrontPage, isLesson } from "../model/slide-set";
import { ParentPage } from "./parent-page";
import type { Session } from "./session";

/** Safari refuses more than 100 changes of address in a short time, which one drag would exceed. */
const PAUSE_MS = 350;

/** Several times what every setting together takes. */
const LONGEST_ADDRESS = 8000;

/** A longer deck stays out of the address if the page will open with it anyway. Servers refuse long addresses. */
const LONGEST_DECK = 1500;

function isSetting(key: string): boolean {
  return isSettingName(key.trim().toLowerCase());
}

/** Keys that are not settings belong to trackers and course platforms, and are left alone. */
export function settingsInAddress(session: Session): Assignments {
  if (location.search.length > LONGEST_ADDRESS) {
    // Once the first settings are in, which would clear it.
    const refuse = (): void => session.page.notices.add([text("long-address", { most: LONGEST_ADDRESS })]);
    queueMicrotask(refuse);
    replaceAddress(location.pathname);
    return [];
  }
  return [...new URLSearchParams(location.search)].filter(([key]) => isSetting(key));
}

/** The deck that was last chosen on this page, unless `asked` names another or a slide outside it. */
export function keptDeck(asked: Assignments): Assignments {
  const named = normalized(asked);
  const deck = recall(CHOICES.deck());
  const fitsSlide = !named.slide || deck?.split(",").some((entry) => idOf(entry) === named.slide);
  return deck && window.top === window && !named.deck && fitsSlide ? [["deck", deck]] : [];
}

/** Opens the front page, unless `asked` says what to show or the page has a lecture. */
export function frontPageUnless(host: HTMLElement, asked: Assignments): Assignments {
  const hasLecture =
    courseInAddress(host) || courseUrls(host).length > 0 || savedLectureIn(host) || host.dataset.homework;
  return !hasLecture && isBare(Object.keys(normalized(asked))) ? [["slide", START]] : [];
}

/** The front page's moving picture is no state to come back to. */
function frontPageLink(differences: Partial<Settings>): Partial<Settings> {
  const kept = Object.fromEntries(Object.entries(differences).filter(([name]) => isPageSetting(name)));
  return isBare(Object.keys(kept)) ? kept : { slide: START, ...kept };
}

export class Standalone {
  readonly parent: ParentPage | undefined;
  #slide: string | undefined;
  #waiting: Partial<Settings> | undefined;
  #pause: number | undefined;

  constructor(
    private readonly session: Session,
    reopen: (assignments: Assignments) => void,
    signal: AbortSignal,
  ) {
    this.parent = window.parent === window ? undefined : new ParentPage(session, signal);
    const onHistory = (): void => {
      this.#slide = this.#waiting = undefined;
      const asked = settingsInAddress(session);
      reopen([...asked, ...frontPageUnless(session.host, asked)]);
    };
    const onKey = (event: KeyboardEvent): void => {
      // The browser would print at once, before the pages of a PDF have been drawn.
      if (event.key === "p" && (event.ctrlKey || event.metaKey) && Handout.needsPreparing(session.place.deck)) {
        event.preventDefault();
        session.print();
      }
      const hasSteps = ["lesson", "present"].includes(session.settings.layout ?? "");
      if (!this.parent?.passOn(event) && hasSteps) session.page.presenter.takeKey(event, session.page.stepper);
    };
    const beforePrint = (): void =>
      session.engine && session.page.handout.prepare(session.place.runs, session.engine, session.own.held);
    const afterPrint = (): void => {
      session.page.handout.remove();
      session.redraw();
    };
    addEventListener("popstate", onHistory, { signal });
    addEventListener("keydown", onKey, { signal });
    addEventListener("beforeprint", beforePrint, { signal });
    addEventListener("afterprint", afterPrint, { signal });
  }

  /** Each new slide is an entry in the history; any other change replaces the current one. */
  show(differences: Partial<Settings>, atOnce: boolean): void {
    const { slide, number } = this.session.place;
    document.title = isFrontPage(slide) ? text("name") : `${slide.topic} · ${text("name")}`;
    if (isLesson(slide) && !differences.layout && window.top === window) keep(CHOICES.place(), `${slide.id} ${number}`);
    document.documentElement.lang = this.session.page.root.lang;
    const isNewSlide = this.#slide !== undefined && this.#slide !== differences.slide;
    this.#slide = differences.slide;
    // In a frame, the history belongs to the page around it.
    if (isNewSlide && window.top === window) {
      this.#writeWaiting();
      history.pushState(null, "");
    }
    const { deck = "", ...others } = differences;
    const usualDeck = (): string | undefined => this.session.host.getAttribute("deck") ?? recall(CHOICES.deck());
    const link = deck.length > LONGEST_DECK && deck === usualDeck() ? others : differences;
    this.#waiting = isFrontPage(slide) ? frontPageLink(link) : link;
    if (atOnce || isNewSlide || this.#pause === undefined) this.#writeWaiting();
  }

  #writeWaiting(): void {
    clearTimeout(this.#pause);
    this.#pause = undefined;
    if (!this.#waiting) return;
    const foreign = [...new URLSearchParams(location.search)].filter(([key]) => !isSetting(key));
    const search = query([...Object.entries(this.#waiting), ...foreign]);
    this.#waiting = undefined;
    if (search === (location.search || "?")) return;
    replaceAddress((search === "?" ? location.pathname : search) + location.hash);
    this.#pause = setTimeout(() => this.#writeWaiting(), PAUSE_MS);
  }
}
