// The speaker's window. It is a blank one that this page fills in, so both show the one lab: there is
// nothing to keep in step, and it works from a file too.
import speakerStyles from "../../../styles/speaker.css";
import { button, type IconName, make, scrolling, withMarkup } from "../../base/dom";
import { addStyles, copyStyles } from "../../base/styles";
import { text } from "../../base/text";
import type { Actions } from "../../engine/actions";
import type { Engine } from "../../engine/engine";
import type { Settings, Step } from "../../model/course";
import { READY_LECTURES } from "../../model/ready-lectures";
import { neighbour, type Place } from "../../model/slide-set";
import { translation } from "../../model/translation";
import { DiagramPanel } from "../../widgets/diagram-panel";
import type { PageParts } from "../../widgets/feature";
import { fontRules } from "../../widgets/fonts";
import { unfocusClickedButtons } from "../../widgets/keys";
import { StepPanel } from "../../widgets/step-panel";
import { Stepper } from "../../widgets/stepper";
import { say } from "../../widgets/tool-words";
import type { Pen } from "./pen";
import { RoomCopy } from "./room-copy";
import { Timer } from "./timer";
import { countFields, countsAt, letterChip, optionsOf, showCounts } from "./votes";

/** The lab that the room sees, and its tools. */
interface Room {
  page: PageParts;
  actions: Actions;
  pen: Pen;
  presenter: {
    readonly isBlackedOut: boolean;
    setBlackout(isOn: boolean): void;
    takeKey(event: KeyboardEvent, stepper: Stepper): boolean;
    makeButtons(icons: IconName[]): HTMLElement[];
    showStates(bar: HTMLElement): void;
  };
}

const PEN_TOOLS: IconName[] = ["edit", "highlighter", "eraser", "undo", "board"];
/** Of the diagram, in its own units. */
const DIAGRAM_WIDTH = 540;

export class SpeakerWindow {
  #page: SpeakerPage | undefined;

  constructor(private readonly room: Room) {}

  /** Undefined unless the window is open. */
  get page(): SpeakerPage | undefined {
    return this.#page?.popup.closed ? undefined : this.#page;
  }

  open(): void {
    const popup = this.page?.popup ?? window.open("", "", "popup,width=1360,height=760");
    if (!popup) this.room.actions.notify(text("no-window"));
    else if (this.page) popup.focus();
    else this.#page = new SpeakerPage(popup, this.room);
  }
}

class SpeakerPage {
  readonly #blackout: HTMLButtonElement;
  readonly #root: HTMLElement;
  readonly #lesson: StepPanel;
  readonly #stepper: Stepper;
  readonly #diagram: DiagramPanel;
  readonly #notes = make("div", { class: "prose" });
  readonly #next = make("div", { class: "prose" });
  readonly #plan = make("p", { class: "plan" });
  readonly #counts = make("div", { class: "speaker-counts" });
  readonly #answer = make("div", { class: "right-answer prose" });
  readonly #penTools: HTMLElement;
  readonly #copy: RoomCopy;
  #step: Step | undefined;
  #engine: Engine | undefined;

