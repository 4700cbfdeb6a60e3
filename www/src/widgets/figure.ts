// An SVG that Rust draws, with handles that move by pointer or arrow key.

import type { Figure } from "../../generated/types";
import { layoutSize, makeSvg, type Point, withMarkup } from "../base/dom";
import { patcher } from "./svg-patch";

const FADE_MS = 400;

type OnDrag = (handle: string, to: Point) => void;

export const ARROW_KEYS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function handleOf(event: Event): { element: SVGElement; id: string; at: Point } | undefined {
  const element = (event.target as Element).closest<SVGElement>("[data-handle]");
  if (!element) return undefined;
  return { element, id: element.dataset.handle ?? "", at: [Number(element.dataset.x), Number(element.dataset.y)] };
}

export class FigurePanel {
  readonly svg: SVGSVGElement = makeSvg("svg", { class: "figure", role: "group" });
  /** In the figure's own units, which grow with the type. */
  size: Point = [0, 0];
  readonly #patch = patcher(this.svg);
  #drag: { id: string; pointer: number; grip: Point } | undefined;
  /** A handle that was clicked and not dragged. The next click places it, for those who cannot drag. */
  #picked: SVGElement | undefined;
  #pressedAt: Point = [0, 0];
  /** Whether the latest press was on a handle. */
  #wasPressed = false;

  constructor(private readonly onDrag: OnDrag) {
    this.svg.addEventListener("pointerdown", (event) => this.#grab(event));
    this.svg.addEventListener("click", (event) => this.place(event));
    this.svg.addEventListener("pointermove", (event) => {
      if (this.#drag && Math.hypot(event.clientX - this.#pressedAt[0], event.clientY - this.#pressedAt[1]) > 3)
        this.#pick(undefined);
      const [x, y] = this.pointOf(event);
      const under = handleOf(event);
      if (this.#drag?.pointer === event.pointerId)
        onDrag(this.#drag.id, [x - this.#drag.grip[0], y - this.#drag.grip[1]]);
      else if (under?.element.hasAttribute("data-hovers")) onDrag(under.id, [x, y]);
    });
    // Not when the focus goes to the panel itself, as it does on the click that places the handle.
    this.svg.addEventListener("focusout", () => this.svg.matches(":hover") || this.#pick(undefined));
    this.svg.addEventListener("lostpointercapture", (event) => {
      if (event.target === this.svg) this.#drag = undefined;
    });
    // Browsers ignore `touch-action` inside an SVG, and would scroll the page instead.
    this.svg.addEventListener("touchstart", (event) => handleOf(event) && event.preventDefault(), { passive: false });
    this.svg.addEventListener("keydown", (event) => {
      const handle = handleOf(event);
      const direction = ARROW_KEYS[event.key];
      if (!handle || !direction || event.altKey || event.metaKey) return;
      event.preventDefault();
      event.stopPropagation();
      const step = Number(handle.element.dataset.stride) * (event.shiftKey ? 4 : 1);
      onDrag(handle.id, [handle.at[0] + step * direction[0], handle.at[1] + step * direction[1]]);
    });
  }

  /** `zoom` is how many CSS pixels one of the figure's units takes. */
  show(zoom: number, draw: (width: number, height: number) => Figure): void {
    const [width, height] = layoutSize(this.svg);
    if (width < 1 || height < 1) return;
    this.size = [width / zoom, height / zoom];
    const { svg, description } = draw(...this.size);
    for (const [name, value] of Object.entries({ viewBox: `0 0 ${this.size.join(" ")}`, "aria-label": description }))
      if (this.svg.getAttribute(name) !== value) this.svg.setAttribute(name, value);
    this.#patch(svg);
  }

  /** Whatever `change` adds or alters fades in. What it takes away goes at once, so that no two labels overlap. */
  fadingIn(change: () => void): void {
    const parts = (): Element[] => [...this.svg.querySelectorAll(":scope > g > *")];
    const before = new Set(parts().map((part) => part.outerHTML));
    change();
    for (const part of parts()) if (!before.has(part.outerHTML)) part.animate([{ opacity: 0, offset: 0 }], FADE_MS);
  }

  pointOf({ clientX, clientY }: MouseEvent): Point {
    const box = this.svg.getBoundingClientRect();
    return [((clientX - box.left) / box.width) * this.size[0], ((clientY - box.top) / box.height) * this.size[1]];
  }

  /** Moves the picked handle to a click elsewhere. Returns whether there was one. */
  place(event: MouseEvent): boolean {
    const id = this.#wasPressed ? undefined : this.#picked?.dataset.handle;
    if (id === undefined) return false;
    this.#pick(undefined);
    this.onDrag(id, this.pointOf(event));
    return true;
  }

  #pick(handle: SVGElement | undefined): void {
    this.#picked = handle;
    this.svg.classList.toggle("placing", handle !== undefined);
  }

  #grab(event: PointerEvent): void {
    const handle = handleOf(event);
    const [x, y] = this.pointOf(event);
    this.#wasPressed = handle !== undefined;
    if (!handle || event.button !== 0) return;
    event.stopPropagation();
    const jumps = handle.element.hasAttribute("data-jumps");
    this.#drag = {
      id: handle.id,
      pointer: event.pointerId,
      grip: jumps ? [0, 0] : [x - handle.at[0], y - handle.at[1]],
    };
    this.#pressedAt = [event.clientX, event.clientY];
    if (jumps) this.onDrag(handle.id, [x, y]);
    this.svg.setPointerCapture(event.pointerId);
    // One click already does it on a pad, and for the probe in the view.
    const needsTwoClicks = !handle.element.querySelector(".pad") && !(jumps && this.svg.closest(".view"));
    handle.element.focus({ preventScroll: true });
    this.#pick(needsTwoClicks && handle.element !== this.#picked ? handle.element : undefined);
  }
}

/** Large enough for the wide arrangement of every diagram. */
export const STILL_SIZE: Point = [600, 385];

/** A figure as a picture, with nothing to focus or drag. */
export function stillFigure({ svg, description, size }: Figure): SVGSVGElement {
  const attributes = { class: "figure", viewBox: `0 0 ${size.join(" ")}`, role: "img", "aria-label": description };
  const figure = withMarkup(makeSvg("svg", attributes), svg);
  for (const handle of figure.querySelectorAll(".handle"))
    for (const name of ["tabindex", "role", "aria-label", "data-handle"]) handle.removeAttribute(name);
  return figure;
}
