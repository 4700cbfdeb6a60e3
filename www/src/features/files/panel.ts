// Lists the files and the findings, with a switch for each. Everything from a file goes in as text.

import type { FileReport, Finding, Report } from "../../../generated/types";
import styles from "../../../styles/files.css";
import { button, make, replaceControls } from "../../base/dom";
import { addStylesAround } from "../../base/styles";
import { text } from "../../base/text";
import type { Progress } from "../../engine/file-reader/reader";
import { NOTHING, type Switchable } from "../../engine/file-reader/report";
import { say } from "../../engine/file-reader/words";
import type { Settings } from "../../model/course";
import { makeDialog } from "../../widgets/dialog";
import { filePicker } from "../../widgets/file-picker";
import { ProgressBox } from "../../widgets/progress-box";

export interface Commands {
  pick(files: File[]): void;
  cancel(): void;
  choose(topic: "role" | Switchable, key: string, value: string): void;
  clear(): void;
  saveNormals(): void;
  showHere(): void;
  setScale(scale: number): void;
}

const IMAGE_ROLES = ["color", "normal", "height", "unused"];
const VERDICTS: Record<Switchable, string[]> = {
  red: ["right", "left"],
  green: ["opengl", "directx"],
  white: ["high", "deep"],
  encoding: ["plain", "srgb", "two-channel", "x-in-alpha", "y-in-alpha", "object-space"],
  range: ["stretched", "stored"],
};
/** Under the progress bar. The list has them all afterwards. */
const MOST_EARLY_REFUSALS = 3;
/** The end of the slider. */
const LARGEST_SCALE = 0.2;

export class Panel {
  readonly #element: HTMLDialogElement;
  readonly #refusals = make("div", { role: "alert" });
  readonly #progress: ProgressBox;
  readonly #errors = make("div", { role: "alert" });
  readonly #body = make("div");
  readonly #clear: HTMLElement;
  readonly #showHere: HTMLElement;
  #report = NOTHING;

  constructor(
    private readonly root: HTMLElement,
    private readonly commands: Commands,
  ) {
    this.#clear = button({ hidden: "" }, commands.clear, say("clear"));
    this.#showHere = button({ hidden: "" }, commands.showHere, say("show-here"));
    const pick = filePicker(say("pick"), { multiple: "" }, commands.pick);
    pick[0]?.classList.add("primary");
    // It is not opened as a modal dialog: the view stays in reach, to see what each switch does.
    this.#element = makeDialog(
      "files",
      text("files"),
      make("p", { class: "intro" }, say("intro"), make("small", {}, say("formats"))),
      make("div", { class: "row commands" }, ...pick, this.#showHere, this.#clear),
      this.#errors,
      this.#body,
    );
    this.#element.addEventListener("keydown", ({ key }) => key === "Escape" && this.#element.close());
    addStylesAround(root, styles);
    root.append(this.#element);
    this.#progress = new ProgressBox(root, say("cancel"), commands.cancel);
    this.#progress.element.append(this.#refusals);
  }

  get isOpen(): boolean {
    return this.#element.open;
  }

  open(): void {
    this.#element.open = true;
  }

  close(): void {
    this.#element.close();
  }

  toggle(): void {
    if (this.isOpen) this.#element.close();
    else this.#element.show();
  }

  showProgress(progress: Progress | undefined): void {
    if (progress) this.#progress.show(progress.doing, progress.share);
    else this.#progress.element.hidden = true;
    const refusals = [...(progress?.refusals ?? [])].slice(0, MOST_EARLY_REFUSALS);
    if (refusals.length !== this.#refusals.childElementCount)
      this.#refusals.replaceChildren(...refusals.map((message) => make("p", { class: "error" }, message)));
  }

  showSettings({ mesh, material }: Settings): void {
    const { triangles, hasMaterial } = this.#report;
    this.#showHere.hidden = (triangles === null || mesh === "own") && (!hasMaterial || material === "own");
  }

  showReport(report: Report): void {
    this.#report = report;
    const { files, findings } = report;
    const focused = this.root.querySelector<HTMLElement>(".files :focus")?.dataset.id;
    const section = (title: string, items: HTMLElement[]): HTMLElement[] =>
      items.length > 0 ? [make("h3", {}, say(title)), make("ul", {}, ...items)] : [];
    const inOrder = files
      .filter(({ error }) => !error)
      .sort((a, b) => Number(a.role === "unused") - Number(b.role === "unused"));
    // The button is about to go, and the keyboard must not lose its place.
    if (files.length === 0 && this.#clear.matches(":focus"))
      this.#element.querySelector<HTMLElement>(".primary")?.focus();
    this.#clear.hidden = files.length === 0;
    this.#errors.replaceChildren(...files.flatMap(({ error }) => (error ? make("p", { class: "error" }, error) : [])));
    const findingItems = findings.map((finding) => this.#finding(finding));
    const fileItems = inOrder.map((file) => this.#file(file));
    replaceControls(this.#body, ...section("findings", findingItems), ...section("list", fileItems));
    for (const control of this.#body.querySelectorAll<HTMLElement>("[data-id]"))
      if (control.dataset.id === focused) control.focus();
  }

  #file({ key, name, role, detail, isImage }: FileReport): HTMLElement {
    const words = make("span", {}, name, make("small", {}, detail));
    if (!isImage)
      return make("li", { class: "file" }, words, make("span", { class: "ink-muted" }, say(`role.${role}`)));
    const options = IMAGE_ROLES.map((value) => make("option", { value }, say(`role.${value}`)));
    const menu = make("select", { "aria-label": say("role-of", { name }), "data-id": key }, ...options);
    menu.value = role;
    menu.addEventListener("change", () => this.commands.choose("role", key, menu.value));
    return make("li", { class: "file" }, words, menu);
  }

  #finding(finding: Finding): HTMLElement {
    const item = make("li", { class: finding.isWarning ? "finding warning" : "finding" }, make("p", {}, finding.text));
    if (finding.topic === "derived") item.append(button({}, this.commands.saveNormals, say("save-normal")));
    else if (finding.topic === "scale") {
      if (finding.value <= LARGEST_SCALE)
        item.append(button({}, () => this.commands.setScale(finding.value), say("use-scale")));
    } else if ("value" in finding) item.append(this.#switch(finding.topic, finding.key, finding.value));
    return item;
  }

  #switch(topic: Switchable, key: string, chosen: string): HTMLElement {
    const name = this.#report.files.find((file) => file.key === key)?.name ?? "";
    const options = VERDICTS[topic].map((value) => {
      const radio = make("input", { type: "radio", name: `${topic} ${key}`, value, "data-id": `${value} ${key}` });
      radio.checked = value === chosen;
      radio.addEventListener("change", () => this.commands.choose(topic, key, value));
      return make("label", {}, radio, make("span", {}, say(`${topic}.${value}`)));
    });
    return make("div", { class: "options", role: "radiogroup", "aria-label": say(topic, { name }) }, ...options);
  }
}
