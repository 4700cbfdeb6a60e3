// Keeps a drag lively on a slow GPU, with smaller frames and no queue of them. At rest the picture is whole again.
import type { Engine } from "./engine";
import { finished } from "./gpu-context";

/** A frame that takes longer than this makes a drag feel late. */
const LONGEST_FRAME_MS = 45;
/** Of each side. A few fixed steps, because every new size makes new buffers. */
const SHARES = [1, 0.7, 0.5, 0.35];
/** A drag that stands still for this long counts as rest. */
const PAUSE_MS = 250;

export class Pace {
  readonly #redraw: () => void;
  #isPressed = false;
  #pause: number | undefined;
  #isBusy = false;
  #hasSkipped = false;
  /** What the latest frames would have taken at full size. */
  #wholeFrameMs: number[] = [];

  constructor(root: HTMLElement, redraw: () => void) {
    this.#redraw = redraw;
    const onPointer = ({ type, buttons }: PointerEvent): void => {
      this.#isPressed = type === "pointermove" && buttons !== 0;
      if (!this.#isPressed) this.#rest();
    };
    for (const type of ["pointermove", "pointerup", "pointercancel"] as const)
      root.addEventListener(type, onPointer, true);
  }

  get isDragging(): boolean {
    return this.#pause !== undefined;
  }

  /** Of the view's size, for the next frame. One slow frame may only have been building its shader. */
  get share(): number {
    const ms = this.isDragging && this.#wholeFrameMs.length > 1 ? Math.min(...this.#wholeFrameMs) : 0;
    return SHARES.find((share) => ms * share * share <= LONGEST_FRAME_MS) ?? Math.min(...SHARES);
  }

  /** The user has changed something. */
  noteChange(): void {
    if (!this.#isPressed) return;
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => this.#rest(), PAUSE_MS);
  }

  /** If so, there is a redraw when the GPU is free. */
  skipsFrame(): boolean {
    this.#hasSkipped = this.isDragging && this.#isBusy;
    return this.#hasSkipped;
  }

  noteFrame(engine: Engine, share: number): void {
    if (!this.isDragging || this.#isBusy) return;
    const start = performance.now();
    this.#isBusy = true;
    void finished(engine).then(() => {
      this.#isBusy = false;
      this.#wholeFrameMs = [...this.#wholeFrameMs.slice(-1), (performance.now() - start) / (share * share)];
      if (this.#hasSkipped) this.#redraw();
    });
  }

  #rest(): void {
    if (!this.isDragging) return;
    clearTimeout(this.#pause);
    this.#pause = undefined;
    this.#redraw();
  }
}
