// The public face of <tangent-lab>. `www/tangent-lab.d.ts` describes each member.

import type {
  CheckResult,
  ExerciseSummary,
  LectureFormat,
  LoadResult,
  ProbeResult,
  ProgramTarget,
  ShaderInspection,
  ShaderPair,
  SlideSummary,
  TangentLabMembers,
} from "../../tangent-lab";
import { named } from "../base/folders";
import { fillsWindow } from "../base/links";
import { restoreStyles } from "../base/styles";
import type { Backend, Engine } from "../engine/engine";
import { loadInspector } from "../features/debugger/entry";
import { loadChecker } from "../features/exercises/entry";
import { loadProgramWriter, PROGRAM_TARGETS } from "../features/lesson/code-panel";
import { type Assignments, isPageSetting, isSettingName, type Settings, settingNames } from "../model/course";
import { listenAsGuest } from "./guest-keys";
import { Session } from "./session";
import { frontPageUnless, keptDeck, Standalone, settingsInAddress } from "./standalone";

/** A lab starts when it is within this share of a screen of being seen. */
const NEAR = "60%";

/** Unlike `instanceof`, this holds for a file from another frame. */
function isFile(value: unknown): value is File {
  return Object.prototype.toString.call(value) === "[object File]";
}

export class TangentLab extends HTMLElement implements TangentLabMembers {
  static readonly observedAttributes: string[] = [...settingNames, "course"];

  readonly #session: Session;
  #ready: Promise<void>;
  /** Then a later start takes over `ready`. */
  #hasFailed = false;
  #isAwaited = false;
  #hasOpened = false;
  /** From `set` calls made before the element is in a document. */
  #early: Assignments = [];
  #connection: AbortController | undefined;
  #standalone: Standalone | undefined;

