// The public face of <tangent-lab>. `docs/reference.md` describes each member.
import { type Assignments, lessons, type Settings, settingNames } from "./course";
import type { Backend, Engine, Trace } from "./engine";
import { Session } from "./session";
import { Standalone, settingsInAddress } from "./standalone";

export interface SlideSummary {
  id: string;
  title: string;
  steps: number;
}

export interface ProbeResult extends Trace {
  /** Null when there is no GPU. */
  gpuColor: number[] | null;
}

export class TangentLab extends HTMLElement {
  static readonly observedAttributes: string[] = settingNames;

  /** The first frame is drawn, or the lab has settled on diagrams alone. */
  readonly ready: Promise<void>;
  readonly #session: Session;
  #settleReady: (started: Promise<void>) => void = () => undefined;
  #hasOpened = false;
  /** From `set` calls made before the element is in a document. */
  #early: Assignments = [];
  #connection: AbortController | undefined;
  #standalone: Standalone | undefined;

  constructor() {
    super();
    this.ready = new Promise((resolve) => {
      this.#settleReady = resolve;
    });
    // The view explains a failure, so a page that never awaits `ready` has missed nothing.
    this.ready.catch(() => undefined);
    this.#session = new Session(this, {
      changed: () => this.dispatchEvent(new CustomEvent("change", { detail: this.get(), bubbles: true })),
      shown: (lab) => this.#standalone?.show(lab.differences(), false),
    });
  }

  get backend(): Backend {
    return this.#session.engine?.backend ?? "none";
  }

  get(): Settings {
    return this.#session.settings;
  }

  /** Resolves once the change is drawn. A bad value gets a notice, and the rest still apply. */
  async set(settings: Record<string, string | number>): Promise<void> {
    const assignments: Assignments = Object.entries(settings).map(([name, value]) => [name, String(value)]);
    if (this.#hasOpened) this.#session.set(assignments);
    else this.#early.push(...assignments);
    const { lab } = await this.#drawn();
    this.#standalone?.show(lab.differences(), true);
  }

  slides(): SlideSummary[] {
    return lessons.map(({ id, title, steps }) => ({ id, title, steps: steps.length }));
  }

  /** A PNG of the 3D view, without markers or labels. */
  async snapshot(): Promise<Blob> {
    return this.#session.page.view.picture(await this.#drawn());
  }

  /** Explains the pixel at x, y, each from 0 to 1 from the view's top left. Null off the mesh. */
  async probe(x: number, y: number): Promise<ProbeResult | null> {
    if (!Number.isFinite(x) || !Number.isFinite(y)) throw new TypeError("probe(x, y) takes two numbers from 0 to 1.");
    const engine = await this.#drawn();
    if (Math.min(x, y) < 0 || Math.max(x, y) > 1) return null;
    const { view } = this.#session.page;
    const [width, height] = view.pixelSize(engine);
    const [column, row] = [Math.min(Math.floor(x * width), width - 1), Math.min(Math.floor(y * height), height - 1)];
    const trace = engine.lab.trace(width, height, column + 0.5, row + 0.5);
    return trace && { ...trace, gpuColor: view.colorAt(engine, column, row) ?? null };
  }

  connectedCallback(): void {
    if (this.#connection) return;
    this.#connection = new AbortController();
    const isStandalone = this.hasAttribute("standalone");
    if (isStandalone) {
      const target = {
        open: (assignments: Assignments): void => this.#reopen(assignments),
        move: (direction: 1 | -1): void => this.#session.page.stepper.move(direction),
      };
      this.#standalone = new Standalone(target, this.#connection.signal);
    }
    if (!this.#hasOpened)
      this.#session.open([...this.#attributes(), ...(isStandalone ? settingsInAddress() : []), ...this.#early]);
    this.#hasOpened = true;
    this.#settleReady(this.#session.start());
  }

  disconnectedCallback(): void {
    // An element that is only being moved is back by the next microtask.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#connection?.abort();
      this.#connection = this.#standalone = undefined;
      this.#session.stop();
    });
  }

  attributeChangedCallback(name: string, _old: string | null, value: string | null): void {
    if (!this.#hasOpened) return;
    // Both of these bring back starting values, which the other attributes must still override.
    if (name === "slide" || value === null) this.#reopen([]);
    else this.set({ [name]: value }).catch(() => undefined);
  }

  #attributes(): Assignments {
    return [...this.attributes]
      .filter(({ name }) => settingNames.includes(name))
      .map(({ name, value }) => [name, value]);
  }

  #reopen(assignments: Assignments): void {
    this.#session.open([...this.#attributes(), ...assignments]);
    this.#drawn().catch(() => undefined);
  }

  async #drawn(): Promise<Engine> {
    await this.ready;
    await this.#session.drawn();
    if (!this.#session.engine) throw new Error("Tangent Lab has not started.");
    return this.#session.engine;
  }
}
