// What the user has dropped or edited, kept in the browser. Text goes to localStorage, which is written at once, and
// the files that it names to IndexedDB, which has room for them.
import { createStore, delMany, get, keys, set, type UseStore } from "idb-keyval";
import { forget, keep, recall } from "../course/progress";
import { keyOf, mentions } from "./attachments";

export interface Draft {
  /** As it is in the editor. */
  text: string;
  /** The last text that had no error, if there was one. */
  good?: string;
}

function isDraft(entry: unknown): entry is [string, Draft] {
  return Array.isArray(entry) && typeof entry[0] === "string" && typeof entry[1]?.text === "string";
}

let store: UseStore | undefined;

export class Drafts {
  readonly #key: string;
  readonly #kept = new Set<Blob>();

  constructor(key: string) {
    this.#key = key;
  }

  /** By file name, in the order in which they were made. It is read each time, since another tab may add to it. */
  all(): Map<string, Draft> {
    try {
      return new Map((JSON.parse(recall(this.#key) ?? "[]") as unknown[]).filter(isDraft));
    } catch {
      return new Map();
    }
  }

  /** Without a `draft`, it removes that of `name`. Returns whether the change will outlast the page. */
  put(name: string, draft: Draft | undefined): boolean {
    const all = this.all();
    if (draft) all.set(name, draft);
    else all.delete(name);
    return all.size > 0 ? keep(this.#key, JSON.stringify([...all])) : forget(this.#key);
  }

  /** Returns whether the browser has taken it. */
  async keepFile(name: string, file: Blob): Promise<boolean> {
    try {
      // A copy, since a file from the disk cannot be read once it has changed there.
      if (!this.#kept.has(file)) await set(this.#fileKey(name), await file.arrayBuffer(), this.#store());
      this.#kept.add(file);
      return true;
    } catch {
      return false;
    }
  }

  async file(name: string): Promise<Blob | undefined> {
    try {
      const bytes = await get<ArrayBuffer>(this.#fileKey(name), this.#store());
      const file = bytes && new Blob([bytes]);
      if (file) this.#kept.add(file);
      return file;
    } catch {
      return undefined;
    }
  }

  /** Deletes the files that no draft names any more. */
  async dropUnusedFiles(): Promise<void> {
    const [prefix, drafts] = [this.#fileKey(""), [...this.all().values()]];
    const isUsed = (name: string): boolean => drafts.some(({ text, good = "" }) => mentions(text + good, name));
    try {
      const stored = (await keys<string>(this.#store())).filter((key) => key.startsWith(prefix));
      await delMany(
        stored.filter((key) => !isUsed(key.slice(prefix.length))),
        this.#store(),
      );
      this.#kept.clear();
    } catch {
      // Then the browser has stored none.
    }
  }

  #fileKey(name: string): string {
    return `${this.#key}\n${keyOf(name)}`;
  }

  #store(): UseStore {
    store ??= createStore("tangent-lab", "lecture-files");
    return store;
  }
}
