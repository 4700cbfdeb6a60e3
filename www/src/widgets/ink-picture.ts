// A stroke of ink as a picture that covers its panel.
import { makeSvg } from "../base/dom";
import type { Stroke } from "../model/ink";

const COLORS = { pen: "#f0264f", highlighter: "rgb(255 214 0 / 42%)" };

export function strokePicture({ size, tool, outline }: Stroke): SVGSVGElement {
  const path = makeSvg("path", { d: outline, fill: COLORS[tool] });
  return makeSvg("svg", { class: "stroke-of-ink", viewBox: `0 0 ${size.join(" ")}`, "aria-hidden": "true" }, path);
}
