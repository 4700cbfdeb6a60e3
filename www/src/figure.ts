// An SVG that Rust draws, with handles that move by pointer or arrow key.
import { layoutSize, makeSvg, patchChildren, withMarkup } from "./dom";
import type { Figure } from "./engine";

export type Point = [x: number, y: number];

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
  readonly svg: SVGSVGElement = makeSvg();
  /** In the figure's own units, which grow with the type. */
  size: Point = [0, 0];
  #markup = "";
  #drag: { id: string; pointer: number; grip: Point } | undefined;

  constructor(onDrag: OnDrag) {
    this.svg.setAttribute("class", "figure");
    this.svg.setAttribute("role", "group");
    this.svg.addEventListener("pointerdown", (event) => this.#grab(event, onDrag));
    this.svg.addEventListener("pointermove", (event) => {
      const [[x, y], under] = [this.pointOf(event), handleOf(event)];
      if (this.#drag?.pointer === event.pointerId)
        onDrag(this.#drag.id, [x - this.#drag.grip[0], y - this.#drag.grip[1]]);
      else if (under?.element.hasAttribute("data-hovers")) onDrag(under.id, [x, y]);
    });
    this.svg.addEventListener("lostpointercapture", (event) => {
      if (event.target === this.svg) this.#drag = undefined;
    });
    // Browsers ignore `touch-action` inside an SVG, and would scroll the page instead.
    this.svg.addEventListener("touchstart", (event) => handleOf(event) && event.preventDefault(), { passive: false });
    this.svg.addEventListener("keydown", (event) => {
      const [handle, direction] = [handleOf(event), ARROW_KEYS[event.key]];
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
    this.svg.setAttribute("viewBox", `0 0 ${this.size.join(" ")}`);
    this.svg.setAttribute("aria-label", description);
    if (svg !== this.#markup) patchChildren(this.svg, withMarkup(makeSvg(), svg));
    this.#markup = svg;
  }

  pointOf({ clientX, clientY }: MouseEvent): Point {
    const box = this.svg.getBoundingClientRect();
    return [((clientX - box.left) / box.width) * this.size[0], ((clientY - box.top) / box.height) * this.size[1]];
  }

  #grab(event: PointerEvent, onDrag: OnDrag): void {
    const handle = handleOf(event);
    if (!handle || event.button !== 0) return;
    event.stopPropagation();
    const [x, y] = this.pointOf(event);
    const jumps = handle.element.hasAttribute("data-jumps");
    this.#drag = {
      id: handle.id,
      pointer: event.pointerId,
      grip: jumps ? [0, 0] : [x - handle.at[0], y - handle.at[1]],
    };
    if (jumps) onDrag(handle.id, [x, y]);
    this.svg.setPointerCapture(event.pointerId);
  }
}
