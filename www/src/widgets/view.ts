// The 3D view: a canvas, the markers over it, and a message when there is nothing to show.

import { button, layoutSize, make, type Point } from "../base/dom";
import { text } from "../base/text";
import type { Actions } from "../engine/actions";
import { checkFrame, hasDrawnBefore } from "../engine/blank-frame";
import type { DragPacer } from "../engine/drag-pacer";
import type { Engine } from "../engine/engine";
import { readableCanvas } from "../engine/readback";
import { FigurePanel } from "./figure";
import { cameraButtons, listenForOrbit, type OrbitTarget } from "./orbit";

/** A way on from a message. */
export type Offer = [key: string, run: () => void];

export class View {
  readonly element = make("div", { class: "view", tabindex: 0, role: "application", "aria-label": text("view") });
  /** Gets a copy of each frame. */
  onDrawn: ((frame: HTMLCanvasElement) => void) | undefined;
  /** The share of each side that a frame of this size may have, where a whole one could take too long. */
  safeShare: ((engine: Engine, size: Point) => number) | undefined;
  readonly #message = make("p", { class: "message loading", role: "status" }, text("loading"));
  readonly #overlay: FigurePanel;
  #explained: [key: string, ...offers: Offer[]] = [""];
  #canvas: HTMLCanvasElement | undefined;
  /** What the canvas shows now, so that the same frame is not drawn twice. */
  #drawn = "";
  /** The frame that a frozen view shows. */
  #still = "";
  /** A copy of that frame, once someone has asked for one. */
  #copy: CanvasRenderingContext2D | undefined;

