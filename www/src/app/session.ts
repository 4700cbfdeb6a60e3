// One lab: it keeps the page in step with the settings, frame by frame.
import type { ExerciseResult } from "../../tangent-lab";
import type { Point } from "../base/dom";
import { text } from "../base/text";
import type { Actions } from "../engine/actions";
import { BlankFrameError } from "../engine/blank-frame";
import { Clock, watchPixelRatio } from "../engine/clock";
import { type Backend, type Engine, nextAssetsVersion } from "../engine/engine";
import { runJob } from "../engine/jobs";
import { type EngineOwner, LifeCycle, type Trouble } from "../engine/life-cycle";
import { SettingsStore } from "../engine/settings-store";
import { Handout } from "../features/share/handout";
import { type Assignments, isSame, type Settings, type Slide } from "../model/course";
import { LanguageFollower } from "../model/language-follower";
import type { Place } from "../model/slide-set";
import { loadSlideText, slidesToRead } from "../model/slide-text";
import { translation, watchLanguage } from "../model/translation";
import { printPage } from "../widgets/download";
import { loadFonts } from "../widgets/fonts";
import { loadExtras } from "./load-extras";
import { OwnContent } from "./own-content";
import { Page } from "./page";
import { Player } from "./player";
import { makeActions } from "./session-actions";
import { fallbackNotices, offersFor } from "./troubles";

export interface Listener {
  /** The user has changed a setting. */
  changed(): void;
  /** The page shows the lab's current state, which `link` would restore. */
  shown(link: Partial<Settings>): void;
  /** The user's code for an exercise has been checked. */
  checked(result: ExerciseResult): void;
  /** The first frame is drawn, or never will be. */
  started(outcome: Promise<void>): void;
}

export class Session implements EngineOwner {
  /** Replaced when the language changes. */
  page: Page;
  readonly own: OwnContent;
  readonly life: LifeCycle;
  readonly language = new LanguageFollower(() => this.page.notices.add([text("no-language")]));
  /** Someone who asks for less motion gets it only by switching it on themselves. */
  mayAnimate = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  readonly player: Player = new Player(this);
  readonly #store = new SettingsStore();
  readonly #clock = new Clock(() => this.showNow());
  #isRunningJobs = false;

