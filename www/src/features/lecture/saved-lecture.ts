// A lecture inside a copy of the single file. `docs/your-lecture.md` describes the format.

import { make } from "../../base/dom";
import { blobAsDataUrl, bytesOf, fetchAsset } from "../../base/downloads";
import { home } from "../../base/links";
import { text } from "../../base/text";
import type { Settings } from "../../model/course";
import { WHOLE_COURSE } from "../../model/deck";
import { type Homework, homeworkFor, plainHomework, tasksOf } from "../../model/homework";
import { InkStore } from "../../model/ink";
import type { Place } from "../../model/slide-set";
import { loadSlideText } from "../../model/slide-text";
import { hasRoomFor } from "../../model/suspend-data";
import { textFiles } from "../../model/translation";
import type { Origin } from "./origin";
import { scormPackage } from "./scorm-package";
import { say } from "./words";

const VERSION = 1;

type Pairs = [name: string, content: string][];

interface Saved {
  version: number;
  texts: Pairs;
  /** As data URLs. */
  files: Pairs;
  looseFiles: Pairs;
  ink?: Origin["ink"];
}

export function readSavedLecture(script: HTMLElement): Origin {
  try {
    const { version, texts, files, looseFiles, ink = [] }: Saved = JSON.parse(script.textContent ?? "");
    if (version !== VERSION) throw new RangeError();
    return {
      texts: new Map(texts.map(([name, text]) => [String(name), String(text)])),
      files: new Map(files.map(([name, url]) => [name, new Blob([bytesOf(url)])])),
      looseFiles: looseFiles.map(([name, url]) => ({ name, file: new Blob([bytesOf(url)]) })),
      ink,
    };
  } catch {
    throw new Error(say("damaged-lecture"));
  }
}

/** The single file is this page, or else it is beside the lab. */
async function singleFile(host: HTMLElement): Promise<string> {
  const { documentElement, scripts } = host.ownerDocument;
  const isThisPage = textFiles().search.startsWith("data:") && [...scripts].every(({ src }) => src === "");
  if (isThisPage && host.hasAttribute("standalone")) return `<!doctype html>\n${documentElement.outerHTML}`;
  try {
    const html = await (await fetchAsset(new URL("tangent-lab.html", home(host)).href)).text();
    if (!html.includes("</tangent-lab>")) throw new RangeError();
    return html;
  } catch {
    throw new Error(say("no-single-file"));
  }
}

function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/** Without rules from the lecturer, each task has one point. */
export async function saveAsScorm(host: HTMLElement, lecture: Origin, settings: Settings, place: Place): Promise<Blob> {
  const homework = { ...(homeworkFor(host, settings.deck) ?? plainHomework(settings.deck)), packageId: randomId() };
  await loadSlideText();
  const tasks = tasksOf(place.set, homework);
  if (!hasRoomFor(tasks)) throw new RangeError(say("too-many-tasks", { count: tasks.length }));
  const page = await saveLecture(host, lecture, settings, homework);
  const title = place.deck === place.set.lessons ? text("name") : `${place.deck[0]?.topic} · ${text("name")}`;
  const zip = scormPackage(new Uint8Array(await page.arrayBuffer()), title, homework.packageId);
  return new Blob([zip], { type: "application/zip" });
}

/** The file opens with the deck and the language of `settings`. */
export async function saveLecture(
  host: HTMLElement,
  lecture: Origin,
  { deck, lang }: Settings,
  homework: Homework | undefined,
): Promise<Blob> {
  const attributes = {
    ...(deck !== WHOLE_COURSE && { deck }),
    ...(lang !== "auto" && { lang }),
    ...(homework && { "data-homework": JSON.stringify(homework) }),
  };
  const pack = (files: [string, Blob][]): Promise<Pairs> =>
    Promise.all(files.map(async ([name, file]) => [name, await blobAsDataUrl(new Blob([file]))]));
  const saved: Saved = {
    version: VERSION,
    texts: [...lecture.texts],
    files: await pack([...lecture.files]),
    looseFiles: await pack(lecture.looseFiles.map(({ name, file }) => [name, file])),
    ink: InkStore.isShared ? new InkStore(host).all().filter(([, { strokes }]) => strokes.length > 0) : [],
  };
  // Each save has an id of its own, so that the drafts of a file do not hide a newer one saved in its place.
  const script = make("script", { type: "application/json", "data-lecture": randomId() });
  script.textContent = JSON.stringify(saved).replaceAll("<", "\\u003c");
  const element = make("div", { standalone: "", ...attributes }, script).outerHTML.slice("<div".length, -"div>".length);
  const html = await singleFile(host);
  const [start, end] = [html.indexOf("<tangent-lab"), html.indexOf("</tangent-lab>")];
  return new Blob([html.slice(0, start), "<tangent-lab", element, html.slice(end + "</".length)], {
    type: "text/html",
  });
}
