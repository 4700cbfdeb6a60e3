// Every style sheet, in cascade order.
import code from "../../styles/code.css";
import controls from "../../styles/controls.css";
import dialogs from "../../styles/dialogs.css";
import embed from "../../styles/embed.css";
import exercise from "../../styles/exercise.css";
import figure from "../../styles/figure.css";
import handout from "../../styles/handout.css";
import layout from "../../styles/layout.css";
import phone from "../../styles/phone.css";
import present from "../../styles/present.css";
import preview from "../../styles/preview.css";
import prose from "../../styles/prose.css";
import question from "../../styles/question.css";
import sandbox from "../../styles/sandbox.css";
import search from "../../styles/search.css";
import theme from "../../styles/theme.css";

export const STYLES: string = [
  theme,
  layout,
  prose,
  controls,
  dialogs,
  search,
  figure,
  preview,
  code,
  question,
  sandbox,
  embed,
  present,
  phone,
  exercise,
  handout,
].join("");

const adopted = new WeakMap<Document | ShadowRoot, string[]>();

/** A Content Security Policy may forbid `<style>` elements, but never a style sheet that a script constructs. */
export function addStyles(target: Document | ShadowRoot, css: string): void {
  if (adopted.get(target)?.includes(css)) return;
  adopted.set(target, [...(adopted.get(target) ?? []), css]);
  // The editor adds a sheet of its own, which must stay.
  target.adoptedStyleSheets = [...target.adoptedStyleSheets, ...sheetsFor(target, [css])];
}

/**
 * Adds the styles to the shadow root that holds `element`. A change of language replaces the page, so an element
 * whose code arrives after that is in no shadow root, and needs no styles.
 */
export function addStylesAround(element: HTMLElement, css: string): void {
  const root = element.getRootNode();
  if ("adoptedStyleSheets" in root) addStyles(root as ShadowRoot, css);
}

/** Constructed style sheets belong to one document, so an element that moves to another loses them. */
export function restoreStyles(target: Document | ShadowRoot): void {
  target.adoptedStyleSheets = sheetsFor(target, adopted.get(target) ?? []);
}

function sheetsFor(target: Document | ShadowRoot, texts: string[]): CSSStyleSheet[] {
  const view = (target.ownerDocument ?? (target as Document)).defaultView;
  if (!view) return [];
  return texts.map((css) => {
    const sheet = new view.CSSStyleSheet();
    sheet.replaceSync(css);
    return sheet;
  });
}
