// Shows a step's preview in the view and in the diagram's panel, until each is live.

import { layoutSize, make, type Point } from "../base/dom";
import { text } from "../base/text";
import type { Engine } from "../engine/engine";
import { isPageSetting, type Settings, settingNames } from "../model/course";
import { previewName } from "../model/preview-files";
import type { Place } from "../model/slide-set";
import { isLanguageOnItsWay } from "../model/translation";
import { stillFigure } from "./figure";
import { type LoadedPreview, loadPreview } from "./preview-data";

/** As in `preview.css`. */
const FADE_MS = 150;
/** Markers that would be magnified or shrunk by more than this are left out. */
const MOST_MARKER_SCALE = 1.3;
/** So are markers whose text would be smaller than this. */
const LEAST_TEXT_PX = 11;
const MOST_STRETCH = 0.08;

/** Whether the settings show anything other than the step's starting scene, which is what its preview has. */
export function changesScene({ slide, number, set }: Place, settings: Settings, engine: Engine | undefined): boolean {
  const start = set.expectedSettings(Object.entries({ slide: slide.id, step: String(number) }));
  const changed = engine
    ? Object.keys(engine.lab.differences())
    : settingNames.filter((name) => settings[name] !== start[name]);
  return changed.some((name) => name !== "slide" && name !== "step" && !isPageSetting(name));
}

export class Preview {
  /** Resolves when the live lab has taken over completely. */
  faded: Promise<void> = Promise.resolve();
  readonly #sign = make("p", { class: "sign" });
  #key = "";
  #loaded: LoadedPreview | undefined;
  #picture: HTMLElement | undefined;
  #diagram: HTMLElement | undefined;

  constructor(
    private readonly view: HTMLElement,
    private readonly diagramCard: HTMLElement,
    private readonly onLoad: () => void,
  ) {}

  /** The preview of `place`, if it has arrived. Otherwise this starts to fetch it. */
  request(place: Place, isNarrow: boolean): LoadedPreview | undefined {
    // Its diagram would be in the wrong language.
    if (isLanguageOnItsWay() && this.#key === "") return undefined;
    const name = previewName(place.slide.id, place.number);
    const key = place.slide.own ? "" : `${name} ${isNarrow}`;
    if (key === this.#key) return this.#loaded;
    for (const part of [this.#picture, this.#diagram]) part?.remove();
    this.#key = key;
    this.#loaded = undefined;
    this.#picture = undefined;
    this.#diagram = undefined;
    const arrive = (loaded: LoadedPreview): void => {
      if (key !== this.#key) return;
      this.#loaded = loaded;
      this.onLoad();
    };
    // The lab works without it.
    if (key) loadPreview(name, isNarrow).then(arrive, () => undefined);
    return undefined;
  }

  /** `isStarting` says that the live lab is on its way. `zoom` is that of the markers. */
  showPicture(isProvisional: boolean, isStarting: boolean, zoom: number): void {
    const loaded = this.#loaded;
    this.view.classList.toggle("with-preview", loaded !== undefined);
    if (!loaded) return;
    const { picture, overlay, isWhole, isTable } = loaded;
    this.#picture ??= make("div", { class: "preview" }, picture, stillFigure(overlay), this.#sign);
    if (!this.#picture.isConnected) this.view.prepend(this.#picture);
    this.#picture.classList.toggle("provisional", isProvisional);
    this.#picture.classList.toggle("of-table", isTable);
    this.#sign.textContent = text(`preview-${isStarting ? "loading" : "fixed"}${isProvisional ? "-provisional" : ""}`);

    // The camera's field of view spans the shorter side of the view.
    const [width, height] = layoutSize(this.view);
    const aspect = picture.naturalWidth / picture.naturalHeight;
    // A table's cells stretch with the view, so where the shapes are close its picture does the same.
    const stretches = isWhole && Math.abs(width / height / aspect - 1) <= MOST_STRETCH;
    const shown = stretches ? height : Math.min(height, isWhole ? width / aspect : width);
    resize(picture, [stretches ? width : shown * aspect, shown]);
    const markers = picture.nextElementSibling as SVGSVGElement;
    const scale = shown / overlay.size[1];
    resize(markers, [overlay.size[0] * scale, shown]);
    const suits = overlay.size[0] * scale <= 1.04 * width && Math.max(scale / zoom, zoom / scale) <= MOST_MARKER_SCALE;
    const sizes = [...markers.querySelectorAll("tspan")].map((span) => Number(span.getAttribute("font-size")));
    markers.style.display = suits && Math.min(...sizes) * scale >= LEAST_TEXT_PX ? "" : "none";
  }

  showDiagram(isProvisional: boolean): void {
    const diagram = this.#loaded?.diagram;
    if (!diagram) return;
    this.#diagram ??= this.diagramCard.appendChild(make("div", { class: "preview" }, stillFigure(diagram)));
    this.#diagram.classList.toggle("provisional", isProvisional);
  }

  hidePicture(): void {
    this.view.classList.remove("with-preview");
    this.#fadeOut(this.#picture);
    this.#picture = undefined;
  }

  hideDiagram(): void {
    this.#fadeOut(this.#diagram);
    this.#diagram = undefined;
  }

  #fadeOut(part: HTMLElement | undefined): void {
    if (!part) return;
    part.classList.add("leaving");
    this.faded = new Promise<void>((resolve) => setTimeout(resolve, FADE_MS)).then(() => part.remove());
  }
}

function resize({ style }: ElementCSSInlineStyle, [width, height]: Point): void {
  style.width = `${width}px`;
  style.height = `${height}px`;
}
