// The files in a drop, with folders opened.

export type Dropped = File | FileSystemEntry;

export interface NamedFile {
  /** With its folders. */
  name: string;
  file: Blob;
}

/** As many as a zip may hold. Someone may drop their whole home folder. */
export const MOST_FILES = 2000;

async function* filesIn(entry: FileSystemEntry): AsyncGenerator<NamedFile> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    yield { name: entry.fullPath.slice(1), file };
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const children = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (children.length === 0) return;
    for (const child of children) if (!child.name.startsWith(".")) yield* filesIn(child);
  }
}

export function isFolder(item: Dropped): item is FileSystemEntry {
  return "isDirectory" in item;
}

export function named(file: File): NamedFile {
  return { name: file.name, file };
}

/** Stops one past the limit. */
export async function openFolders(dropped: Dropped[]): Promise<NamedFile[]> {
  const files: NamedFile[] = [];
  for (const item of dropped) {
    if (!isFolder(item)) files.push(named(item));
    else for await (const inner of filesIn(item)) if (files.push(inner) > MOST_FILES) return files;
  }
  return files;
}
