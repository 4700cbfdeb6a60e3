// The link, its QR code, the snippets and the exports.

import styles from "../../../styles/share.css";
import { button, make, withMarkup } from "../../base/dom";
import { lacksSlide, linkTo } from "../../base/links";
import { addStylesAround } from "../../base/styles";
import { text } from "../../base/text";
import type { Actions } from "../../engine/actions";
import { course, type Settings } from "../../model/course";
import { CopyField } from "../../widgets/copy-field";
import { makeDialog } from "../../widgets/dialog";
import { download } from "../../widgets/download";
import { qrCode } from "../../widgets/qr-code";
import { say } from "../../widgets/tool-words";
import { elementSnippet, iframeSnippet, jupyterSnippet, quartoSnippet } from "./snippets";
import { standaloneSvg } from "./svg-file";

/** Where a snippet may be pasted. Each has a name and a note among the texts. */
const PLACES = ["site", "platform", "quarto", "jupyter", "slides"];

export class ShareDialog {
  readonly element: HTMLDialogElement;
  readonly #link = new CopyField(say("share-link"), 2);
  readonly #iframe = new CopyField(say("share-iframe"), 3);
  readonly #snippet = new CopyField(say("share-element"), 3);
  readonly #qr = button({ class: "qr", title: say("share-qr-large") }, () => this.element.classList.toggle("large"));
  readonly #code = new CopyField(say("paste-code"), 3);
  readonly #place = make("select", {}, ...PLACES.map((value) => make("option", { value }, say(`paste-${value}`))));
  readonly #placeNote = make("p", { class: "ink-muted" });
  readonly #remark = make("p", { class: "ink-muted" });
  readonly #layout = make(
    "select",
    {},
    ...course.layout.options.map(([value, label]) => withMarkup(make("option", { value }), label)),
  );
  readonly #exports: [png: HTMLElement, svg: HTMLElement, handout: HTMLElement];
  #settings: Partial<Settings> = {};

  constructor(
    private readonly host: HTMLElement,
    private readonly actions: Actions,
    diagram: SVGSVGElement,
    print: () => void,
  ) {
    const saveDiagram = async (): Promise<void> =>
      download(await standaloneSvg(diagram), `${actions.settings().slide}.svg`, actions.notify);
    const printHandout = (): void => {
      this.element.close();
      print();
    };
    this.#exports = [
      button({}, () => actions.savePicture(), say("share-png")),
      button({}, () => void saveDiagram(), say("share-svg")),
      button({}, printHandout, say("share-print")),
    ];
    for (const menu of [this.#layout, this.#place]) menu.addEventListener("change", () => void this.#showLinks());
    const place = make("label", {}, make("span", {}, say("paste-into")), this.#place);
    const layout = make("label", {}, withMarkup(make("span"), course.layout.label), this.#layout);
    const fields = make(
      "div",
      { class: "fields" },
      make("div", { class: "menus" }, layout, place),
      this.#link.element,
      this.#iframe.element,
      this.#snippet.element,
      this.#code.element,
      this.#placeNote,
    );
    this.element = makeDialog(
      "share",
      text("share"),
      make("div", { class: "halves" }, fields, this.#qr),
      this.#remark,
      make("div", { class: "tools" }, ...this.#exports),
    );
  }

  open(): void {
    addStylesAround(this.element, styles);
    const show = async (): Promise<void> => {
      const { settings, hasView, hasDiagram } = await this.actions.withEngine(({ lab, screen }) => ({
        settings: lab.differences(),
        hasView: screen !== undefined && this.actions.place().step.lead !== "text",
        hasDiagram: lab.diagramHeight(600) > 0,
      }));
      const [png, svg, handout] = this.#exports;
      const { maximize } = this.actions.settings();
      this.#settings = settings;
      // The room follows on phones, which want the lesson rather than the projector's layout.
      this.#layout.value = settings.layout === "present" ? "lesson" : (settings.layout ?? "lesson");
      png.hidden = !hasView || (settings.layout === "present" && maximize === "diagram");
      svg.hidden = !hasDiagram || (settings.layout === "present" && maximize === "view");
      handout.hidden = !this.host.hasAttribute("standalone");
      this.element.classList.remove("large");
      this.element.showModal();
      await this.#showLinks();
    };
    // Without a program there is nothing to share, and the view already says so.
    show().catch(() => undefined);
  }

  async #showLinks(): Promise<void> {
    const { layout: _, maximize, ...scene } = this.#settings;
    const layout = this.#layout.value as Settings["layout"];
    const settings: Partial<Settings> = {
      ...scene,
      ...(layout !== "lesson" && { layout }),
      ...(layout === "present" && maximize && { maximize }),
    };
    const { slide, step, deck, set } = this.actions.place();
    const link = linkTo(this.host, settings);
    this.#link.show(link);
    const iframe = iframeSnippet(this.host, settings, slide.topic);
    const place = this.#place.value;
    this.#iframe.show(["site", "platform"].includes(place) ? iframe : undefined);
    this.#snippet.show(place === "site" ? elementSnippet(this.host, settings) : undefined);
    this.#code.show({ quarto: quartoSnippet(iframe), jupyter: jupyterSnippet(link, settings) }[place]);
    this.#placeNote.textContent = say(place === "site" ? "share-element-cors" : `paste-${place}-note`);
    this.#placeNote.hidden = place === "site" && this.#snippet.element.hidden;
    const isLocal = link !== undefined && /^(file:|https?:\/\/(localhost|127\.))/.test(link);
    const usesFiles = [settings.mesh, settings.material].includes("own") && !step.pieces;
    const remarks = [
      [slide, ...(deck === set.lessons ? [] : deck)].some((it) => lacksSlide(this.host, link, it)) && "no-slides",
      usesFiles && "no-files",
      link === undefined && "homeless",
      isLocal && "local",
    ];
    this.#remark.textContent = remarks
      .map((key) => (key ? say(`share-${key}`) : ""))
      .join(" ")
      .trim();
    this.#qr.hidden = link === undefined;
    if (link) this.#qr.replaceChildren(await qrCode(link).catch(() => say("share-too-long")));
  }
}
