// One running lab: its engine, its page, and the order in which changes reach them.
import { type Assignments, expectedSettings, type Settings, text } from "./course";
import { make } from "./dom";
import { type Engine, type Lab, startEngine, stopGpu, type WantedBackend, wantedBackend } from "./engine";
import { loadFonts } from "./fonts";
import { fallbackNotices } from "./header";
import { Page } from "./page";
import { timeFrames } from "./timing";

export interface Listener {
  /** The user has changed a setting. */
  changed(): void;
  /** The page shows the lab's current state. */
  shown(lab: Lab): void;
}

/** A hidden tab gets no animation frames, but `set` must still resolve there. */
const HIDDEN_FRAME_MS = 120;
/** After a pause, the light carries on from where it was. */
const LONGEST_ANIMATION_STEP_S = 0.25;

export class Session {
  readonly page: Page;
  engine: Engine | undefined;
  readonly #listener: Listener;
  /** What to open with once there is an engine. */
  #opening: Assignments = [];
  /** The `backend` setting that the engine was started for; undefined while stopped. */
  #startedFor: WantedBackend | undefined;
  #starting: Promise<void> = Promise.resolve();
  #frame: Promise<void> | undefined;
  #isAnimating = false;

  constructor(host: HTMLElement, listener: Listener) {
    this.#listener = listener;
    const actions = {
      set: (settings: Settings): void => this.#byUser(() => this.set(Object.entries(settings))),
      edit: (change: (lab: Lab) => void): void => this.#byUser(() => this.engine && change(this.engine.lab)),
      savePicture: (): void => void this.#savePicture(),
      timeFrames: (): void => {
        if (this.engine?.screen)
          this.engine.lab.setFrameTimes(new Float32Array(timeFrames(this.engine, this.page.view)));
        else this.page.notices.replace([text("nothing-to-time")]);
        void this.#nextFrame();
      },
    };
    this.page = new Page(host, actions, () => void this.#nextFrame());
    this.#watchPixelRatio();
  }

  get settings(): Settings {
    return this.engine?.lab.get() ?? expectedSettings(this.#opening);
  }

  /** Starts afresh from `assignments`. */
  open(assignments: Assignments): void {
    if (this.engine) this.page.notices.replace(this.engine.lab.open(assignments));
    else this.#opening = assignments;
  }

  set(assignments: Assignments): void {
    if (this.engine) this.page.notices.replace(this.engine.lab.set(assignments));
    else this.#opening = [...this.#opening, ...assignments];
  }

  async start(): Promise<void> {
    this.page.show(this.settings, undefined);
    await Promise.all([this.#restart(), loadFonts()]);
    await this.drawn();
  }

  stop(): void {
    this.#startedFor = undefined;
    this.#releaseGpu();
  }

  /** Resolves when the current settings are on screen, on the back end that they ask for. */
  async drawn(): Promise<void> {
    if (this.#startedFor !== undefined && this.#startedFor !== wantedBackend(this.settings)) void this.#restart();
    await this.#starting;
    await this.#nextFrame();
  }

  #byUser(change: () => void): void {
    const before = JSON.stringify(this.settings);
    change();
    if (JSON.stringify(this.settings) !== before) this.#listener.changed();
    // The page answers at once, even while an engine is still starting.
    void this.#nextFrame();
    // A failure to start is already on screen.
    this.drawn().catch(() => undefined);
  }

  #restart(): Promise<void> {
    const wanted = wantedBackend(this.settings);
    this.#startedFor = wanted;
    const start = async (): Promise<void> => {
      if (this.engine?.backend !== wanted) await startEngine(wanted, (engine) => this.#adopt(engine));
    };
    this.#starting = this.#starting.then(start, start);
    this.#starting.catch(() => this.page.view.explain(text("no-program")));
    return this.#starting;
  }

  /** Moves the settings to a new engine and draws with it. Throws if it cannot draw. */
  #adopt(engine: Engine): void {
    this.page.notices.add(engine.lab.open(this.engine ? Object.entries(this.settings) : this.#opening));
    this.#releaseGpu();
    this.engine = engine;
    if (this.#startedFor === undefined) this.#releaseGpu();
    try {
      this.#show();
    } catch (error) {
      this.#releaseGpu();
      throw error;
    }
    this.page.view.explain(engine.screen ? "" : text("no-gpu"));
    this.page.notices.add(fallbackNotices(this.settings, engine.backend));
  }

  /** The lab, and so the settings, stay. */
  #releaseGpu(): void {
    if (this.engine) stopGpu(this.engine);
  }

  #animate(): void {
    const isWanted = (): boolean => this.engine?.screen !== undefined && this.settings.animate === "on";
    if (this.#isAnimating || !isWanted()) return;
    this.#isAnimating = true;
    const before = performance.now();
    requestAnimationFrame(() => {
      this.#isAnimating = false;
      if (!isWanted()) return;
      this.engine?.lab.animate(Math.min((performance.now() - before) / 1000, LONGEST_ANIMATION_STEP_S));
      this.#show();
    });
  }

  async #savePicture(): Promise<void> {
    if (!this.engine?.screen) return;
    const { technique, mesh, material } = this.settings;
    const href = URL.createObjectURL(await this.page.view.picture(this.engine));
    make("a", { href, download: `tangent-lab-${technique}-${mesh}-${material}.png` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  #show(): void {
    this.page.show(this.settings, this.engine);
    if (this.engine) this.#listener.shown(this.engine.lab);
    this.#animate();
  }

  /** However many changes arrive before it, they cost one frame. */
  #nextFrame(): Promise<void> {
    this.#frame ??= new Promise<void>((resolve) => {
      requestAnimationFrame(() => resolve());
      setTimeout(resolve, HIDDEN_FRAME_MS);
    }).then(() => {
      this.#frame = undefined;
      this.#show();
    });
    return this.#frame;
  }

  /** Moving to another screen changes the ratio without resizing anything. */
  #watchPixelRatio(): void {
    const session = new WeakRef(this);
    const onChange = (): void => {
      const alive = session.deref();
      if (!alive) return;
      void alive.#nextFrame();
      alive.#watchPixelRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", onChange, { once: true });
  }
}
