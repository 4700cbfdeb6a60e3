// The diagram as a file.
import { makeSvg } from "../../base/dom";
import { dataUrlOf } from "../../base/downloads";
import { FONTS, fontRules } from "../../widgets/fonts";

const PAINT = [
  "fill",
  "fill-opacity",
  "stroke",
  "stroke-width",
  "stroke-opacity",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
];
const TYPE = ["font-family", "font-style", "font-weight", "paint-order"];
const FOR_THE_PAGE = /^(class|role|tabindex|aria-|data-)/;

/** Colours are written out as attributes, which every drawing program reads, and the fonts go inside. */
export async function standaloneSvg(live: SVGSVGElement): Promise<Blob> {
  const copy = live.cloneNode(true) as SVGSVGElement;
  const originals = live.querySelectorAll("*");
  for (const [index, element] of [...copy.querySelectorAll("*")].entries()) {
    const style = getComputedStyle(originals[index] ?? live);
    const properties = element.matches("text, tspan") ? [...PAINT, ...TYPE] : element.matches("g, image") ? [] : PAINT;
    for (const name of properties) element.setAttribute(name, style.getPropertyValue(name).replace(/(\d)px/g, "$1"));
    if (element.matches(".pad")) element.remove();
  }
  for (const element of [copy, ...copy.querySelectorAll("*")]) {
    for (const name of element.getAttributeNames()) if (FOR_THE_PAGE.test(name)) element.removeAttribute(name);
  }

  const paper = getComputedStyle(live.parentElement ?? live).backgroundColor;
  const description = live.getAttribute("aria-label") ?? "";
  const { width, height } = live.viewBox.baseVal;
  copy.setAttribute("width", String(Math.round(width)));
  copy.setAttribute("height", String(Math.round(height)));
  copy.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
  // Without the fonts, as when offline, the file falls back to the reader's own.
  const fonts = await Promise.all(FONTS.map(async (font) => ({ ...font, url: await dataUrlOf(font.url) }))).catch(
    () => [],
  );
  const background = makeSvg("rect", { width: "100%", height: "100%", fill: paper });
  copy.prepend(makeSvg("title", {}, description), makeSvg("style", {}, fontRules(fonts)), background);
  return new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
}
