// One running lab: its engine, its page, and the order in which changes reach them.
import type { Actions } from "./actions";
import { type Assignments, expectedSettings, type Settings, text } from "./course";
import { admit, leave, markUsed, offerRoom, type Tenant } from "./embed/gpu-pool";
import {
  type Backend,
  type Engine,
  type Lab,
  startEngine,
  stopGpu,
  type WantedBackend,
  wantedBackend,
  watchForLoss,
} from "./engine";
import { OwnFiles } from "./files/own-files";
import { loadFonts } from "./fonts";
import { fallbackNotices } from "./header";
import { Page } from "./page";
import { download } from "./share/files";
import { timeFrames } from "./timing";

export interface Listener {
  /** The user has changed a setting. */
  changed(): void;
  /** The page shows the lab's current state. */
  shown(lab: Lab): void;
  /** The first frame is drawn, or never will be. */
  started(outcome: Promise<void>): void;
}

/** A hidden tab gets no animation frames, but `set` must still resolve there. */
const HIDDEN_FRAME_MS = 120;
/** After a pause, the light carries on from where it was. */
const LONGEST_ANIMATION_STEP_S = 0.25;
/** A GPU that is lost this often within this time is given up on, or the lab would restart for ever. */
const LOSSES = { most: 5, withinMs: 20_000 };

export class Session implements Tenant {
  readonly page: Page;
  readonly files: OwnFiles;
  engine: Engine | undefined;
  readonly #host: HTMLElement;
  readonly #listener: Listener;
  /** What to open with once there is an engine. */
  #opening: Assignments = [];
  /** The `backend` setting that the engine was started for; undefined while the lab rests. */
  #startedFor: WantedBackend | undefined;
  #starting: Promise<void> = Promise.resolve();
  #frame: Promise<void> | undefined;
  /** Calls of `withEngine` that have not finished. */
  #callers = 0;
  #isNear = false;
  #isPaused = false;
  #isAnimating = false;
  #lostAt: number[] = [];
  #watched: Engine | undefined;
  /** Someone who asks for less motion gets it only by switching it on themselves. */
  #mayAnimate = !matchMedia("(prefers-reduced-motion: reduce)").matches;

