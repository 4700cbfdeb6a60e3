// The pictures, textures, models and PDFs that a lecturer's slides name.

import { blobAsDataUrl } from "../../base/downloads";
import { cached } from "../../base/once";
import { read } from "../../engine/file-reader/reader";
import { noChoices } from "../../engine/file-reader/report";
import type { Pdf } from "./pdf";
import { readPdf } from "./pdf-reading";
import { say } from "./words";

/** Of one file. A saved lecture holds each in its HTML. */
export const MOST_MEGABYTES = 50;
/** What every GPU can hold, so that a lecture looks the same in any hall. */
const LARGEST_SIDE = 2048;

export function baseName(path: string): string {
  return path.split(/[/\\]/).at(-1) ?? "";
}

/** Decodes the `%20` and the like in a URL's path. A path with a bad escape is returned as it is. */
export function unescaped(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** Folders, letter case and the form of accents make no difference to a file's name. */
export function keyOf(name: string): string {
  return baseName(name).normalize().toLowerCase();
}

/** Whether Markdown has the file's name anywhere, as it is or as in a link. */
export function mentions(text: string, name: string): boolean {
  const lower = text.normalize().toLowerCase().replaceAll("%20", " ");
  return lower.includes(keyOf(name)) || lower.includes(encodeURI(keyOf(name)).toLowerCase());
}

export class Attachments {
  /** Every file that has been offered, by key. A slide may name one later. */
  readonly #files = new Map<string, Blob>();
  readonly #pictures = new Map<string, Promise<string>>();
  readonly #pieces = new Map<string, Promise<Uint8Array[]>>();
  readonly #pdfs = new Map<Blob, Promise<Pdf>>();

  constructor(private readonly root: () => HTMLElement) {}

  offer(name: string, file: Blob): void {
    const earlier = this.get(name);
    this.#files.set(keyOf(name), file);
    if (earlier !== file) this.#forget(name);
  }

  get(name: string): Blob | undefined {
    return this.#files.get(keyOf(name));
  }

  /** A data URL, which a Content Security Policy allows the lab already. Rejects with the reason. */
  picture(name: string): Promise<string> {
    const load = async (): Promise<string> => {
      const file = this.#usable(name);
      // A browser tells every other format by its bytes.
      const url = await blobAsDataUrl(new Blob([file], { type: /\.svg$/i.test(name) ? "image/svg+xml" : "image/png" }));
      await Object.assign(new Image(), { src: url })
        .decode()
        .catch(() => Promise.reject(new Error(say("about-file", { name, message: say("not-a-picture") }))));
      return url;
    };
    return cached(this.#pictures, keyOf(name), load);
  }

  /** What the readers make of these textures and this model together. Rejects with the first file's error. */
  pieces(names: string[]): Promise<Uint8Array[]> {
    const load = async (): Promise<Uint8Array[]> => {
      const files = names.map((name) => this.#usable(name));
      const sources = names.map((name, id) => ({ id, batch: 0, name: baseName(name), size: files[id]?.size ?? 0 }));
      const request = { isDrop: true, sources, choices: noChoices(), largestSide: LARGEST_SIDE };
      const { report, pieces } = await read(request, files, () => undefined, new AbortController().signal);
      const error = report.files.find((file) => file.error)?.error;
      if (error) throw new Error(error);
      return pieces;
    };
    return cached(this.#pieces, names.map(keyOf).join("/"), load);
  }

  /** `file` need not have been offered yet. Rejects with the reason. */
  pdf(name: string, file: Blob | undefined = this.get(name)): Promise<Pdf> {
    if (!file) return Promise.reject(new Error(say("unknown.file", { name })));
    return cached(this.#pdfs, file, () => readPdf(baseName(name), file, this.root()));
  }

  /** Frees each PDF that none of `names` stands for. */
  closePdfsBut(names: string[]): void {
    for (const [file, pdf] of this.#pdfs) {
      if (names.some((name) => this.get(name) === file)) continue;
      this.#pdfs.delete(file);
      pdf.then(
        ({ close }) => close(),
        () => undefined,
      );
    }
  }

  #usable(name: string): Blob {
    const file = this.get(name);
    if (!file) throw new Error(say("unknown.file", { name }));
    if (file.size > 1e6 * MOST_MEGABYTES)
      throw new Error(say("about-file", { name, message: say("large-file", { most: MOST_MEGABYTES }) }));
    return file;
  }

  #forget(name: string): void {
    this.#pictures.delete(keyOf(name));
    for (const key of this.#pieces.keys()) if (key.split("/").includes(keyOf(name))) this.#pieces.delete(key);
  }
}
