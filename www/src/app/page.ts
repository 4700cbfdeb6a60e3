// Puts the widgets and the features together as one page, and keeps them in step with the lab.

import type { PreviewData } from "../../generated/types";
import type { LectureFormat } from "../../tangent-lab";
import { make } from "../base/dom";
import type { Dropped } from "../base/folders";
import { addStyles } from "../base/styles";
import type { Actions } from "../engine/actions";
import { DragPacer } from "../engine/drag-pacer";
import type { Engine } from "../engine/engine";
import { BookLinks } from "../features/book/links";
import { Debugger } from "../features/debugger/entry";
import { Exercises } from "../features/exercises/entry";
import { FrontPage } from "../features/front/entry";
import { Header } from "../features/lesson/header";
import { Presenter } from "../features/present/presenter";
import { SelfTest } from "../features/self-test/entry";
import { Handout } from "../features/share/handout";
import { course, type Settings, type Step } from "../model/course";
import type { Place } from "../model/slide-set";
import { translation } from "../model/translation";
import type { Feature } from "../widgets/feature";
import { Notices } from "../widgets/notices";
import { OnDemand, placed } from "../widgets/on-demand";
import { changesScene } from "../widgets/preview";
import { StepPanel } from "../widgets/step-panel";
import { Stepper } from "../widgets/stepper";
import { STYLES } from "../widgets/style-sheets";
import type { View } from "../widgets/view";
import { listenForDrops } from "./drops";
import { hasCode, Layout } from "./layout";
import { type Extras, loadExtras } from "./load-extras";
import { Pictures } from "./pictures";

/** These belong to features that outlast a page. */
export interface SessionCommands {
  files(): void;
  edit(): void;
  print(): void;
  saveLecture(format: LectureFormat): void;
  drop(dropped: Dropped[]): void;
  /** The page's size has changed, or a drag has paused. */
  relayout(): void;
}

function arrangement(settings: Settings): string {
  return course.pageSettings.map((name) => settings[name]).join();
}

export class Page {
  readonly root: HTMLElement = make("div", { class: "lab", lang: translation.code, tabindex: -1 });
  readonly notices = new Notices();
  readonly pace: DragPacer;
  readonly pictures: Pictures;
  readonly stepper: Stepper;
  readonly presenter: Presenter;
  readonly handout: Handout;
  readonly #main = make("main", { id: "stage" });
  readonly #header: Header;
  readonly #words: StepPanel;
  readonly #layout: Layout;
  readonly #features: Feature[];
  readonly #life = new AbortController();
  /** What the latest whole layout was for. */
  #laidOut: { step: Step; arrangement: string | undefined } | undefined;

