import { text } from "./course";
import { button, icon, make } from "./dom";

/** Messages about bad settings. They stay until dismissed or until the next settings arrive. */
export class Notices {
  readonly element = make("div", { class: "notices", role: "alert" });

  add(messages: string[]): void {
    for (const message of messages) {
      const dismiss = button({ class: "quiet", "aria-label": text("dismiss") }, () => notice.remove(), icon("close"));
      const notice = make("p", { class: "notice" }, make("span", {}, message), dismiss);
      this.element.append(notice);
    }
  }

  clear(): void {
    this.element.replaceChildren();
  }
}
