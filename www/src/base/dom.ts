// Making and updating elements.

type Attributes = Record<string, string | number>;

/** Also a width and a height. */
export type Point = [x: number, y: number];

/** `false` and `undefined` stand for a child that is left out. */
export type Child = Node | string | false | undefined;

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function makeSvg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function filled<Target extends Element>(element: Target, attributes: Attributes, children: Child[]): Target {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children.flatMap((child) => child || []));
  return element;
}

/** Only for HTML that the build or the compiler of slides wrote. What a user types goes in as text. */
export function withMarkup<Target extends Element>(element: Target, markup: string): Target {
  element.innerHTML = markup;
  // A Content Security Policy may forbid `style` attributes in markup, so the build renames them.
  for (const styled of element.querySelectorAll<HTMLElement>("[data-style]"))
    styled.style.cssText = styled.dataset.style ?? "";
  // A link to the web must not take the lab's place.
  for (const link of element.querySelectorAll<HTMLAnchorElement>("a[href]"))
    if (/^(https?|file|mailto):$/.test(link.protocol)) Object.assign(link, { target: "_blank", rel: "noopener" });
  return element;
}

export function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const element = make("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", onClick);
  return element;
}

/** The attributes of a box that scrolls. The keyboard must be able to reach it, and then it needs a name. */
export function scrolling(label: string, className = ""): Attributes {
  return { class: className, tabindex: 0, role: "group", "aria-label": label };
}

const ICONS = {
  menu: "M2 4h12M2 8h12M2 12h12",
  back: "M14 8H2m5-5L2 8l5 5",
  next: "M2 8h12M9 3l5 5-5 5",
  up: "M8 14V2M3 7l5-5 5 5",
  down: "M8 2v12M3 9l5 5 5-5",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  play: "M4 2.5l9 5.5-9 5.5z",
  stop: "M3.5 3.5h9v9h-9z",
  close: "M3 3l10 10M13 3L3 13",
  orbit: "M8 1v14M1 8h14M6 3l2-2 2 2M6 13l2 2 2-2M3 6L1 8l2 2M13 6l2 2-2 2",
  share: "M8 10V1.5M5 4l3-2.5L11 4M5 7H3v7.5h10V7h-2",
  files: "M1.5 3h4.5l1.5 2h7v8.5h-13z",
  edit: "M2 14l1-4 8-8 3 3-8 8zM9.5 3.5l3 3",
  language: "M8 1.5a6.5 6.5 0 100 13 6.5 6.5 0 000-13M1.5 8h13M8 1.5q-5.5 6.5 0 13 5.5-6.5 0-13",
  present: "M1.5 2.5h13v8.5h-13zM8 11v3M5 14h6",
  overview: "M2 2h5v5H2zM9 2h5v5H9zM2 9h5v5H2zM9 9h5v5H9z",
  view: "M8 1.5l6 3v7l-6 3-6-3v-7zM2 4.5l6 3 6-3M8 7.5v7",
  diagram: "M2 2v12h12M4.5 11l3-5 2.5 3 3.5-5.5",
  code: "M5.5 4L1.5 8l4 4M10.5 4l4 4-4 4",
  pointer: "M8 5a3 3 0 100 6 3 3 0 000-6M8 1v1.5M8 13.5V15M1 8h1.5M13.5 8H15",
  prose: "M2 3h12M2 6.3h12M2 9.7h12M2 13h7",
  highlighter: "M4 9l6-7 4 4-7 6H4zM2 14.5h9",
  eraser: "M6 13l-4-4 7-7 5 5-6 6zM5 6l5 5M8 13h6",
  undo: "M6 2L2 6l4 4M2 6h8a4 4 0 010 8H7",
  board: "M1.5 2.5h13v9h-13zM4 14.5l1.5-3M12 14.5l-1.5-3",
  blackout: "M1.5 3h13v10h-13zM1.5 13l13-10",
  theme: "M13.5 9.5a6 6 0 11-7-7 5 5 0 007 7",
  speaker: "M3 1.5h10v13H3zM5.5 5h5M5.5 8h5M5.5 11h3",
  "full-screen": "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4",
  keys: "M5 5.5a3 3 0 114.5 2.6Q8 9 8 10.5M8 13.5v.1",
};

export type IconName = keyof typeof ICONS;

export function iconButton(name: IconName, label: string, onClick: () => void): HTMLButtonElement {
  return button({ class: "quiet", "aria-label": label, title: label }, onClick, icon(name));
}

export function icon(name: IconName): SVGSVGElement {
  const path = makeSvg("path", { d: ICONS[name] });
  return makeSvg("svg", { viewBox: "0 0 16 16", class: "icon", "aria-hidden": "true" }, path);
}

/** Unlike `instanceof`, this holds in the speaker's window too. */
function isElement(node: EventTarget): node is Element {
  return (node as Node).nodeType === Node.ELEMENT_NODE;
}

/** Whether the event comes from inside something that matches `selector`. */
export function comesFrom(event: Event, selector: string): boolean {
  return event.composedPath().some((node) => isElement(node) && node.matches(selector));
}

const heldSizes = new Map<Element, [width: number, height: number]>();

/** Measuring after a change makes the browser lay the page out there and then. This measures before `work`. */
export function withSizesHeld(elements: Element[], work: () => void): void {
  try {
    for (const element of elements) heldSizes.set(element, layoutSize(element));
    work();
  } finally {
    heldSizes.clear();
  }
}

/** In CSS pixels, with fractions, and whatever transform a surrounding page applies. */
export function layoutSize(element: Element): [width: number, height: number] {
  const held = heldSizes.get(element);
  if (held) return held;
  if (element.getClientRects().length === 0) return [0, 0];
  const style = getComputedStyle(element);
  return [Number.parseFloat(style.width), Number.parseFloat(style.height)];
}

/** Chromium's shadow root holds on to a removed radio button for as long as the button has its group's name. */
export function replaceControls(parent: HTMLElement, ...controls: Node[]): void {
  for (const radio of parent.querySelectorAll('input[type="radio"]')) radio.removeAttribute("name");
  parent.replaceChildren(...controls);
}