  constructor(
    actions: Actions,
    private readonly pace: DragPacer,
    ownsWheel: () => boolean,
  ) {
    this.#overlay = new FigurePanel((handle, to) =>
      actions.edit((lab) => lab.dragInView(...this.#overlay.size, handle, ...to)),
    );
    const target: OrbitTarget = {
      orbit: (azimuth, elevation) => actions.edit((lab) => lab.orbit(azimuth, elevation)),
      press: (event) => actions.edit((lab) => lab.pressView(...this.#overlay.size, ...this.#overlay.pointOf(event))),
      zoom: (factor) => actions.edit((lab) => lab.zoom(factor)),
      click: (event) =>
        this.#overlay.place(event) ||
        actions.edit((lab) => lab.clickView(...this.#overlay.size, ...this.#overlay.pointOf(event))),
      ownsWheel,
    };
    this.element.append(this.#overlay.svg, this.#message, cameraButtons(target));
    listenForOrbit(this.element, target);
  }

  get overlay(): SVGSVGElement {
    return this.#overlay.svg;
  }

  get hasDrawn(): boolean {
    return this.#drawn !== "";
  }

  get isLoading(): boolean {
    return this.#message.classList.contains("loading");
  }

  showLoading(): void {
    this.explain("loading");
    this.#message.classList.add("loading");
  }

  /** Shows the same message as `other`, in the present language. */
  explainAs(other: View): void {
    if (!other.isLoading) this.explain(...other.#explained);
  }

  /** `key` names a string of the page. An empty one takes the message away. */
  explain(key: string, ...offers: Offer[]): void {
    this.#explained = [key, ...offers];
    const buttons = offers.map(([label, run]) => button({}, run, text(label)));
    this.#message.replaceChildren(text(key));
    if (buttons.length > 0) this.#message.append(make("span", { class: "offers" }, ...buttons));
    this.#message.hidden = key === "";
    this.#message.classList.remove("loading");
  }

  /** Swaps the live canvas for a copy of its frame, so that the GPU can go to another lab. */
  freeze(engine: Engine): void {
    if (!engine.screen || Math.min(...this.pixelSize(engine)) < 1) return;
    const { canvas } = this.#capture(engine);
    canvas.style.cssText = engine.screen.canvas.style.cssText;
    this.#still = this.#drawn;
    this.#replaceCanvas(canvas);
  }

  /** Whether the picture on screen is no longer that of the settings, and there is no GPU to redraw it. */
  isStale(engine: Engine): boolean {
    return !engine.screen && Math.min(...this.pixelSize(engine)) >= 1 && this.#still !== this.#frameOf(engine);
  }

  show(engine: Engine, zoom: number): void {
    if (engine.screen) this.#still = "";
    if (this.#still === "") this.#replaceCanvas(engine.screen?.canvas);
    this.#overlay.svg.style.visibility = this.#canvas ? "" : "hidden";
    // A new caption must not stand over the old picture.
    const wiped = engine.lab.wipedShare();
    this.#overlay.svg.style.clipPath = wiped < 1 ? `inset(0 ${100 * (1 - wiped)}% 0 0)` : "";
    this.#overlay.show(zoom, (width, height) => engine.lab.overlay(width, height));
    if (!this.pace.skipsFrame()) this.#draw(engine, this.pace.share);
  }

  /** One canvas pixel for each device pixel, unless that is more than the GPU can hold. */
  pixelSize(engine: Engine): Point {
    const [width, height] = layoutSize(this.element);
    const largest = engine.screen?.gpu.largestSide ?? Number.POSITIVE_INFINITY;
    const ratio = Math.min(devicePixelRatio, largest / Math.max(width, height, 1));
    return [Math.round(width * ratio), Math.round(height * ratio)];
  }

  /** A PNG of the frame. */
  async picture(engine: Engine): Promise<Blob> {
    const { canvas } = this.#capture(engine);
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
    if (!blob) throw new Error("Tangent Lab could not encode the picture.");
    return blob;
  }

  /** A copy of the frame. Undefined if there is none to copy. */
  frame(engine: Engine): HTMLCanvasElement | undefined {
    return engine.screen && Math.min(...this.pixelSize(engine)) >= 1 ? this.#capture(engine).canvas : undefined;
  }

  /** RGB as the GPU drew it. Undefined when there is no GPU. */
  colorAt(engine: Engine, column: number, row: number): number[] | undefined {
    return engine.screen && [...this.#capture(engine).getImageData(column, row, 1, 1).data.slice(0, 3)];
  }

  /** A copy of the frame. A canvas can be read only in the task that drew it, so this draws afresh. */
  #capture(engine: Engine): CanvasRenderingContext2D {
    if (engine.screen && this.#copy && this.#drawn === this.#frameOf(engine)) return this.#copy;
    const [width, height] = this.pixelSize(engine);
    if (!engine.screen) throw new Error("Tangent Lab has no GPU to draw with.");
    if (width < 1 || height < 1) throw new Error("Tangent Lab's view has no size.");
    this.#drawn = "";
    const copy = readableCanvas(width, height);
    this.#draw(engine, 1, copy);
    this.#copy = copy;
    return copy;
  }

  #replaceCanvas(canvas: HTMLCanvasElement | undefined): void {
    if (canvas === this.#canvas) return;
    this.#canvas?.remove();
    this.#canvas = canvas;
    this.#drawn = "";
    if (canvas) this.element.prepend(canvas);
  }

  #frameOf(engine: Engine, share = 1): string {
    const { lab, assetsVersion, studentCode } = engine;
    return JSON.stringify([this.pixelSize(engine), share, lab.get(), lab.motionTime(), assetsVersion, studentCode]);
  }

  /** Something else has drawn on the canvas. */
  invalidate(): void {
    this.#drawn = "";
  }

  #draw(engine: Engine, share: number, wantedCopy?: CanvasRenderingContext2D): void {
    const [width, height] = this.pixelSize(engine);
    const frame = this.#frameOf(engine, share);
    if (!engine.screen || width < 1 || height < 1 || frame === this.#drawn) return;
    const { gpu, canvas } = engine.screen;
    const drawnShare = Math.min(share, this.safeShare?.(engine, [width, height]) ?? 1);
    const size: Point = [Math.ceil(width * drawnShare), Math.ceil(height * drawnShare)];
    gpu.draw(engine.lab, ...size);
    const copy = wantedCopy ?? (this.onDrawn || !hasDrawnBefore(engine) ? readableCanvas(...size) : undefined);
    if (copy) {
      copy.drawImage(canvas, 0, 0, copy.canvas.width, copy.canvas.height);
      checkFrame(engine, copy.canvas);
      this.onDrawn?.(copy.canvas);
      if (engine.backend === "webgpu") gpu.draw(engine.lab, ...size);
    }
    this.pace.noteFrame(engine, drawnShare);
    this.#drawn = frame;
    this.#copy = undefined;
    // Stretching the canvas by even a fraction of a pixel would blur it.
    const isFullSize = Math.max(width, height) < gpu.largestSide;
    canvas.style.width = isFullSize ? `${width / devicePixelRatio}px` : "100%";
    canvas.style.height = isFullSize ? `${height / devicePixelRatio}px` : "100%";
  }
}
