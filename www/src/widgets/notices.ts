import { type Child, iconButton, make } from "../base/dom";
import { text } from "../base/text";

/** A message with a button that takes it away. */
export function makeNotice(message: string, command?: Child): HTMLElement {
  const dismiss = iconButton("close", text("dismiss"), () => notice.remove());
  const notice = make("p", { class: "notice" }, make("span", {}, message), command, dismiss);
  return notice;
}

/** Messages about bad settings. They stay until dismissed or until other settings arrive. */
export class Notices {
  readonly element = make("div", { class: "notices", role: "alert" });
  #haveBeenSeen = false;

  get messages(): string[] {
    return [...this.element.children].map(({ textContent }) => textContent ?? "");
  }

  add(messages: string[]): void {
    const shown = this.messages;
    for (const message of new Set(messages)) if (!shown.includes(message)) this.element.append(makeNotice(message));
  }

  /** Several attributes set in a row arrive one by one, so only notices from an earlier frame go. */
  replace(messages: string[]): void {
    if (this.#haveBeenSeen) this.element.replaceChildren();
    this.#haveBeenSeen = false;
    this.add(messages);
  }

  markSeen(): void {
    this.#haveBeenSeen = true;
  }
}
