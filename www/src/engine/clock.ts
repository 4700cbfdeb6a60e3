// When a lab is shown: once for any number of changes, and in every frame only while it is animated.

/** A hidden tab gets no animation frames, but `set` must still resolve there. */
const HIDDEN_FRAME_MS = 120;
/** After a pause, the light carries on from where it was. */
const LONGEST_ANIMATION_STEP_S = 0.25;

export class Clock {
  #frame: Promise<void> | undefined;
  #isAnimating = false;

  constructor(private readonly show: () => void) {}

  nextFrame(): Promise<void> {
    this.#frame ??= new Promise<void>((resolve) => {
      requestAnimationFrame(() => resolve());
      setTimeout(resolve, HIDDEN_FRAME_MS);
    }).then(() => {
      this.#frame = undefined;
      this.show();
    });
    return this.#frame;
  }

  /** One step. Showing it is what asks for the next. */
  animate(isWanted: () => boolean, advance: (seconds: number) => void): void {
    if (this.#isAnimating || !isWanted()) return;
    this.#isAnimating = true;
    const before = performance.now();
    requestAnimationFrame(() => {
      this.#isAnimating = false;
      if (!isWanted()) return;
      advance(Math.min((performance.now() - before) / 1000, LONGEST_ANIMATION_STEP_S));
      this.show();
    });
  }
}

/** Moving to another screen changes the ratio without resizing anything. */
export function watchPixelRatio(lab: WeakRef<{ redraw(): void }>): void {
  const onChange = (): void => {
    lab.deref()?.redraw();
    if (lab.deref()) watchPixelRatio(lab);
  };
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", onChange, { once: true });
}
