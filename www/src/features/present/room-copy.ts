// A small copy of what the room sees, for the speaker to watch and to draw on.
import { layoutSize, make } from "../../base/dom";
import { copyStyles } from "../../base/styles";
import type { Engine } from "../../engine/engine";
import type { PageParts } from "../../widgets/feature";
import { InkLayer } from "./ink-layer";
import type { Pen } from "./pen";

/** Each copy draws the view once more, so it is made less often than the room's frames. */
const PAUSE_MS = 150;

export class RoomCopy {
  readonly element = make("div", { class: "room" });
  readonly #frame = make("div", { class: "room-frame" });
  /** The copy has the page's own class names, so it is kept apart from the rest of this window. */
  readonly #shadow: ShadowRoot;
  readonly #ink: InkLayer;
  #timer: number | undefined;

  constructor(
    private readonly page: PageParts,
    pen: Pen,
    private readonly popup: Window,
  ) {
    const holder = popup.document.createElement("div");
    holder.inert = true;
    this.#shadow = holder.attachShadow({ mode: "closed" });
    this.#ink = new InkLayer(pen, () => this.#shadow);
    this.#frame.append(holder, this.#ink.element);
    this.element.append(this.#frame);
  }

  /** `engine` is asked when the copy is made, since by then the lab may have another. */
  show(engine: () => Engine | undefined): void {
    this.#ink.show();
    this.#timer ??= this.popup.setTimeout(async () => {
      await this.page.painted();
      this.#timer = undefined;
      this.#copy(engine());
    }, PAUSE_MS);
  }

  #copy(engine: Engine | undefined): void {
    const { root, main, view } = this.page;
    const copy = root.cloneNode(false) as HTMLElement;
    copy.classList.remove("awake");
    copy.append(main.cloneNode(true));
    const originals = main.querySelectorAll("canvas");
    for (const [index, canvas] of copy.querySelectorAll("canvas").entries()) {
      const source = canvas.closest(".view") ? engine && view.frame(engine) : originals[index];
      if (source?.width) canvas.getContext("2d")?.drawImage(source, 0, 0, canvas.width, canvas.height);
    }
    const [width, height] = layoutSize(root);
    const [roomWidth, roomHeight] = [this.element.clientWidth, this.element.clientHeight];
    const scale = Math.min(roomWidth / width, roomHeight / height);
    Object.assign(this.#frame.style, { width: `${width * scale}px`, height: `${height * scale}px` });
    Object.assign((this.#shadow.host as HTMLElement).style, { width: `${width}px`, height: `${height}px`, scale });
    copyStyles(root, this.#shadow);
    this.#shadow.replaceChildren(copy);
    this.#ink.show();
  }
}
