// Ties a compiled file to what it names: pictures, textures, other slides and glossary entries.
import { links as builtInLinks } from "../../../generated/slide-names.json";
import type { Deck, FileError, Picture, SearchEntry } from "../../../generated/types";
import { make } from "../../base/dom";
import type { Chapter, Slide, Step } from "../../model/course";
import { type Attachments, baseName, unescaped } from "./attachments";
import type { Compiled, Refusal } from "./compiler";
import { PDF_FILE } from "./owner";
import { withPainters } from "./text-page";
import { say } from "./words";

/** A file of slides, ready to show. */
export interface LinkedSlides {
  slides: Slide[];
  /** A deck or a PDF is a chapter of its own. */
  title?: string;
  /** What the lab has left out or not understood. */
  notices: FileError[];
}

/** The `slide:` and `term:` links that lead to a file. */
export function targetsOf(compiled: Compiled): string[] {
  if ("sections" in compiled) return compiled.sections.map(({ slide }) => `slide:${slide.id}`);
  return "slide" in compiled ? [`slide:${compiled.slide.id}`, ...compiled.termIds.map((id) => `term:${id}`)] : [];
}

function nameOf({ address }: Picture): string {
  return unescaped(address);
}

/** The names of its pictures, textures, models and PDF. */
export function filesNamedBy(compiled: Compiled): string[] {
  if ("pdf" in compiled) return [compiled.pdf];
  if ("sections" in compiled) return [...new Set(compiled.pictures.map(nameOf).filter((name) => !isRemote(name)))];
  if (!("slide" in compiled)) return [];
  return [...new Set([...compiled.pictures.map(nameOf), ...compiled.slide.steps.flatMap(({ files }) => files ?? [])])];
}

export function isRemote(name: string): boolean {
  return URL.canParse(name) || /^\s*[/\\]{2}/.test(name);
}

/** A copy in which each picture's tag has its URL. `tags` has each tag as it is, and as it is to be. */
function withPictures<File>(compiled: File, tags: [string, string][]): File {
  const replaced = (text: string): string => tags.reduce((html, [from, to]) => html.split(from).join(to), text);
  return JSON.parse(JSON.stringify(compiled), (_, value) => (typeof value === "string" ? replaced(value) : value));
}

function ordinary(slide: Slide, file: string, search: SearchEntry): Slide {
  return { ...slide, own: { file, reading: "", hasReading: false, termIds: [], search, isLocal: false } };
}

/** A picture that cannot be shown leaves its name, and the rest still loads. */
async function linkDeck(deck: Deck, attachments: Attachments): Promise<LinkedSlides> {
  const notices = [...deck.notices];
  const tags: [string, string][] = [];
  for (const picture of deck.pictures.filter(({ address }) => !address.startsWith("data:image/"))) {
    const name = nameOf(picture);
    try {
      if (isRemote(name)) throw new Error(say("remote-file", { name: name.slice(0, 80) }));
      tags.push([picture.tag, `<img src="${await attachments.picture(name)}"`]);
    } catch (error) {
      notices.push({ line: picture.line, message: (error as Error).message });
      const missing = make("img", { class: "missing", alt: baseName(name).slice(0, 60) });
      tags.push([picture.tag, missing.outerHTML.slice(0, -1)]);
    }
  }
  const sections = withPictures(deck.sections, tags);
  const slides = sections.map(({ slide, search }) => ordinary(withPainters(slide as Slide), deck.id, search));
  return { slides, title: deck.title, notices: notices.sort((one, other) => (one.line ?? 0) - (other.line ?? 0)) };
}

async function linkPdf(file: string, name: string, prefix: string, attachments: Attachments): Promise<LinkedSlides> {
  const slides = (await attachments.pdf(name)).pages.map(({ title, text, painter }, index) => {
    const id = `${prefix}-${index + 1}`;
    const topic = title || say("pdf.page", { number: index + 1 });
    const step: Step = {
      ...{ title: topic, lead: "text", painter, prose: "", formula: "", question: null, controls: [] },
      ...{ diagram: null, settings: [], restored: [], parts: [], code: [], reveal: null },
    };
    const search = { slide: id, address: "", topic, title: topic, aliases: [], terms: [], words: text.toLowerCase() };
    return ordinary({ id, topic, title: topic, notes: "", settings: [], steps: [step] }, file, search);
  });
  return { slides, title: name.replace(PDF_FILE, ""), notices: [] };
}

/** `text` is the file's source, and `ownTargets` are those of all of the lecturer's slides. */
export async function link(
  compiled: Compiled,
  text: string,
  ownTargets: string[],
  attachments: Attachments,
): Promise<LinkedSlides | { chapters: Chapter[] } | Refusal> {
  if ("sections" in compiled) return linkDeck(compiled, attachments);
  if ("pdf" in compiled)
    return linkPdf(compiled.id, compiled.pdf, compiled.prefix, attachments).catch(({ message }: Error) => ({
      error: { message },
    }));
  const lineWith = (name: string): number => text.split("\n").findIndex((line) => line.includes(name)) + 1;
  const refusal = (line: number, message: string): Refusal => ({ error: { message, ...(line > 0 && { line }) } });
  const targets = [...new Set([...ownTargets, ...builtInLinks])];
  const known = (scheme: string): string =>
    targets.flatMap((target) => (target.startsWith(scheme) ? target.slice(scheme.length) : [])).join(", ");
  if ("chapters" in compiled) {
    const name = compiled.chapters.flatMap(({ slides }) => slides).find((id) => !targets.includes(`slide:${id}`));
    return name === undefined
      ? compiled
      : refusal(lineWith(name), say("unknown.slide", { name, known: known("slide:") }));
  }

  for (const [link, line] of compiled.links)
    if (!targets.includes(link))
      return refusal(line, say("dead-link", { link, known: known(`${link.split(":")[0]}:`) }));
  const remote = filesNamedBy(compiled).find(isRemote);
  if (remote) return refusal(lineWith(remote), say("remote-file", { name: remote.slice(0, 80) }));

  let line = 0;
  try {
    const tags: [string, string][] = [];
    for (const picture of compiled.pictures) {
      line = picture.line;
      tags.push([picture.tag, `<img src="${await attachments.picture(nameOf(picture))}"`]);
    }
    const { reading, readingLine, termIds, search, ...linked } = withPictures(compiled, tags);
    const slide = linked.slide as Slide;
    for (const step of slide.steps) {
      if (!step.files) continue;
      line = lineWith(step.files.find((name) => !attachments.get(name)) ?? step.files[0] ?? "");
      step.pieces = await attachments.pieces(step.files);
    }
    const own = { file: slide.id, reading, hasReading: readingLine !== null, termIds, search, isLocal: false };
    return { slides: [{ ...withPainters(slide), own }], notices: [] };
  } catch (error) {
    return refusal(line, (error as Error).message);
  }
}
