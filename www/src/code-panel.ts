// The running WGSL. It is no dialog, so that the view stays in reach and the values follow the probe.
import { text } from "./course";
import { button, icon, make } from "./dom";

export class CodePanel {
  readonly element: HTMLElement;
  readonly toggle: HTMLButtonElement;
  readonly #listing = make("div", { class: "listing", tabindex: 0 });
  #markup = "";

  constructor(onToggle: () => void) {
    const setOpen = (isOpen: boolean): void => {
      this.element.hidden = !isOpen;
      this.toggle.setAttribute("aria-expanded", String(isOpen));
      (isOpen ? this.#listing : this.toggle).focus();
      onToggle();
    };
    this.toggle = button({ "aria-expanded": "false" }, () => setOpen(!this.isOpen), text("code"));
    const close = button({ class: "quiet", "aria-label": text("close") }, () => setOpen(false), icon("close"));
    const heading = make("div", { class: "heading" }, make("p", {}, text("code-note")), close);
    this.element = make(
      "section",
      { class: "code-panel", "aria-label": text("code"), hidden: "" },
      heading,
      this.#listing,
    );
    this.element.addEventListener("keydown", (event) => event.key === "Escape" && setOpen(false));
  }

  get isOpen(): boolean {
    return !this.element.hidden;
  }

  /** A step with no code to show has no button, and closes the panel. */
  offer(hasCode: boolean): void {
    this.toggle.hidden = !hasCode;
    if (hasCode) return;
    this.element.hidden = true;
    this.toggle.setAttribute("aria-expanded", "false");
  }

  show(listing: () => string): void {
    const markup = this.isOpen ? listing() : this.#markup;
    if (markup !== this.#markup) this.#listing.innerHTML = markup;
    this.#markup = markup;
  }
}