  constructor(host: HTMLElement, listener: Listener) {
    [this.#host, this.#listener] = [host, listener];
    const actions = this.#actions();
    this.page = new Page(host, actions, () => this.redraw());
    this.files = new OwnFiles(this.page, actions);
    this.#watchPixelRatio();
  }

  get settings(): Settings {
    return this.engine?.lab.get() ?? expectedSettings(this.#opening);
  }

  /** A lab in sight that has lent its GPU to another still shows what that back end drew. */
  get backend(): Backend {
    return this.engine && (this.engine.screen || this.#isWanted()) ? this.engine.backend : "none";
  }

  get isBusy(): boolean {
    return this.#callers > 0;
  }

  /** Starts afresh from `assignments`. */
  open(assignments: Assignments): void {
    if (this.engine) this.page.notices.replace(this.engine.lab.open(assignments));
    else this.#opening = assignments;
  }

  /** Returns the notices, which are known only once there is an engine. */
  set(assignments: Assignments): string[] {
    const notices = this.engine?.lab.set(assignments);
    if (notices) this.page.notices.replace(notices);
    else this.#opening = [...this.#opening, ...assignments];
    return notices ?? [];
  }

  /** Near the screen a lab runs. Far from it, or out of the document, it gives its GPU back. */
  setNear(isNear: boolean): void {
    this.#isNear = isNear;
    this.#startOrRest();
  }

  /** A slide deck has moved on to another slide, or come back. */
  setPaused(isPaused: boolean): void {
    this.#isPaused = isPaused;
    this.#startOrRest();
  }

  /** Shows the present settings, without starting a lab that nobody can see. */
  redraw(): void {
    void this.#nextFrame();
    // A failure to start is already on screen.
    if (this.#startedFor !== undefined) this.withEngine(() => undefined).catch(() => undefined);
  }

  /** Runs `work` when the settings are on screen, on the back end that they ask for. Wakes a lab that rests. */
  async withEngine<Result>(work: (engine: Engine) => Result): Promise<Awaited<Result>> {
    this.#callers++;
    try {
      if (this.#host.isConnected && this.#startedFor !== wantedBackend(this.settings)) this.#restart();
      markUsed(this);
      await this.#starting;
      await this.#nextFrame();
      if (!this.engine) throw new Error("Tangent Lab has not started.");
      return await work(this.engine);
    } finally {
      this.#callers--;
      if (!this.isBusy && !this.#host.isConnected) this.giveWay();
      offerRoom();
    }
  }

  giveWay(): void {
    try {
      if (this.engine) this.page.view.freeze(this.engine);
    } finally {
      this.#startedFor = undefined;
      this.#releaseGpu();
      leave(this);
    }
  }

  #isWanted(): boolean {
    return this.#isNear && !this.#isPaused;
  }

  #startOrRest(): void {
    const rest = (): void => {
      if (!this.#isWanted() && !this.isBusy) this.giveWay();
    };
    if (this.#isWanted() || this.isBusy) this.withEngine(() => undefined).then(rest, rest);
    else rest();
  }

  #actions(): Actions {
    const attempt = (work: (engine: Engine) => unknown): void =>
      void this.withEngine(work).catch((error: Error) => this.page.notices.replace([error.message]));
    return {
      settings: () => this.settings,
      set: (settings) => {
        this.#mayAnimate ||= settings.animate === "on";
        this.#byUser(() => this.set(Object.entries(settings)));
      },
      edit: (change) => this.#byUser(() => this.engine && change(this.engine.lab)),
      withEngine: (work) => this.withEngine(work),
      notify: (message) => this.page.notices.replace([message]),
      toggleFiles: () => this.files.togglePanel(),
      savePicture: () =>
        attempt(async (engine) => {
          const { technique, mesh, material } = this.settings;
          download(await this.page.view.picture(engine), `${technique}-${mesh}-${material}.png`);
        }),
      timeFrames: () =>
        attempt((engine) => {
          if (!engine.screen) throw new Error(text("nothing-to-time"));
          engine.lab.setFrameTimes(new Float32Array(timeFrames(engine, this.page.view)));
          this.redraw();
        }),
    };
  }

  #byUser(change: () => void): void {
    const before = JSON.stringify(this.settings);
    change();
    if (JSON.stringify(this.settings) !== before) this.#listener.changed();
    this.redraw();
  }

  #restart(): void {
    const wanted = wantedBackend(this.settings);
    this.#startedFor = wanted;
    const start = async (): Promise<void> => {
      if (this.engine?.screen && this.engine.backend === wanted) return;
      const fonts = loadFonts();
      await admit(this);
      await startEngine(wanted, (engine) => this.#adopt(engine));
      await fonts;
    };
    this.#starting = this.#starting.then(start, start);
    this.#starting.catch(() => this.page.view.explain(text("no-program")));
    this.#listener.started(this.#starting.then(() => this.#nextFrame()));
  }

  /** Moves the settings to a new engine and draws with it. Throws if it cannot draw. */
  #adopt(engine: Engine): void {
    const isFirstWithIt = this.engine?.backend !== engine.backend;
    // The old lab lets go first, since large files may not fit twice.
    this.engine?.lab.holdFiles([]);
    this.files.giveTo(engine);
    this.page.notices.add(engine.lab.open(this.engine ? Object.entries(this.settings) : this.#opening));
    this.#releaseGpu();
    this.engine = engine;
    try {
      this.#show();
    } catch (error) {
      this.#releaseGpu();
      engine.backend = "none";
      throw error;
    }
    this.page.view.explain(engine.screen ? "" : text("no-gpu"));
    if (isFirstWithIt) this.page.notices.add(fallbackNotices(this.settings, engine.backend));
  }

  /** The settings live outside the renderer, so a new one draws the same picture. */
  #recover(): void {
    this.#lostAt = [...this.#lostAt, performance.now()].filter((time) => performance.now() - time < LOSSES.withinMs);
    this.#releaseGpu();
    if (this.#lostAt.length < LOSSES.most) this.#startedFor = undefined;
    else if (this.engine) {
      this.engine.backend = "none";
      this.page.view.explain(text("gpu-lost"));
    }
    this.#startOrRest();
  }

  /** The lab, and so the settings, stay. */
  #releaseGpu(): void {
    if (this.engine) stopGpu(this.engine);
  }

  #animate(): void {
    const isWanted = (): boolean =>
      this.#mayAnimate && this.#isWanted() && this.engine?.screen !== undefined && this.settings.animate === "on";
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

  #show(): void {
    if (!this.#host.isConnected) return;
    this.page.show(this.settings, this.engine);
    if (!this.engine) return;
    this.files.show(this.settings);
    if (this.#watched !== this.engine && this.page.view.hasDrawn) {
      this.#watched = this.engine;
      watchForLoss(this.engine, () => this.#recover());
    }
    this.#listener.shown(this.engine.lab);
    this.#animate();
    const hasLentItsGpu = this.#startedFor === undefined && this.engine.backend !== "none";
    if (hasLentItsGpu && this.#isWanted() && this.page.view.isStale(this.engine)) this.#startOrRest();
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
      alive.redraw();
      alive.#watchPixelRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", onChange, { once: true });
  }
}
