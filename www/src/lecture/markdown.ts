// The Markdown that the editor writes for the lecturer, and the little that it reads of theirs.
import { course, type Settings, type Slide, type Step } from "../course/course";
import { say } from "./words";

/** A JSON string is a TOML string too. */
const quoted = JSON.stringify;

/** `name = value` for each setting of the scene that is not as in `start`. */
function changes(settings: Settings, start: Settings): string[] {
  const names = Object.keys(course.defaults).filter((name) => ![...course.pageSettings, "answer"].includes(name));
  return names
    .map((name) => [name, settings[name] ?? ""] as const)
    .filter(([name, value]) => value !== start[name])
    .map(([name, value]) => `${name} = ${/^-?\d+(\.\d+)?$/.test(value) ? value : quoted(value)}`);
}

function list(key: string, names: string[]): string[] {
  return names.length > 0 ? [`${key} = [${names.map((name) => quoted(name)).join(", ")}]`] : [];
}

/** The lines outside the front matter and the fenced blocks, each with its offset. */
function proseLines(text: string): [line: string, offset: number][] {
  const found: [string, number][] = [];
  let [offset, fence] = [0, ""];
  for (const line of text.split("\n")) {
    const mark = /^(`{3,}|~{3,}|\+{3})/.exec(line)?.[0] ?? "";
    if (fence) fence = mark.startsWith(fence) ? "" : fence;
    else if (mark) fence = mark;
    else found.push([line, offset]);
    offset += line.length + 1;
  }
  return found;
}

/** Where the steps end and the reading starts. */
function endOfSteps(text: string): number {
  return proseLines(text).find(([line]) => line.trimEnd() === "# Reading")?.[1] ?? text.length;
}

/** The offset of each step's heading. */
export function stepOffsets(text: string): number[] {
  return proseLines(text.slice(0, endOfSteps(text))).flatMap(([line, offset]) =>
    line.startsWith("## ") ? offset : [],
  );
}

/**
 * Adds a last step that shows `settings`. `keys` are the lines that give it the present step's diagram and controls.
 * Returns the text, and where the new step's placeholder sentence starts and ends.
 */
export function withSceneAsStep(
  text: string,
  slide: Slide | undefined,
  { settings, keys, files }: { settings: Settings; keys: string; files: string[] },
): [text: string, from: number, to: number] {
  const changed = changes(settings, { ...course.defaults, ...Object.fromEntries(slide?.settings ?? []) });
  const own = changed.length > 0 ? [`settings = { ${changed.join(", ")} }`] : [];
  const lines = [...(keys ? [keys.trim()] : []), ...list("files", files), ...own];
  const block = lines.length > 0 ? `\`\`\`toml\n${lines.join("\n")}\n\`\`\`\n\n` : "";
  const title = say("template.step", { number: stepOffsets(text).length + 1 });
  const [end, prose] = [endOfSteps(text), say("template.prose")];
  const before = `${text.slice(0, end).trimEnd()}\n\n## ${title}\n\n${block}`;
  const after = end < text.length ? `\n\n${text.slice(end)}` : "\n";
  return [before + prose + after, before.length, before.length + prose.length];
}

/** A slide that starts from the scene, the diagram and the controls on show. */
export function newSlide(topic: string, step: Step, settings: Settings, files: string[]): string {
  const controls = step.controls.filter(({ kind }) => kind !== "heading").map(({ name }) => name);
  const parts = list("show", step.parts);
  return [
    "+++",
    `topic = ${quoted(topic)}`,
    `title = ${quoted(say("template.title"))}`,
    ...(step.diagram ? [`diagram = ${quoted(step.diagram)}`] : []),
    ...list("controls", controls.slice(0, 4)),
    ...list("files", files),
    "\n[settings]",
    ...changes(settings, course.defaults),
    "+++\n",
    `## ${say("template.first-step")}\n`,
    ...(parts.length > 0 ? ["```toml", ...parts, "```\n"] : []),
    `${say("template.prose")}\n`,
  ].join("\n");
}