  constructor(
    private readonly host: HTMLElement,
    private readonly actions: Actions,
    private readonly commands: SessionCommands,
  ) {
    const { root } = this;
    this.pace = new DragPacer(root, commands.relayout);
    const ownsWheel = (): boolean => this.#layout.fillsWindow && !this.#layout.has("stacked");
    this.pictures = new Pictures(actions, this.pace, commands.relayout, ownsWheel);
    const { view, diagram, inspector, code } = this.pictures;
    this.stepper = new Stepper(actions);
    this.#layout = new Layout({
      host,
      root,
      view: view.element,
      diagram: diagram.element,
      stepper: this.stepper.element,
    });

    const { signal } = this.#life;
    const parts = { host, root, main: this.#main, view, painted: () => this.pictures.painted, signal };
    const opener = (make: (extras: Extras) => { element: HTMLElement; open(): void }) => {
      const dialog = OnDemand.from(actions, loadExtras, (extras) => placed(root, make(extras)));
      return (): void => dialog.use((part) => part.open());
    };
    const book = new BookLinks(parts, actions, loadExtras);
    const exercises = new Exercises(parts, actions);
    const debugging = new Debugger(parts, actions);
    const share = opener(({ ShareDialog }) => new ShareDialog(host, actions, diagram.figure.svg, commands.print));
    const deck = opener(({ DeckPicker }) => new DeckPicker(host, actions, commands));
    const contentsBookLink = book.frontLink();
    const work = (): void => exercises.openWork();
    const contents = opener(
      ({ Contents }) => new Contents(actions, contentsBookLink, { work, deck, edit: commands.edit }),
    );
    this.presenter = new Presenter(parts, actions, loadExtras, share);
    this.handout = new Handout(parts);
    const present = (): void => this.presenter.begin();
    const front = new FrontPage(this.#main, actions, { ...commands, contents, deck, present, book: book.frontLink() });
    this.#features = [this.presenter, exercises, debugging, book, front, new SelfTest(parts, actions, loadExtras)];
    this.#header = new Header(actions, { ...commands, contents, share, present });
    this.#words = new StepPanel(actions, book.read, ...exercises.links, code.toggle);
    listenForDrops(root, async (all) => {
      const dropped = debugging.takeShaders(all);
      if (dropped.length > 0 && !(await exercises.takeDrop(dropped, loadExtras))) commands.drop(dropped);
    });

    const { heading, words, panel } = this.#words;
    this.#main.append(
      heading,
      words,
      view.element,
      diagram.element,
      this.pictures.pageBox,
      inspector.element,
      panel,
      code.element,
      exercises.slot,
    );
    this.stepper.element.firstElementChild?.after(this.presenter.toolbar);
    root.append(this.#header.element, this.#main, this.stepper.element, this.notices.element, ...this.presenter.layers);
    const shadow = host.shadowRoot ?? host.attachShadow({ mode: "open" });
    addStyles(shadow, STYLES);
    shadow.append(root);

    const observer = new ResizeObserver(commands.relayout);
    for (const element of [host, view.element]) observer.observe(element);
    signal.addEventListener("abort", () => observer.disconnect());
  }

  get view(): View {
    return this.pictures.view;
  }

  /** Puts a page in the present language in place of this one. */
  remade(): Page {
    const focused = this.host.shadowRoot?.activeElement;
    this.#life.abort();
    this.root.remove();
    const page = new Page(this.host, this.actions, this.commands);
    page.view.explainAs(this.view);
    page.notices.add(this.notices.messages);
    if (focused) page.root.focus({ preventScroll: true });
    if (focused?.matches('[name="lang"]')) page.root.querySelector<HTMLElement>('[name="lang"]')?.focus();
    return page;
  }

  /** Without an engine, shows the text and the step's preview. */
  show(place: Place, settings: Settings, engine: Engine | undefined): void {
    engine?.lab.setDragging(this.pace.isHurried);
    const isLaidOut = this.#laidOut?.step === place.step && this.#laidOut.arrangement === arrangement(settings);
    if (engine && this.pace.isHurried && isLaidOut)
      this.pictures.withSizesHeld(() => {
        this.#showWords(place, settings, engine);
        this.pictures.show(place, settings, engine, this.#layout);
      });
    else {
      this.#layOut(place, settings, engine);
      this.pictures.show(place, settings, engine, this.#layout);
    }
    this.presenter.showOnPictures(place);
  }

  /** A modal dialog would hide the notice. */
  notify(message: string): void {
    this.root.querySelector<HTMLDialogElement>("dialog:modal")?.close();
    this.notices.replace([message]);
  }

  #layOut(place: Place, settings: Settings, engine: Engine | undefined): void {
    const hadFocus = this.root.matches(":focus-within");
    this.#layout.arrange(place, settings);
    this.pictures.code.offer(hasCode(place), this.#layout.has("with-code"));
    // The page around an embed has its own landmarks.
    this.#main.role =
      this.#header.element.role =
      this.stepper.element.role =
        this.host.hasAttribute("standalone") ? null : "group";
    if (this.#laidOut && this.#laidOut.step !== place.step) this.#scrollToTop();
    this.#laidOut = { step: place.step, arrangement: engine && arrangement(settings) };

    this.#header.show(place);
    this.stepper.show(place);
    this.notices.markSeen();
    const preview = this.pictures.requestPreview(place, engine, this.#layout.isNarrow);
    // With other settings, the preview's numbers would contradict the controls.
    this.#showWords(place, settings, engine, preview && !changesScene(place, settings, engine) ? preview : undefined);
    // A new step replaces its controls, and the keys must go on reaching the lab.
    if (hadFocus && !this.root.matches(":focus-within")) this.root.focus({ preventScroll: true });
    this.root.classList.toggle("waiting", !engine);
    const diagramHeight = (width: number): number => engine?.lab.diagramHeight(width) ?? preview?.diagramHeight ?? 0;
    this.#layout.sizePanels(place, settings, diagramHeight);
  }

  #showWords(place: Place, settings: Settings, engine: Engine | undefined, preview?: PreviewData): void {
    engine?.lab.setViewSize(...this.view.pixelSize(engine));
    this.#words.show(place, settings, engine, preview);
    this.stepper.showPlaying(engine?.lab.isPlaying() ?? false);
    for (const feature of this.#features) feature.show(place, settings, engine);
  }

  /** On a phone, a new step's words would otherwise change out of sight. */
  #scrollToTop(): void {
    this.root.scrollTop = this.#main.scrollTop = 0;
    if (this.host.hasAttribute("standalone")) scrollTo(0, 0);
  }
}