  constructor(
    readonly host: HTMLElement,
    private readonly listener: Listener,
  ) {
    const actions: Actions = makeActions(this, listener.checked);
    this.life = new LifeCycle(this, this.#store);
    this.own = new OwnContent(host, actions, {
      root: () => this.page.root,
      languageArrived: () => this.language.arrived(),
      replaceSlides: (slides) => {
        this.#unlessFaulty(() => this.#store.replaceSlides(slides, this.engine));
        this.redraw();
      },
    });
    this.page = new Page(host, actions, {
      files: () => this.own.importer.use((importer) => importer.panel.toggle()),
      edit: () => this.own.slides.toggleEditor(),
      print: () => this.print(),
      saveLecture: (format) => this.own.slides.save(format),
      drop: (dropped) => this.own.drop(dropped),
      relayout: () => this.redraw(),
    });
    watchPixelRatio(new WeakRef(this));
    watchLanguage(new WeakRef(this));
    // Someone who touches the lab is likely to go on to the next lesson.
    const prefetch = (): void => void Promise.allSettled([loadSlideText(), loadExtras()]);
    for (const type of ["pointerdown", "keydown"]) host.addEventListener(type, prefetch, true);
  }

  get engine(): Engine | undefined {
    return this.life.engine;
  }

  get settings(): Settings {
    return this.#store.get(this.engine);
  }

  get place(): Place {
    return this.#store.slides.placeOf(this.settings);
  }

  /** Starts afresh from `assignments`. */
  open(assignments: Assignments): void {
    this.#store.pending = assignments;
    if (this.engine) this.page.notices.replace(this.#store.open(this.engine.lab));
  }

  viewSize(engine: Engine): Point {
    return this.page.view.pixelSize(engine);
  }

  /** Resolves when the demonstration has ended or been stopped, with whether the step has one. */
  async play(): Promise<boolean> {
    const engine = await this.life.use((engine) => engine);
    if (!this.place.step.demo) return false;
    this.player.play(engine.lab);
    do await this.#clock.nextFrame();
    while (engine === this.engine && this.host.isConnected && engine.lab.isPlaying());
    return this.life.use(() => true);
  }

  /** Returns the notices, which are known only once there is an engine. `set` jumps, and `change` may glide. */
  set(assignments: Assignments, how: "set" | "change" = "set"): string[] {
    const notices = this.engine && this.#store.set(this.engine.lab, assignments, how);
    if (notices) this.page.notices.replace(notices);
    else if (how === "change" || this.life.state === "crashed") this.#store.move(assignments);
    else this.#store.add(assignments);
    return notices ?? [];
  }

  /** Makes a change that the user asked for, and tells the listener if it changed a setting. */
  changeForUser(change: () => void): void {
    const before = this.settings;
    this.#unlessFaulty(change);
    this.page.pace.noteChange();
    if (!isSame(this.settings, before)) this.listener.changed();
    this.redraw();
  }

  /** Prints the handout, once the pages of any PDF have been drawn for it. */
  print(): void {
    const { handout, notices } = this.page;
    const { deck } = this.place;
    const notify = (message: string): void => this.page.notify(message);
    if (Handout.needsPreparing(deck)) notify(text("preparing-handout"));
    handout
      .preparePages(deck)
      .then(() => this.life.use(() => notices.replace([])))
      .then(
        () => printPage(notify),
        (error: Error) => notify(error.message),
      );
  }

  /** Shows what there is without waiting for a frame. */
  showNow(): void {
    this.#unlessFaulty(() => this.#show());
  }

  /** Shows the present settings, without starting a lab that nobody can see. */
  redraw(): void {
    void this.#clock.nextFrame();
    // A failure to start is already on screen.
    if (this.life.state !== "resting") this.life.use(() => undefined).catch(() => undefined);
  }

  async courseArrived(): Promise<void> {
    this.language.follow(this.settings.lang, this.place.slide);
    await this.language.arrived();
    await this.own.slides.arrived();
    await this.own.homework.arrived;
  }

  adopt(engine: Engine): void {
    this.#store.giveSlidesTo(engine);
    engine.followLanguage();
    this.own.held.giveTo(engine);
    this.page.notices.add(this.#store.open(engine.lab));
    this.#show();
  }

  async frame(): Promise<void> {
    await this.courseArrived();
    // The page says so if the text fails to arrive, and the picture is still worth showing.
    const { layout } = this.settings;
    await Promise.allSettled([
      loadFonts(),
      loadSlideText(slidesToRead(this.#store.slides, this.settings)),
      // A lecturer's keys must work at once, and without the network.
      (layout === "present" || layout === "vote") && this.page.presenter.load(),
    ]);
    if (layout === "present")
      loadExtras().then(
        ({ preload }) => preload(this.place),
        () => undefined,
      );
    await this.#clock.nextFrame();
    await this.#replaceStandIns();
    await this.page.pictures.preview.faded;
    await this.page.pictures.painted;
  }

  freeze(engine: Engine): void {
    this.page.view.freeze(engine);
  }

  explain(trouble: Trouble | undefined): void {
    const tryAgain = (): void => {
      this.page.view.showLoading();
      this.life.tryAgain();
    };
    const resetAndTryAgain = (): void => {
      this.#store.keepOnly(["slide", "step"]);
      tryAgain();
    };
    this.page.view.explain(trouble ?? "", ...(trouble ? offersFor(trouble, tryAgain, resetAndTryAgain) : []));
    if (trouble) void this.#clock.nextFrame();
  }

  started(outcome: Promise<void>): void {
    void loadFonts();
    this.listener.started(outcome.then(() => this.frame()));
  }

  backendChanged(backend: Backend, blank: Set<string>): void {
    this.page.notices.add(fallbackNotices(this.settings, backend, blank));
  }

  /** Has the worker make the maps that the lab lacks, and draws with them. */
  async #replaceStandIns(): Promise<void> {
    const { engine } = this;
    try {
      while (engine && engine === this.engine && this.host.isConnected && engine.lab.isWaiting()) {
        if (await runJob(engine.lab)) engine.assetsVersion = nextAssetsVersion();
        await this.#clock.nextFrame();
      }
    } catch {
      if (engine === this.engine) this.page.notices.add([text("no-precompute")]);
      this.page.pictures.preview.hidePicture();
    }
  }

  /** A demonstration may come to a scene that lacks a map. */
  #runJobsOnTheWay(): void {
    if (this.#isRunningJobs) return;
    this.#isRunningJobs = true;
    void this.#replaceStandIns().then(() => {
      this.#isRunningJobs = false;
    });
  }

  /** A fault in the wasm has been dealt with by the time that it is thrown. */
  #unlessFaulty(work: () => void): void {
    const { engine } = this;
    try {
      work();
    } catch (error) {
      if (engine === this.engine) throw error;
    }
  }

  #show(): void {
    if (!this.host.isConnected) return;
    const { engine, settings, place } = this;
    this.#followLanguage(settings, place.slide);
    // Words come before the wasm, and also without it.
    if (place.slide.isOutline && !this.language.isWaiting && slidesToRead(place.set, settings).includes(place.slide))
      loadSlideText([place.slide]).then(
        () => this.#clock.nextFrame(),
        () => this.page.notices.add([text("no-words")]),
      );
    const wasMoving = this.player.isMoving;
    if (engine) this.player.advance(engine);
    const isMoving = engine !== undefined && this.player.isMoving;
    this.page.pace.isMoving = isMoving;
    try {
      this.own.show(place, settings, engine);
      this.page.show(place, isMoving ? { ...settings, ...engine.lab.onTheirWay() } : settings, engine);
    } catch (error) {
      if (engine && error instanceof BlankFrameError) this.life.noteBlankFrame(engine);
      throw error;
    }
    if (!this.engine) return;
    if (isMoving) void this.#clock.nextFrame();
    if (wasMoving) this.#runJobsOnTheWay();
    // The address can wait until a drag pauses. During a motion it has the destination, which changes only at time 0.
    if (!this.page.pace.isDragging && !this.engine.lab.motionTime()) {
      this.#store.link = this.engine.lab.differences();
      this.listener.shown(this.#store.link);
    }
    this.#animate();
    this.life.noteFrame(this.page.view.hasDrawn, (engine) => this.page.view.isStale(engine));
  }

  #followLanguage({ lang }: Settings, slide: Slide): void {
    this.language.follow(lang, slide);
    if (this.page.root.lang !== translation.code) {
      this.page = this.page.remade();
      this.own.followLanguage();
    }
    this.engine?.followLanguage();
    // Until the first words are the right ones, it is better to show none.
    const isWaiting = this.language.isWaiting || this.own.slides.isLoading || this.own.homework.isLoading;
    this.page.root.classList.toggle("unready", !this.engine && isWaiting);
  }

  #animate(): void {
    const isWanted = (): boolean =>
      this.mayAnimate &&
      this.life.isWanted &&
      !this.player.isMoving &&
      this.engine?.screen !== undefined &&
      this.settings.animate === "on";
    this.#clock.animate(isWanted, (seconds) => this.#unlessFaulty(() => this.engine?.lab.animate(seconds)));
  }
}
