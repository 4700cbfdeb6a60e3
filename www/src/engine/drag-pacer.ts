// Keeps a drag or a motion lively on a slow GPU, with smaller frames and no queue of them. At rest the picture is whole.
import type { Engine } from "./engine";
import { finished } from "./gpu-context";
import { Resolution } from "./resolution";

/** A drag that stands still for this long counts as rest. */
const PAUSE_MS = 250;
/** An idle GPU that takes longer than this to say that it has finished is being polled by a timer. */
const PROMPT_MS = 30;
/** A timer is not exact, so a frame counts as late only after this many of its periods. */
const TIMER_MARGIN = 1.5;

/** Firefox tells that WebGPU's work is done only on a 100 ms timer (Mozilla bug 1870699). */
async function reportingDelay(engine: Engine): Promise<number> {
  const delays: number[] = [];
  await finished(engine);
  // A late tick can be followed by an early one, so one quick answer proves nothing.
  while (delays.length < 3) {
    const start = performance.now();
    await finished(engine);
    delays.push(performance.now() - start);
  }
  const [, median = 0] = delays.sort((a, b) => a - b);
  return median > PROMPT_MS ? median : 0;
}

export class DragPacer {
  /** Whether a glide or a demonstration is under way. */
  isMoving = false;
  #isPressed = false;
  #pause: number | undefined;
  /** When each frame that the GPU has not finished was started. */
  readonly #unfinished: number[] = [];
  /** Undefined until it has been measured. */
  #reportingDelay: number | undefined;
  #hasSkipped = false;
  readonly #resolution = new Resolution();

  constructor(
    root: HTMLElement,
    private readonly redraw: () => void,
  ) {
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

  /** Whether another frame will follow at once. */
  get isHurried(): boolean {
    return this.isDragging || this.isMoving;
  }

  /** Of the view's size, for the next frame. */
  get share(): number {
    return this.isHurried ? this.#resolution.share : 1;
  }

  /** The user has changed something. */
  noteChange(): void {
    if (!this.#isPressed) return;
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => this.#rest(), PAUSE_MS);
  }

  /** If so, there is a redraw when the GPU is free. */
  skipsFrame(): boolean {
    this.#hasSkipped = this.isHurried && this.#isBusy();
    return this.#hasSkipped;
  }

  noteFrame(engine: Engine, share: number): void {
    if (!this.isHurried) {
      this.#measureDelay(engine);
      return;
    }
    const start = performance.now();
    this.#unfinished.push(start);
    void finished(engine).then(() => {
      this.#unfinished.shift();
      const end = performance.now();
      this.#resolution.note(share, Math.min(start + (this.#reportingDelay ?? 0), end), end);
      if (this.#hasSkipped) this.redraw();
    });
  }

  #isBusy(): boolean {
    const [oldest] = this.#unfinished;
    return oldest !== undefined && performance.now() - oldest >= TIMER_MARGIN * (this.#reportingDelay ?? 0);
  }

  /** Other frames can make a prompt GPU look slow, so a delay is measured again after each frame at rest. */
  #measureDelay(engine: Engine): void {
    if (engine.backend !== "webgpu") this.#reportingDelay = 0;
    if (this.#reportingDelay === 0) return;
    void reportingDelay(engine).then((delay) => {
      if (this.#reportingDelay !== 0) this.#reportingDelay = delay;
    });
  }

  #rest(): void {
    if (!this.isDragging) return;
    clearTimeout(this.#pause);
    this.#pause = undefined;
    this.redraw();
  }
}
