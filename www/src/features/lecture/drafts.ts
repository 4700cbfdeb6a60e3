// What the user has dropped or edited in one lab, kept in the browser. Text goes to localStorage, which is written at
// once, and the files that it names to IndexedDB. Both are read each time, since another tab may change them.
import { delMany, get, keys, set } from "idb-keyval";
import { fileStore } from "../../base/storage/files";
import { draftsOwnerKey, goodTextKey } from "../../base/storage/keys";
import { forget, isOnlyInMemory, keep, recall, recallJson } from "../../base/storage/store";
import { keyOf } from "./attachments";
import { draftsKeysOf, newDraftsKey, noteOwner } from "./draft-owners";

export interface Draft {
  /** As it is in the editor. */
  text: string;
  /** The last text that had no error, if there was one. */
  good?: string;
  /** It is a dropped file, with no edit since. */
  isAsDropped?: boolean;
  /** The `fingerprint` of the page's own file when this draft took its place. */
  original?: number;
}

/** Tells texts apart without storing them. */
export function fingerprint(text: string): number {
  return [...text].reduce((hash, letter) => (Math.imul(hash, 31) + (letter.codePointAt(0) ?? 0)) | 0, 0);
}

function isDraft(entry: unknown): entry is [string, Draft] {
  return Array.isArray(entry) && typeof entry[0] === "string" && typeof entry[1]?.text === "string";
}

function draftsUnder(key: string): Map<string, Draft> {
  const stored = recallJson(key);
  const drafts = new Map(Array.isArray(stored) ? stored.filter(isDraft) : []);
  for (const [name, draft] of drafts) {
    const good = recall(goodTextKey(key, name));
    if (good !== undefined) draft.good = good;
  }
  return drafts;
}

export class Drafts {
  /** What is stored under each file's key, as far as this tab knows. */
  readonly #stored = new Map<string, Blob>();
  readonly #refusedFiles = new Set<string>();

  constructor(private readonly host: HTMLElement) {}

  /** By file name, in the order in which they were made. Of two with one name, the second waits for the first to go. */
  all(): Map<string, Draft> {
    const all = draftsKeysOf(this.host).flatMap((key) => [...draftsUnder(key)]);
    return new Map(all.filter(([name], index) => all.findIndex(([other]) => other === name) === index));
  }

  /** Whether all of them will outlast the page. */
  get areKept(): boolean {
    return !draftsKeysOf(this.host).some(isOnlyInMemory) && this.#refusedFiles.size === 0;
  }

  /** Without a `draft`, it removes that of `name`. */
  put(name: string, draft: Draft | undefined): void {
    const key = this.#keyWith(name) ?? (draft && this.#mainKey());
    if (!key) return;
    const all = draftsUnder(key);
    if (draft) all.set(name, draft);
    else all.delete(name);
    noteOwner(key, this.host);
    keep(key, JSON.stringify([...all]));
    forget(goodTextKey(key, name));
  }

  /** This comes when the compiler is done. To write the whole list then could undo what another tab has just added. */
  noteGood(name: string, good: string): void {
    const key = this.#keyWith(name);
    if (key) keep(goodTextKey(key, name), good);
  }

  async keepFile(name: string, file: Blob): Promise<void> {
    const key = `${this.#mainKey()}\n${keyOf(name)}`;
    try {
      const isStored = this.#stored.get(key) === file && (await keys(fileStore())).includes(key);
      // A copy, since a file from the disk cannot be read once it has changed there.
      if (!isStored) await set(key, await file.arrayBuffer(), fileStore());
      this.#stored.set(key, file);
      this.#refusedFiles.delete(keyOf(name));
    } catch {
      this.#refusedFiles.add(keyOf(name));
    }
  }

  /** Those that this tab has not read or written yet, by name. */
  async newFiles(): Promise<Map<string, Blob>> {
    const files = new Map<string, Blob>();
    for (const [key, name] of (await this.#fileKeys()).reverse()) {
      const bytes = !this.#stored.has(key) && (await get<ArrayBuffer>(key, fileStore()).catch(() => undefined));
      if (!bytes) continue;
      files.set(name, new Blob([bytes]));
      this.#stored.set(key, files.get(name) as Blob);
    }
    return files;
  }

  /** Deletes the files for which `isUnused`, and with the last draft all that is left. */
  async tidy(isUnused: (name: string) => boolean): Promise<void> {
    const isEmpty = this.all().size === 0;
    const unused = (await this.#fileKeys()).filter(([, name]) => isEmpty || isUnused(name)).map(([key]) => key);
    if (unused.length > 0) await delMany(unused, fileStore()).catch(() => undefined);
    if (this.all().size > 0) return;
    for (const key of draftsKeysOf(this.host)) for (const each of [key, draftsOwnerKey(key)]) forget(each);
  }

  #keyWith(name: string): string | undefined {
    return draftsKeysOf(this.host).find((key) => draftsUnder(key).has(name));
  }

  #mainKey(): string {
    const [found] = draftsKeysOf(this.host);
    if (found) return found;
    const key = newDraftsKey(this.host);
    noteOwner(key, this.host);
    keep(key, "[]");
    return key;
  }

  async #fileKeys(): Promise<[key: string, name: string][]> {
    try {
      const stored = await keys<string>(fileStore());
      return draftsKeysOf(this.host).flatMap((owner) =>
        stored
          .filter((key) => key.startsWith(`${owner}\n`))
          .map((key): [string, string] => [key, key.slice(owner.length + 1)]),
      );
    } catch {
      return [];
    }
  }
}
