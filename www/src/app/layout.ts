// Where the panels go and how large the type is. It tells the style sheets by classes and attributes on the root.

import { ENGLISH } from "../base/choose-language";
import { layoutSize } from "../base/dom";
import { fillsWindow } from "../base/links";
import { showsDebugger } from "../features/debugger/entry";
import { showsExercise } from "../features/exercises/entry";
import { showsFrontPage } from "../features/front/entry";
import { showsSelfTest } from "../features/self-test/entry";
import { exerciseOn, type Settings, type Step } from "../model/course";
import { SANDBOX } from "../model/opening";
import { isLesson, type Place } from "../model/slide-set";
import { type Fit, fit } from "./fit";
import { isSideways, sidewaysViewHeight, uprightViewHeight } from "./phone";

/** In its own units, a diagram is never narrower than this. On a smaller screen it shrinks instead. */
const NARROWEST_DIAGRAM = 360;
/** From this width on, a diagram puts its parts side by side. `WIDE` in `src/diagram/kit` is the same. */
const WIDE_DIAGRAM = 520;
/** The least height for which a wide diagram is laid out. */
const LOWEST_DIAGRAM = 350;
/** From this size of type on, the large panel needs the inset's room. */
const LARGE_TYPE = 1.2;
/** Of a lecturer's picture, as a share of its width, where the panels stack. */
const PICTURE_HEIGHT = 0.66;

type Parts = Record<"host" | "root" | "view" | "diagram" | "stepper", HTMLElement>;

function hasSecondPanel({ diagram, picture }: Step): boolean {
  return diagram !== null || picture !== undefined;
}

export function hasCode({ slide, step }: Place): boolean {
  return step.code.length > 0 || slide.id === SANDBOX;
}

export class Layout {
  /** CSS pixels for one unit of the markers over the view. */
  zoom = 1;
  /** The same for the diagram. In the hall it is less where the diagram's panel is small. */
  diagramZoom = 1;

  constructor(private readonly parts: Parts) {}

  get fillsWindow(): boolean {
    return fillsWindow(this.parts.host);
  }

  /** Whether the diagram needs its arrangement for phones. */
  get isNarrow(): boolean {
    const { host, diagram } = this.parts;
    return this.has("stacked") && (diagram.clientWidth || layoutSize(host)[0]) < WIDE_DIAGRAM;
  }

  has(name: "stacked" | "phone" | "sideways" | "editing" | "exercising" | "with-code" | "front" | "hall"): boolean {
    return this.parts.root.classList.contains(name);
  }

