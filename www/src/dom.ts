// Making and updating elements.

type Attributes = Record<string, string | number>;

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** Only for HTML that the build wrote. What a user types goes in as text. */
export function withMarkup<Target extends Element>(element: Target, markup: string): Target {
  element.innerHTML = markup;
  return element;
}

export function button(attributes: Attributes, onClick: () => void, ...children: (Node | string)[]): HTMLButtonElement {
  const element = make("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", onClick);
  return element;
}

export function makeSvg(): SVGSVGElement {
  return document.createElementNS("http://www.w3.org/2000/svg", "svg");
}

const ICONS = {
  menu: "M2 4h12M2 8h12M2 12h12",
  back: "M14 8H2m5-5L2 8l5 5",
  next: "M2 8h12M9 3l5 5-5 5",
  close: "M3 3l10 10M13 3L3 13",
};

export function icon(name: keyof typeof ICONS): SVGSVGElement {
  const svg = withMarkup(makeSvg(), `<path d="${ICONS[name]}"/>`);
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("class", "icon");
  svg.setAttribute("aria-hidden", "true");
  return svg;
}

/** Makes `live` look like `wanted` while keeping its elements, so that focus and touches survive. */
export function patchChildren(live: Element, wanted: Element): void {
  const wantedNodes = [...wanted.childNodes];
  for (const [index, node] of wantedNodes.entries()) {
    const old = live.childNodes[index];
    if (!old) live.append(node);
    else if (old.nodeName !== node.nodeName) old.replaceWith(node);
    else if (old instanceof Element && node instanceof Element) patchElement(old, node);
    else if (old.nodeValue !== node.nodeValue) old.nodeValue = node.nodeValue;
  }
  while (live.childNodes.length > wantedNodes.length) live.lastChild?.remove();
}

function patchElement(live: Element, wanted: Element): void {
  for (const name of live.getAttributeNames()) if (!wanted.hasAttribute(name)) live.removeAttribute(name);
  for (const { name, value } of wanted.attributes)
    if (live.getAttribute(name) !== value) live.setAttribute(name, value);
  patchChildren(live, wanted);
}

/** In CSS pixels, with fractions, and whatever transform a surrounding page applies. */
export function layoutSize(element: Element): [width: number, height: number] {
  if (element.getClientRects().length === 0) return [0, 0];
  const style = getComputedStyle(element);
  return [Number.parseFloat(style.width), Number.parseFloat(style.height)];
}