  constructor() {
    super();
    let settle: (outcome: Promise<void>) => void;
    this.#ready = new Promise((resolve) => {
      settle = resolve;
    });
    this.#session = new Session(this, {
      changed: () => {
        this.dispatchEvent(new CustomEvent("change", { detail: this.get(), bubbles: true }));
        this.#standalone?.parent?.tell("change", { settings: this.get() });
      },
      checked: (result) => {
        this.dispatchEvent(new CustomEvent("exercise", { detail: result, bubbles: true }));
        this.#standalone?.parent?.tell("exercise", result);
      },
      shown: (link) => this.#standalone?.show(link, false),
      started: (outcome) => {
        outcome.catch(() => undefined);
        settle(outcome);
        if (this.#hasFailed) this.#ready = outcome;
      },
    });
    // The view explains a failure, so a page that never awaits `ready` has missed nothing.
    this.#ready.then(
      () => this.#standalone?.parent?.tell("ready", { settings: this.get() }),
      () => {
        this.#hasFailed = true;
      },
    );
  }

  get ready(): Promise<void> {
    if (!this.#isAwaited && this.#connection && !this.#session.engine) this.#wake();
    this.#isAwaited = true;
    return this.#ready;
  }

  get backend(): Backend {
    return this.#session.life.backend;
  }

  get(): Settings {
    return { ...this.#session.settings };
  }

  async set(settings: Record<string, string | number>): Promise<void> {
    const assignments: Assignments = Object.entries(settings).map(([name, value]) => [name, String(value)]);
    if (this.#hasOpened) this.#session.set(assignments);
    else this.#early.push(...assignments);
    await this.#withEngine(({ lab }) => this.#standalone?.show(lab.differences(), true));
  }

  async play(): Promise<boolean> {
    await this.ready;
    return await this.#session.play();
  }

  slides(): SlideSummary[] {
    return this.#session.place.deck.map(({ id, topic, title, steps }) => ({ id, topic, title, steps: steps.length }));
  }

  snapshot(): Promise<Blob> {
    return this.#withEngine((engine) => this.#session.page.view.picture(engine));
  }

  async probe(x: number, y: number): Promise<ProbeResult | null> {
    if (!Number.isFinite(x) || !Number.isFinite(y)) throw new TypeError("probe(x, y) takes two numbers from 0 to 1.");
    return this.#withEngine((engine) => {
      if (Math.min(x, y) < 0 || Math.max(x, y) > 1) return null;
      const { view } = this.#session.page;
      const [width, height] = view.pixelSize(engine);
      const [column, row] = [Math.min(Math.floor(x * width), width - 1), Math.min(Math.floor(y * height), height - 1)];
      const trace = engine.lab.trace(width, height, column + 0.5, row + 0.5);
      return trace && { ...trace, gpuColor: view.colorAt(engine, column, row) ?? null };
    });
  }

  async loadFiles(files: Iterable<File> | ArrayLike<File>): Promise<LoadResult> {
    const list: unknown[] =
      typeof files === "object" && files && !(files instanceof Blob) ? Array.from(files) : [files];
    if (!list.every(isFile)) throw new TypeError("loadFiles(files) takes a list of File objects.");
    await this.ready;
    return await (await this.#session.own.importer.get()).load(list.map(named), false);
  }

  async exercises(): Promise<ExerciseSummary[]> {
    const { allExercises } = await loadChecker();
    return allExercises().map(({ id, title, starter }) => ({ id, title, starter: { ...starter } }));
  }

  async check(id: string, code: string, language: "wgsl" | "glsl"): Promise<CheckResult> {
    const { checkForPage } = await loadChecker();
    return checkForPage(id, code, language, (work) => this.#withEngine(work));
  }

  async inspectShaders(shaders: ShaderPair): Promise<ShaderInspection> {
    return (await loadInspector()).inspectForPage(shaders);
  }

  async exportProgram(target: ProgramTarget): Promise<Blob> {
    if (!Object.hasOwn(PROGRAM_TARGETS, target))
      throw new TypeError('exportProgram(target) takes "webgl2", "webgpu" or "three".');
    const { writeProgram } = await loadProgramWriter();
    return this.#withEngine((engine) => writeProgram(engine, target));
  }

  async exportLecture(format: LectureFormat): Promise<Blob> {
    if (format !== "html" && format !== "scorm") throw new TypeError('exportLecture(format) takes "html" or "scorm".');
    await this.ready;
    return await this.#session.own.slides.export(format);
  }

  connectedCallback(): void {
    if (this.#connection) return;
    this.#connection = new AbortController();
    const session = this.#session;
    const { signal } = this.#connection;
    const isStandalone = this.hasAttribute("standalone");
    if (isStandalone) this.#standalone = new Standalone(session, (assignments) => this.#reopen(assignments), signal);
    else listenAsGuest(this, session, signal);
    if (!this.#hasOpened) {
      session.own.homework.open(() => session.own.slides.arrived());
      const asked = [...this.#attributes(), ...(isStandalone ? settingsInAddress(session) : []), ...this.#early];
      session.open([...asked, ...(isStandalone ? [...keptDeck(asked), ...frontPageUnless(this, asked)] : [])]);
      session.own.slides.open();
    }
    this.#hasOpened = true;
    session.showNow();

    if (fillsWindow(this)) {
      session.life.setNear(true);
      return;
    }
    const onMove = (entries: IntersectionObserverEntry[]): void =>
      session.life.setNear(entries.at(-1)?.isIntersecting ?? false);
    const observer = new IntersectionObserver(onMove, { rootMargin: NEAR });
    observer.observe(this);
    signal.addEventListener("abort", () => observer.disconnect());
    if (this.#isAwaited && !session.engine) this.#wake();
  }

  disconnectedCallback(): void {
    // An element that is only being moved is back by the next microtask.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#connection?.abort();
      this.#connection = this.#standalone = undefined;
      this.#session.life.setNear(false);
    });
  }

  adoptedCallback(): void {
    if (this.shadowRoot) restoreStyles(this.shadowRoot);
  }

  attributeChangedCallback(name: string, _old: string | null, value: string | null): void {
    if (!this.#hasOpened) return;
    if (name === "course") {
      this.#session.own.slides.open(() => this.#reopen(this.#pageSettings().filter(([kept]) => kept !== "deck")));
      return;
    }
    // Both of these bring back starting values, which the other attributes must still override.
    if (name === "slide" || value === null) this.#reopen(this.#pageSettings().filter(([kept]) => kept !== name));
    else this.#session.set([[name, value]]);
    this.#session.redraw();
  }

  #attributes(): Assignments {
    return [...this.attributes].filter(({ name }) => isSettingName(name)).map(({ name, value }) => [name, value]);
  }

  /** Those that outlast a change of slide, however they were set. */
  #pageSettings(): Assignments {
    return Object.entries(this.get()).filter(([name]) => isPageSetting(name));
  }

  #reopen(assignments: Assignments): void {
    this.#session.open([...this.#attributes(), ...assignments]);
    this.#session.redraw();
  }

  #wake(): void {
    this.#session.life.use(() => undefined).catch(() => undefined);
  }

  async #withEngine<Result>(work: (engine: Engine) => Result): Promise<Awaited<Result>> {
    await this.ready;
    return await this.#session.life.use(work);
  }
}
