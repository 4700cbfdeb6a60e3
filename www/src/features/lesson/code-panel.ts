// The shader code of a slide. It is not a dialog, so that the view stays in reach and the values follow the probe.

import type { CodeListing } from "../../../generated/types";
import type { ProgramTarget } from "../../../tangent-lab";
import { copyText } from "../../base/clipboard";
import { button, iconButton, make, scrolling, withMarkup } from "../../base/dom";
import { text } from "../../base/text";
import type { Actions } from "../../engine/actions";
import type { Settings } from "../../model/course";
import { languageControl, type Widget } from "../../widgets/controls";
import { lazily } from "../../widgets/on-demand";

const LANGUAGES = ["wgsl", "glsl", "hlsl"];
export const PROGRAM_TARGETS = { webgl2: "WebGL2", webgpu: "WebGPU", three: "three.js" };

export const loadProgramWriter = lazily(() => import("./program"));

function programButtons(actions: Actions): HTMLElement {
  const save = async (target: ProgramTarget): Promise<void> => {
    const writer = await loadProgramWriter();
    const program = await actions.withEngine((engine) => writer.writeProgram(engine, target));
    writer.download(program, `${actions.settings().technique}-${target}.html`, actions.notify);
  };
  const buttons = Object.entries(PROGRAM_TARGETS).map(([target, name]) =>
    button({}, () => save(target as ProgramTarget).catch(({ message }) => actions.notify(message)), name),
  );
  const label = text("code-program");
  return make("div", { class: "programs", role: "group", "aria-label": label }, make("p", {}, label), ...buttons);
}

export class CodePanel {
  readonly element: HTMLElement;
  readonly toggle: HTMLButtonElement;
  readonly #listing = make("div", scrolling(text("code"), "listing"));
  readonly #language: Widget;
  readonly #status = make("p", { role: "status" }, text("code-note"));
  readonly #copy: HTMLButtonElement;
  #shown: CodeListing = { html: "", code: "" };
  /** Only the user's own click moves the focus, and never a link or a script. */
  #movesFocus = false;

  constructor(actions: Actions) {
    const setOpen = (isOpen: boolean): void => {
      this.#movesFocus = true;
      const { maximize = "none" } = actions.settings();
      actions.set({ code: isOpen ? "on" : "off", maximize: maximize === "code" ? "none" : maximize });
    };
    this.toggle = button({}, () => setOpen(!this.isOpen), text("code"));
    const close = iconButton("close", text("close"), () => setOpen(false));
    this.#language = languageControl(LANGUAGES, text("code-language"), actions, "code-panel-language");
    const copy = async (): Promise<void> => {
      this.#status.textContent = text((await copyText(this.#shown.code)) ? "copied" : "code-refused");
    };
    this.#copy = button({ title: text("code-copy") }, () => void copy(), text("copy"));
    const heading = make("div", { class: "heading" }, this.#language.element, this.#status, this.#copy, close);
    this.element = make(
      "div",
      { class: "code-panel card", hidden: "" },
      heading,
      this.#listing,
      programButtons(actions),
    );
    this.element.addEventListener("keydown", (event) => event.key === "Escape" && setOpen(false));
  }

  get isOpen(): boolean {
    return !this.element.hidden;
  }

  /** A step with no code to show has no button, and no panel. */
  offer(hasCode: boolean, isWanted: boolean): void {
    this.toggle.hidden = !hasCode;
    this.element.hidden = !(hasCode && isWanted);
    this.toggle.setAttribute("aria-expanded", String(this.isOpen));
    if (this.#movesFocus) (this.isOpen ? this.#listing : this.toggle).focus();
    this.#movesFocus = false;
  }

  show(settings: Settings, listing: () => CodeListing): void {
    if (!this.isOpen) return;
    this.#language.show(settings, {});
    const now = listing();
    if (now.html !== this.#shown.html) withMarkup(this.#listing, now.html);
    if (now.code !== this.#shown.code) {
      this.#status.textContent = text("code-note");
      this.#listing.scrollTop = 0;
    }
    this.#copy.disabled = now.code === "";
    this.#shown = now;
  }
}
