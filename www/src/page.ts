// Puts the parts of the page together and keeps them in step with the lab.
import codeStyles from "../styles/code.css";
import controlStyles from "../styles/controls.css";
import figureStyles from "../styles/figure.css";
import layoutStyles from "../styles/layout.css";
import proseStyles from "../styles/prose.css";
import questionStyles from "../styles/question.css";
import sandboxStyles from "../styles/sandbox.css";
import themeStyles from "../styles/theme.css";
import type { Actions } from "./actions";
import { CodePanel } from "./code-panel";
import { placeOf, SANDBOX, type Settings, type Step } from "./course";
import { layoutSize, make } from "./dom";
import type { Engine } from "./engine";
import { FigurePanel } from "./figure";
import { Header } from "./header";
import { Inspector } from "./inspector";
import { Lesson } from "./lesson";
import { Notices } from "./notices";
import { Stepper } from "./stepper";
import { View } from "./view";

/** Narrower than this, the panels stack. `index.html` has the same figure. */
const STACK_BELOW = 920;
/** The size that the lesson layout is drawn for. Type and diagrams scale from it. */
const DESIGN_SIZE = { width: 1180, height: 720 };

function zoomFor(width: number, height: number): number {
  const fit = Math.min(width / DESIGN_SIZE.width, height / DESIGN_SIZE.height);
  // A large screen spends some of its room on the panels rather than all of it on the type.
  return fit > 1 ? fit ** 0.8 : Math.max(fit, 0.78);
}

function fillsWindow(host: HTMLElement): boolean {
  return host.hasAttribute("standalone") && window.top === window;
}

export class Page {
  readonly view: View;
  readonly stepper: Stepper;
  readonly notices = new Notices();
  readonly #host: HTMLElement;
  readonly #root: HTMLElement;
  readonly #header: Header;
  readonly #lesson: Lesson;
  readonly #diagram: FigurePanel;
  readonly #diagramCard: HTMLElement;
  readonly #inspector: Inspector;
  readonly #code: CodePanel;
  #step: Step | undefined;

  constructor(host: HTMLElement, actions: Actions, onLayout: () => void) {
    this.#host = host;
    this.view = new View(actions, () => fillsWindow(host) && !this.#root.classList.contains("stacked"));
    this.stepper = new Stepper(actions);
    this.#header = new Header(actions);
    this.#inspector = new Inspector(this.view);
    this.#code = new CodePanel(onLayout);
    this.#lesson = new Lesson(actions, this.#code.toggle);
    this.#diagram = new FigurePanel((handle, to) =>
      actions.edit((lab) => lab.dragInDiagram(...this.#diagram.size, handle, ...to)),
    );
    this.#diagramCard = make("div", { class: "diagram" }, this.#diagram.svg);

    const { heading, words, panel } = this.#lesson;
    const slide = make(
      "main",
      {},
      heading,
      words,
      this.view.element,
      this.#diagramCard,
      this.#inspector.element,
      panel,
      this.#code.element,
    );
    this.#root = make("div", { class: "lab" }, this.#header.element, slide, this.stepper.element, this.notices.element);
    const styles = make(
      "style",
      {},
      themeStyles,
      layoutStyles,
      proseStyles,
      controlStyles,
      figureStyles,
      codeStyles,
      questionStyles,
      sandboxStyles,
    );
    host.attachShadow({ mode: "open" }).append(styles, this.#root);

    const observer = new ResizeObserver(onLayout);
    for (const element of [host, this.view.element]) observer.observe(element);
  }

  /** Without an engine, shows the text alone. */
  show(settings: Settings, engine: Engine | undefined): void {
    const place = placeOf(settings);
    const [width, height] = layoutSize(this.#host);
    const isView = settings.layout === "view";
    const isStacked = !isView && width < STACK_BELOW;
    const zoom = isStacked ? 1 : Math.max(zoomFor(width, height), isView ? 1 : 0);
    Object.assign(this.#root.dataset, { layout: isView ? "view" : "lesson", theme: settings.theme });
    this.#root.classList.toggle("stacked", isStacked);
    this.#root.classList.toggle("no-diagram", place.step.diagram === null);
    this.#code.offer(place.step.code.length > 0 || place.slide.id === SANDBOX);
    this.#root.classList.toggle("with-code", this.#code.isOpen);
    this.#root.style.fontSize = `${16 * zoom}px`;
    if (this.#step && this.#step !== place.step) this.#scrollToTop();
    this.#step = place.step;

    this.#header.show(place, engine?.backend);
    this.stepper.show(place);
    this.notices.markSeen();
    engine?.lab.setViewSize(...this.view.pixelSize(engine));
    this.#lesson.show(place, settings, engine);
    if (!engine) return;
    this.#diagramCard.style.height = isStacked ? `${engine.lab.diagramHeight(this.#diagramCard.clientWidth)}px` : "";
    this.#diagram.show(zoom, (...size) => engine.lab.diagram(...size));
    this.view.show(engine, zoom);
    this.#inspector.show(settings, engine);
    this.#code.show(() => engine.lab.listing(...this.view.pixelSize(engine)));
  }

  /** On a phone, a new step's words would otherwise change out of sight. */
  #scrollToTop(): void {
    this.#root.scrollTop = 0;
    if (this.#host.hasAttribute("standalone")) scrollTo(0, 0);
  }
}
