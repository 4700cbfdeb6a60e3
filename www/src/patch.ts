// Keeps an SVG like the markup that Rust writes, touching only what has changed. Elements stay, so focus and
// touches survive, and it takes a fraction of the time that parsing the markup anew would.
import { SVG } from "./dom";

/** An element or a text, with the markup that it was last given. */
interface Drawn {
  node: Element | Text;
  /** Empty for a text. */
  name: string;
  markup: string;
  /** Names and values in turn. */
  attributes: string[];
  children: Drawn[];
}

const ENTITIES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"' };

function unescaped(text: string): string {
  return text.includes("&") ? text.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity) : text;
}

/** `markup` is a start tag without its brackets. Quotes inside a value are escaped. */
function setAttributes(drawn: Drawn, markup: string): void {
  const [element, before, after] = [
    drawn.node as Element,
    drawn.attributes,
    markup.slice(drawn.name.length).split('"'),
  ];
  const nameAt = (list: string[], index: number): string => list[index]?.trim().slice(0, -1) ?? "";
  const hasSameNames = before.length === after.length && after.every((piece, i) => i % 2 === 1 || piece === before[i]);
  for (let i = 0; !hasSameNames && i + 1 < before.length; i += 2)
    if (!after.includes(before[i] ?? "")) element.removeAttribute(nameAt(before, i));
  for (let i = 0; i + 1 < after.length; i += 2)
    if (!hasSameNames || after[i + 1] !== before[i + 1])
      element.setAttribute(nameAt(after, i), unescaped(after[i + 1] ?? ""));
  drawn.attributes = after;
}

function place(parent: Drawn, index: number, name: string, markup: string): Drawn {
  let drawn = parent.children[index];
  if (drawn?.name !== name) {
    const node = name ? document.createElementNS(SVG, name) : new Text();
    if (drawn) drawn.node.replaceWith(node);
    else parent.node.appendChild(node);
    drawn = parent.children[index] = { node, name, markup: "", attributes: [], children: [] };
  }
  if (drawn.markup === markup) return drawn;
  if (name) setAttributes(drawn, markup);
  else drawn.node.nodeValue = unescaped(markup);
  drawn.markup = markup;
  return drawn;
}

/** Returns the function that gives `svg` new contents. */
export function patcher(svg: SVGSVGElement): (markup: string) => void {
  const root: Drawn = { node: svg, name: "svg", markup: "", attributes: [], children: [] };
  return (markup) => {
    if (markup === root.markup) return;
    root.markup = markup;
    let next = 0;
    // Every bracket is a tag's, since those in text are escaped. So the pieces are texts and tags in turn.
    const upTo = (bracket: string): string => {
      const [start, end] = [next, markup.indexOf(bracket, next)];
      next = end < 0 ? markup.length : end + 1;
      return markup.slice(start, end < 0 ? next : end);
    };
    const fill = (parent: Drawn, isEmpty: boolean): void => {
      let count = 0;
      while (!isEmpty) {
        const [text, tag] = [upTo("<"), upTo(">")];
        if (text) place(parent, count++, "", text);
        if (tag === "" || tag.startsWith("/")) break;
        const known = parent.children[count];
        const drawn =
          known?.name && known.markup === tag ? known : place(parent, count, /^\w+/.exec(tag)?.[0] ?? "g", tag);
        count++;
        fill(drawn, tag.endsWith("/"));
      }
      while (parent.children.length > count) parent.children.pop()?.node.remove();
    };
    fill(root, false);
  };
}