  /** The first half of a layout: which panels show, and whether they stack. */
  arrange(place: Place, settings: Settings): void {
    const { root } = this.parts;
    const hasDiagram = hasSecondPanel(place.step);
    const { hidesInset = false, question, painter } = place.step;
    // A page that asks for the view alone gets it, whatever the slide.
    const lead = settings.layout === "view" ? "view" : place.step.lead;
    const isPlain = lead === "text";
    const layout = settings.layout === "diagram" && !hasDiagram ? "view" : settings.layout;
    const hasPanel = { none: false, view: !isPlain, diagram: hasDiagram, code: hasCode(place) }[settings.maximize];
    const maximize = layout === "present" && hasPanel ? settings.maximize : "none";
    const showsCode = hasCode(place) && (settings.code === "on" || maximize === "code") && layout !== "diagram";
    const wantsHall = layout === "present" && isLesson(place.slide) && maximize === "none" && !showsCode;
    // Without a diagram, a step's words are most of what it has to show.
    const hidesProse = settings.prose === "off" && (hasDiagram || question !== null);
    const isHall = wantsHall && (hidesProse || isPlain) && this.#hasRoomForHall();
    const typeSize = layout === "present" ? Number(settings["type-size"]) || 1 : 1;
    Object.assign(root.dataset, { layout, theme: settings.theme, maximize, lead });
    root.style.setProperty("--type-size", String(typeSize));
    this.#toggle({
      "no-diagram": !hasDiagram && !isPlain && !isHall,
      "view-alone": !hasDiagram && !isPlain && !isHall && isLesson(place.slide),
      paged: isPlain && painter !== undefined,
      hall: isHall,
      "no-inset": !hasDiagram || hidesInset || typeSize >= LARGE_TYPE,
      polling: isHall && question !== null && (settings.answer === "0" || isPlain),
      front: showsFrontPage(place, settings),
      testing: showsSelfTest(place, settings),
      // The debugger has an exercise's layout, with a second picture.
      exercising: showsExercise(place, settings) || showsDebugger(place, settings),
      debugging: showsDebugger(place, settings),
      asks: question !== null,
      "with-code": showsCode,
      guest: !this.fillsWindow,
    });

    const design = isHall ? "hall" : maximize !== "none" ? "maximized" : this.has("exercising") ? "lesson" : layout;
    // An exercise's editor needs the whole width, and a page that scrolls above the keyboard.
    const hasOwnLayout =
      exerciseOn(place.slide) !== undefined || this.has("exercising") || this.has("front") || isPlain;
    const mayBePhone = this.fillsWindow && ["lesson", "present", "figure"].includes(design) && !hasOwnLayout;
    const sideways = mayBePhone && isSideways();
    const stacked = sideways || this.#fit(design).isStacked;
    this.#toggle({ stacked, sideways, phone: mayBePhone && stacked });
    // Measured again, because stacking can change the element's own height.
    this.#setZoom(stacked ? 1 : this.#fit(design).zoom * (isHall ? typeSize : 1));
  }

  /** The second half, once the step's words are on the page. `diagramHeight` is what a diagram of that width needs. */
  sizePanels(place: Place, settings: Settings, diagramHeight: (width: number) => number): void {
    const { root, diagram } = this.parts;
    const width = diagram.clientWidth;
    // The built-in English is written to fit a lesson, but a translation or a lecturer's text may be longer.
    const mayBeLong = root.dataset.layout === "lesson" && (place.slide.own !== undefined || root.lang !== ENGLISH);
    if (this.has("stacked")) this.zoom = Math.min(1, (width || NARROWEST_DIAGRAM) / NARROWEST_DIAGRAM);
    else if (root.dataset.layout === "present" || mayBeLong) this.#shrinkToFit();
    if (this.has("phone")) this.#sizePhoneView(place.step, settings.table !== "none");

    const mostInHall = Math.min(width / WIDE_DIAGRAM, diagram.clientHeight / LOWEST_DIAGRAM);
    // Rounding must not leave the diagram just too narrow for its wide arrangement.
    this.diagramZoom = this.has("hall") && width > 0 ? Math.min(this.zoom, 0.998 * mostInHall) : this.zoom;

    let height = 0;
    if (this.has("stacked"))
      height = place.step.picture ? PICTURE_HEIGHT * width : diagramHeight(width / this.zoom) * this.zoom;
    diagram.style.height = this.has("stacked") && !this.has("sideways") ? `${height}px` : "";
    diagram.style.setProperty("--diagram-height", `${width < WIDE_DIAGRAM ? height : 0}px`);
  }

  #hasRoomForHall(): boolean {
    return !this.#fit("hall").isStacked && !(this.fillsWindow && isSideways());
  }

  #toggle(classes: Record<string, boolean>): void {
    for (const [name, isOn] of Object.entries(classes)) this.parts.root.classList.toggle(name, isOn);
  }

  #fit(design: string): Fit {
    const { host } = this.parts;
    const isFramedFigure = design === "figure" && host.hasAttribute("standalone") && !this.fillsWindow;
    return fit(isFramedFigure ? "framed-figure" : design, ...layoutSize(host), this.has("editing"));
  }

  #setZoom(zoom: number): void {
    this.zoom = zoom;
    this.parts.root.style.fontSize = `${16 * zoom}px`;
  }

  /** A slide should not scroll, so one with many words gets slightly smaller type. */
  #shrinkToFit(): void {
    const { root } = this.parts;
    for (let tries = 0; tries < 8 && root.scrollHeight > root.clientHeight; tries++) this.#setZoom(0.97 * this.zoom);
  }

  #sizePhoneView(step: Step, isTable: boolean): void {
    const { root, view, diagram, stepper } = this.parts;
    // The view is sticky, so its own position says nothing once the page has scrolled. The diagram's does.
    const above = hasSecondPanel(step) ? diagram.offsetTop - view.offsetHeight : 0;
    const height = this.has("sideways")
      ? sidewaysViewHeight(isTable)
      : uprightViewHeight(above, stepper.offsetHeight, isTable || !hasSecondPanel(step));
    root.style.setProperty("--view-height", `${height}px`);
  }
}
