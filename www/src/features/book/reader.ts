// The book in a dialog, for a lab that has no dist/book/ beside it, such as the single file.
import bookUrl from "built:book-url";
import type { BookPage } from "../../../generated/types";
import { make, scrolling, withMarkup } from "../../base/dom";
import { fetchAsset } from "../../base/downloads";
import { once } from "../../base/once";
import { addStyles } from "../../base/styles";
import { text } from "../../base/text";
import type { Actions } from "../../engine/actions";
import type { Slide } from "../../model/course";
import { makeDialog } from "../../widgets/dialog";
import { enhance } from "./enhance";

type Page = Pick<BookPage, "file" | "body">;

const LAB_PAGE = "../index.html";

export class BookReader {
  readonly element: HTMLDialogElement;
  readonly #scroller = make("div", scrolling(text("book"), "book-pages"));
  /** The book's styles and the lab's use the same class names, so a shadow root keeps them apart. */
  readonly #shadow = this.#scroller.attachShadow({ mode: "open" });
  #file = "";

  readonly #load = once(async (): Promise<Page[]> => {
    const { pages, css } = await (await fetchAsset(bookUrl)).json();
    addStyles(this.#shadow, css);
    return pages;
  });

  constructor(private readonly actions: Actions) {
    this.element = makeDialog("book-reader", text("book"), this.#scroller);
    this.#shadow.addEventListener("click", (event) => this.#follow(event));
    // This stops any live figure.
    this.element.addEventListener("close", () => {
      this.#shadow.replaceChildren();
      this.#file = "";
    });
  }

  /** `address` is a page of the book with an optional anchor, or only an anchor. */
  open(address: string): void {
    this.#whenLoaded((pages) => this.#show(pages, address));
  }

  /** A lecturer's slide has its reading on a page of its own. */
  openOwn({ id, topic, own }: Slide, anchor: string): void {
    const body = make("main", {}, make("h1", {}, topic)).outerHTML.replace("</main>", () => `${own?.reading}</main>`);
    this.#whenLoaded(() => this.#show([{ file: id, body }], `${id}#${anchor}`));
  }

  #whenLoaded(show: (pages: Page[]) => void): void {
    this.#load().then(show, () => this.actions.notify(text("no-extras")));
  }

  #show(pages: Page[], address: string): void {
    const [file, anchor = ""] = address.split("#");
    const page = pages.find((page) => page.file === file);
    if (page && page.file !== this.#file) {
      const theme = this.actions.settings().theme ?? "auto";
      const body = withMarkup(make("div", { class: "lab book", "data-theme": theme }), page.body);
      // The lab has no other files beside it here.
      for (const link of body.querySelectorAll(`a[href^="../"]:not([href^="${LAB_PAGE}"])`))
        link.removeAttribute("href");
      for (const part of body.querySelectorAll(".stage > :is(iframe, a)")) part.remove();
      enhance(body, () => Promise.resolve());
      this.#shadow.replaceChildren(body);
      this.#file = page.file;
    }
    if (!this.element.open) this.element.showModal();
    this.#scroller.focus();
    this.#scroller.scrollTop = 0;
    this.#shadow.getElementById(anchor)?.scrollIntoView();
  }

  #follow(event: Event): void {
    const address = (event.target as Element).closest("a")?.getAttribute("href");
    if (event.defaultPrevented || !address || address.startsWith("http")) return;
    event.preventDefault();
    if (!address.startsWith(LAB_PAGE)) {
      const [file, term = ""] = decodeURI(address).split("#");
      const { slides } = this.actions.place().set;
      const owner = slides.find(({ own }) => file === "glossary.html" && own?.termIds.includes(term));
      if (owner) this.openOwn(owner, term);
      else this.open(address);
      return;
    }
    this.element.close();
    this.actions.assign([...new URLSearchParams(address.slice(LAB_PAGE.length))]);
  }
}
