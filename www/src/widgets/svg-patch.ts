// Keeps an SVG like the markup that Rust writes, touching only what has changed. Elements stay, so focus and
// touches survive, and it takes a fraction of the time that parsing the markup anew would.
import { makeSvg } from "../base/dom";

/** An element or a text, with the markup that it was last given. */
interface Drawn {
  node: Element | Text;
  /** Empty for a text. */
  name: string;
  /** An element's start tag without its brackets, or the text. */
  markup: string;
  /** An element's markup up to and with its end tag. */
  whole: string;
  /** Names and values in turn. */
  attributes: string[];
  children: Drawn[];
}

const ENTITIES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"' };

function unescaped(text: string): string {
  return text.includes("&") ? text.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity) : text;
}

/** Quotes inside a value are escaped, so the pieces between quotes are names and values in turn. */
function setAttributes(drawn: Drawn, markup: string): void {
  const element = drawn.node as Element;
  const before = drawn.attributes;
  const after = markup.slice(drawn.name.length).split('"');
  let hasSameNames = before.length === after.length;
  for (let i = 0; hasSameNames && i < after.length; i += 2) hasSameNames = after[i] === before[i];
  for (let i = 0; !hasSameNames && i + 1 < before.length; i += 2)
    if (!after.includes(before[i] ?? "")) element.removeAttribute(nameIn(before[i]));
  for (let i = 0; i + 1 < after.length; i += 2)
    if (!hasSameNames || after[i + 1] !== before[i + 1])
      element.setAttribute(nameIn(after[i]), unescaped(after[i + 1] ?? ""));
  drawn.attributes = after;
}

/** From ` name=`. */
function nameIn(piece = ""): string {
  return piece.slice(1, -1).trimStart();
}

function place(parent: Drawn, index: number, name: string, markup: string): Drawn {
  let drawn = parent.children[index];
  if (drawn?.name !== name) {
    const node = name ? makeSvg(name as keyof SVGElementTagNameMap) : new Text();
    if (drawn) drawn.node.replaceWith(node);
    else parent.node.appendChild(node);
    drawn = parent.children[index] = { node, name, markup: "", whole: "", attributes: [], children: [] };
  }
  if (drawn.markup === markup) return drawn;
  if (name) setAttributes(drawn, markup);
  else drawn.node.nodeValue = unescaped(markup);
  drawn.markup = markup;
  return drawn;
}

/** Returns the function that gives `svg` new contents. */
export function patcher(svg: SVGSVGElement): (markup: string) => void {
  const root: Drawn = { node: svg, name: "svg", markup: "", whole: "", attributes: [], children: [] };
  return (markup) => {
    if (markup === root.whole) return;
    root.whole = markup;
    let next = 0;
    // Every bracket is a tag's, since those in text are escaped.
    const upTo = (bracket: string): string => {
      const start = next;
      const end = markup.indexOf(bracket, start);
      next = end < 0 ? markup.length : end;
      return markup.slice(start, next);
    };
    const fill = (parent: Drawn, isEmpty: boolean): void => {
      let count = 0;
      while (!isEmpty) {
        const start = next;
        const known = parent.children[count]?.whole;
        if (known && markup.slice(start, start + known.length) === known) {
          next += known.length;
          count++;
          continue;
        }
        if (markup[start] !== "<") {
          if (start >= markup.length) break;
          place(parent, count++, "", upTo("<"));
          continue;
        }
        const tag = upTo(">").slice(1);
        next++;
        if (tag.startsWith("/")) break;
        const drawn = place(parent, count++, /^\w+/.exec(tag)?.[0] ?? "g", tag);
        fill(drawn, tag.endsWith("/"));
        drawn.whole = markup.slice(start, next);
      }
      while (parent.children.length > count) parent.children.pop()?.node.remove();
    };
    fill(root, false);
  };
}