  constructor(
    readonly popup: Window,
    private readonly room: Room,
  ) {
    const { actions, presenter } = room;
    const { document } = popup;
    // Without a doctype, the blank page would be laid out in quirks mode.
    document.write(`<!doctype html><html lang="${translation.code}">`);
    document.close();
    this.#copy = new RoomCopy(room.page, room.pen, popup);
    this.#penTools = make("div", { class: "pen-tools" }, ...presenter.makeButtons(PEN_TOOLS));
    const toggleBlackout = (): void => presenter.setBlackout(!presenter.isBlackedOut);
    this.#blackout = button({}, toggleBlackout, text("tool-blackout"));
    this.#lesson = new StepPanel(actions, this.#blackout);
    this.#stepper = new Stepper(actions);
    this.#diagram = new DiagramPanel(actions);
    const script = make(
      "div",
      scrolling(text("notes-title"), "script card"),
      new Timer(popup).element,
      this.#plan,
      this.#counts,
      this.#answer,
      make("h2", {}, text("notes-title")),
      this.#notes,
      make("h2", {}, text("up-next")),
      this.#next,
    );
    const { heading, words, panel } = this.#lesson;
    const pictures = [this.#copy.element, this.#penTools, this.#diagram.element];
    const main = make("main", {}, heading, script, ...pictures, words, panel);
    this.#root = make("div", { class: "lab speaker" }, main, this.#stepper.element);

    document.title = `${text("tool-speaker")} · ${text("name")}`;
    copyStyles(room.page.root, document);
    addStyles(document, fontRules() + speakerStyles);
    document.body.append(this.#root);
    unfocusClickedButtons(this.#root, () => true);
    popup.addEventListener("keydown", (event) => {
      // Only a key in the lab's own window may make that full screen, and F5 would reload this one to a blank page.
      if (/^(f|f5)$/i.test(event.key) && !event.ctrlKey && !event.metaKey) event.preventDefault();
      else presenter.takeKey(event, this.#stepper);
    });
    popup.addEventListener("resize", actions.redraw);
    addEventListener("pagehide", () => popup.close(), { once: true });
    room.page.signal.addEventListener("abort", () => popup.close());
    this.showBlackout();
    actions.redraw();
  }

  showBlackout(): void {
    this.#blackout.ariaPressed = String(this.room.presenter.isBlackedOut);
  }

  show(place: Place, settings: Settings, engine: Engine | undefined): void {
    this.#engine = engine;
    this.#root.dataset.theme = settings.theme;
    this.#root.classList.toggle("wide-room", !place.step.diagram && !place.step.picture);
    this.room.presenter.showStates(this.#penTools);
    this.#lesson.show(place, settings, engine);
    this.#stepper.show(place);
    this.#stepper.showPlaying(engine?.lab.isPlaying() ?? false);
    this.#diagram.show(place.step, engine, Math.min(1, this.#diagram.figure.svg.clientWidth / DIAGRAM_WIDTH));
    if (place.step !== this.#step) this.#enter(place, settings);
    if (place.step.question) showCounts(this.#counts, countsAt(place));
  }

  showRoom(): void {
    this.#copy.show(() => this.#engine);
  }

  #enter(place: Place, settings: Settings): void {
    this.#step = place.step;
    // The styles of pages arrive with the first of them.
    copyStyles(this.room.page.root, this.popup.document);
    this.#plan.textContent = planFor(place, settings);
    const { question } = place.step;
    const options = question ? optionsOf(question) : [];
    const right = options.find(({ answer }) => answer === question?.right);
    withMarkup(this.#answer, question?.explanation ?? "");
    if (right) this.#answer.prepend(make("b", {}, say("right-answer", { letter: right.letter })));
    const { redraw } = this.room.actions;
    this.#counts.replaceChildren(
      ...options.flatMap(({ letter }) => [letterChip(letter), ...countFields(place, letter, redraw)]),
    );
    withMarkup(this.#notes, place.slide.notes);
    const ahead = neighbour(place, 1);
    const { slide, step } = place.set.placeOf({ ...settings, ...ahead });
    const title = slide === place.slide || step.title === slide.topic ? step.title : `${slide.topic}: ${step.title}`;
    withMarkup(this.#next, ahead ? step.prose : "").prepend(
      make("p", {}, make("b", {}, ahead ? title : text("the-end"))),
    );
    if (ahead && step.painter) void step.painter.paint(this.#next.appendChild(make("div", { class: "next-page" })));
  }
}

/** When this part of a ready lecture should start and end. Empty for any other deck. */
function planFor({ slide, number, runs }: Place, { deck }: Settings): string {
  const times = READY_LECTURES.find((lecture) => lecture.deck === deck)?.times;
  const index = runs.findIndex((run) => run.slide === slide && run.first <= number && number <= run.last);
  const [from, to] = times?.slice(index) ?? [];
  return from === undefined || to === undefined ? "" : say("plan", { from, to, total: times?.at(-1) ?? 0 });
}
