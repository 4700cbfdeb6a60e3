// The picture of the student's shaders, with the arrows of one pixel's vectors. It orbits and probes as the lab's view does.
import type { ShaderExplanation } from "../../../generated/types";
import { layoutSize, make, makeSvg, type Point } from "../../base/dom";
import type { Actions } from "../../engine/actions";
import { listenForOrbit } from "../../widgets/orbit";
import { say } from "./words";

/** The length of an arrow's head, in CSS pixels. */
const HEAD = 9;
const LABEL_DISTANCE = 11;

export class Picture {
  readonly caption = make("div", { class: "caption" }, say("yours"));
  readonly #canvas = make("canvas");
  readonly #arrows = makeSvg("svg", { "aria-hidden": "true" });
  readonly element = make(
    "div",
    { class: "own-picture", tabindex: 0, role: "application", "aria-label": say("picture") },
    this.#canvas,
    this.#arrows,
    this.caption,
  );

  constructor(actions: Actions, onClick: () => void) {
    const click = ({ clientX, clientY }: MouseEvent): void => {
      const { left, top, width, height } = this.element.getBoundingClientRect();
      actions.edit((lab) => lab.clickView(width, height, clientX - left, clientY - top));
      onClick();
    };
    listenForOrbit(this.element, {
      orbit: (azimuth, elevation) => actions.edit((lab) => lab.orbit(azimuth, elevation)),
      zoom: (factor) => actions.edit((lab) => lab.zoom(factor)),
      press: () => undefined,
      click,
      ownsWheel: () => false,
    });
  }

  /** In the device's pixels. */
  get size(): Point {
    const [width, height] = layoutSize(this.element);
    return [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
  }

  draw(picture: ImageData): void {
    Object.assign(this.#canvas, { width: picture.width, height: picture.height });
    this.#canvas.getContext("2d")?.putImageData(picture, 0, 0);
  }

  explain({ origin, arrows, values }: ShaderExplanation): void {
    const [width, height] = layoutSize(this.element);
    const [x, y] = [origin[0] * width, origin[1] * height];
    const drawn = arrows.flatMap(({ label, ink, tip }) => {
      const [dx, dy] = [tip[0] * width - x, tip[1] * height - y];
      const length = Math.hypot(dx, dy);
      // An arrow along the line of sight is too short to draw. The `!` catches NaN too.
      if (!(length > HEAD)) return [];
      const transform = `translate(${x} ${y}) rotate(${(Math.atan2(dy, dx) * 180) / Math.PI})`;
      const path = `M0 0H${length}m${-HEAD} ${-HEAD / 2}l${HEAD} ${HEAD / 2}l${-HEAD} ${HEAD / 2}`;
      const beyond = 1 + LABEL_DISTANCE / length;
      return [
        makeSvg("path", { class: "outline", d: path, transform }),
        makeSvg("path", { class: `ink-${ink}`, d: path, transform }),
        makeSvg("text", { class: `ink-${ink}`, x: x + dx * beyond, y: y + dy * beyond }, label),
      ];
    });
    this.#arrows.replaceChildren(...drawn, ...(values.length > 0 ? [makeSvg("circle", { cx: x, cy: y, r: 4 })] : []));
  }
}
