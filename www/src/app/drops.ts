// Files that are dropped on the page.
import type { Dropped } from "../base/folders";
import { text } from "../base/text";

export function listenForDrops(root: HTMLElement, onDrop: (dropped: Dropped[]) => unknown): void {
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (event.type === "dragover") root.dataset.drop = text("files-drop");
    else delete root.dataset.drop;
    if (event.type !== "drop") return;
    // A transfer is emptied when the event ends, so its entries are taken now.
    const taken = [...event.dataTransfer.items].map((item) => {
      const entry = item.webkitGetAsEntry();
      return entry?.isDirectory ? entry : item.getAsFile();
    });
    onDrop(taken.filter((item) => item !== null));
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) root.addEventListener(type, onDrag);
}
