// Fetches the slides that a page names, those that their contents file lists, and the files that they name.

import type { FileError } from "../../../generated/types";
import { course, isBuiltIn } from "../../model/course";
import { baseName, MOST_MEGABYTES, unescaped } from "./attachments";
import { compile, decode, MOST_KILOBYTES } from "./compiler";
import { filesNamedBy, isRemote } from "./linking";
import { MOST_SLIDES, type Origin } from "./origin";
import { PDF_FILE } from "./owner";
import { MOST_PDF_MEGABYTES, textNaming } from "./pdf-reading";
import { say } from "./words";

const TIMEOUT_MS = 60_000;

/** Stops just past `mostBytes`, so that the file is refused for its size. Undefined if there is no such file. */
async function fetchFile(url: URL, mostBytes: number): Promise<Blob | undefined> {
  // A file on the lab's own origin must not be redirected to another.
  const stays: RequestInit = origin === "null" ? { redirect: "error" } : { mode: "same-origin" };
  try {
    const options = { signal: AbortSignal.timeout(TIMEOUT_MS), cache: "no-cache" } as const;
    const response = await fetch(url, { ...options, ...(url.host === location.host && stays) });
    // Some hosts answer for a missing file with a page of their own.
    if (!response.ok || response.headers.get("Content-Type")?.startsWith("text/html")) return undefined;
    const reader = response.body?.getReader();
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    for (let size = 0; reader && size <= mostBytes; ) {
      const { value } = await reader.read();
      if (!value) break;
      chunks.push(value);
      size += value.length;
    }
    await reader?.cancel();
    return new Blob(chunks);
  } catch {
    return undefined;
  }
}

export async function fetchCourse(urls: URL[], onProblem: (name: string, problem: FileError) => void): Promise<Origin> {
  const found: Origin = { texts: new Map(), files: new Map(), looseFiles: [] };
  const seen = new Set<string>();
  const visit = async (url: URL, isOptional: boolean): Promise<[name: string, text: string][]> => {
    if (seen.has(url.href) || seen.size > MOST_SLIDES + course.slides.length) return [];
    seen.add(url.href);
    const name = unescaped(baseName(url.pathname));
    const isPdf = PDF_FILE.test(name);
    const file = await fetchFile(url, isPdf ? 1e6 * MOST_PDF_MEGABYTES : 1000 * MOST_KILOBYTES);
    if (file && isPdf) {
      found.files.set(name, file);
      return [textNaming(name)];
    }
    const decoded = file ? await decode(file) : { error: { message: say("not-fetched") } };
    if ("error" in decoded) {
      if (file || !isOptional) onProblem(name, decoded.error);
      return [];
    }
    const compiled = await compile(name, decoded.text);
    const named = "error" in compiled ? [] : filesNamedBy(compiled).filter((path) => !isRemote(path));
    const attach = async (path: string): Promise<void> => {
      const beside = new URL(path.split("/").map(encodeURIComponent).join("/"), url);
      const attachment =
        beside.origin === url.origin &&
        (await fetchFile(beside, 1e6 * (PDF_FILE.test(path) ? MOST_PDF_MEGABYTES : MOST_MEGABYTES)));
      if (attachment) found.files.set(path, attachment);
    };
    await Promise.all(named.map(attach));
    // A built-in slide needs no file, and is replaced if there is one.
    const listed = "chapters" in compiled ? compiled.chapters.flatMap(({ slides }) => slides) : [];
    const slides = listed.map((id) => visit(new URL(`${encodeURIComponent(id)}.md`, url), isBuiltIn(id)));
    return [[name, decoded.text], ...(await Promise.all(slides)).flat()];
  };
  found.texts = new Map((await Promise.all(urls.map((url) => visit(url, false)))).flat());
  return found;
}
