// The lab's links into the book. They lead to dist/book/, or open the reader where that is out of reach.

import { make } from "../../base/dom";
import { fillsWindow, home } from "../../base/links";
import { text } from "../../base/text";
import type { Actions } from "../../engine/actions";
import { course, type Slide } from "../../model/course";
import type { Place } from "../../model/slide-set";
import { textFiles } from "../../model/translation";
import type { Feature, PageParts } from "../../widgets/feature";
import { OnDemand, placed } from "../../widgets/on-demand";
import type { BookReader } from "./reader";

const carriesBook = textFiles().search.startsWith("data:");
const WRITTEN_LINKS = 'a:is([href^="term:"], [href^="slide:"], [href^="cite:"])';

export class BookLinks implements Feature {
  /** To the section of the present slide. */
  readonly read = make("a", { class: "button read" }, text("read"));
  readonly #frontLinks: HTMLAnchorElement[] = [];
  readonly #reader: OnDemand<BookReader>;

  constructor(
    private readonly page: PageParts,
    private readonly actions: Actions,
    loadReader: () => Promise<typeof import("./reader")>,
  ) {
    this.#reader = OnDemand.from(actions, loadReader, ({ BookReader }) => placed(page.root, new BookReader(actions)));
  }

  /** Makes a link to the book's first page. */
  frontLink(): HTMLAnchorElement {
    const link = make("a", { class: "button" }, text("open-book"));
    this.#frontLinks.push(link);
    return link;
  }

  show({ slide, set }: Place): void {
    const { id } = slide;
    const chapter = course.chapters.find(({ slides }) => slides.includes(id));
    // A figure in the book is in its section already.
    this.read.hidden = !(chapter || slide.own?.reading) || this.page.host.closest(".book figure.live") !== null;
    if (slide.own?.hasReading || (slide.own?.reading && !chapter)) this.#pointAtOwn(this.read, slide, "");
    else if (chapter) this.#point(this.read, `${chapter.id}.html#${id}`);
    for (const link of this.#frontLinks) this.#point(link, "index.html");
    for (const link of this.page.root.querySelectorAll<HTMLAnchorElement>(WRITTEN_LINKS)) {
      const [scheme, target = ""] = decodeURI(link.href).split(":");
      const owner = set.slides.find(({ own }) => scheme === "term" && own?.termIds.includes(target));
      if (owner) this.#pointAtOwn(link, owner, target);
      else if (scheme === "slide") this.#onClick(link, () => this.actions.set({ slide: target, step: "1" }));
      else this.#point(link, `${scheme === "term" ? "glossary" : "bibliography"}.html#${target}`);
    }
  }

  #pointAtOwn(link: HTMLAnchorElement, slide: Slide, anchor: string): void {
    this.#onClick(link, () => this.#reader.use((reader) => reader.openOwn(slide, anchor)));
  }

  #onClick(link: HTMLAnchorElement, run: () => void): void {
    link.href = "#";
    link.target = "";
    link.onclick = (event) => {
      event.preventDefault();
      link.closest("dialog")?.close();
      run();
    };
  }

  #point(link: HTMLAnchorElement, address: string): void {
    const site = carriesBook ? undefined : home(this.page.host);
    if (!site) {
      this.#onClick(link, () => this.#reader.use((reader) => reader.open(address)));
      return;
    }
    link.href = new URL(`book/${address}`, site).href;
    link.onclick = null;
    // An embedded lab must not take the reader away from the page around it.
    link.target = fillsWindow(this.page.host) ? "" : "_blank";
  }
}
