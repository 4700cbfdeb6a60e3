// What a lecturer has beside the slide: the tools, each with a button and a key.

import { button, type IconName, icon, make } from "../../base/dom";
import { text } from "../../base/text";
import type { Actions } from "../../engine/actions";
import type { Engine } from "../../engine/engine";
import type { Settings } from "../../model/course";
import { entranceOf, type Place } from "../../model/slide-set";
import { makeDialog } from "../../widgets/dialog";
import type { Feature, PageParts } from "../../widgets/feature";
import { isFree, stepFor, unfocusClickedButtons } from "../../widgets/keys";
import { OnDemand, placed } from "../../widgets/on-demand";
import type { Stepper } from "../../widgets/stepper";
import type { Pen, PenTool } from "./pen";
import type { Poll } from "./poll";
import type { SpeakerWindow } from "./speaker";
import { wakeOnPointer } from "./wakefulness";

interface Tool {
  icon: IconName;
  name: string;
  /** As `KeyboardEvent.key` gives them, in lower case. The first is the one to show. */
  keys: string[];
  run(): void;
  isOn?(): boolean;
}

type Parts = typeof import("./overview") &
  typeof import("./speaker") &
  typeof import("./pen") &
  typeof import("./poll");

/** Their full names would make the bar cover more than the title. */
const WITH_SHORT_LABELS: IconName[] = ["overview", "view", "diagram", "code", "minus", "plus"];

/** As in the schema. */
const TYPE_SIZE = { least: 0.7, most: 1.5, step: 0.1 };

function isUndo({ key, ctrlKey, metaKey, defaultPrevented }: KeyboardEvent): boolean {
  return key === "z" && (ctrlKey || metaKey) && !defaultPrevented;
}

export class Presenter implements Feature {
  readonly toolbar = make("div", { class: "toolbar", role: "group", "aria-label": text("presenter-tools") });
  readonly layers: HTMLElement[];
  readonly #tools: Tool[];
  readonly #speaker: OnDemand<SpeakerWindow>;
  readonly #room: OnDemand<{ pen: Pen; poll: Poll }>;
  readonly #blackout = button({ class: "blackout", hidden: "", "aria-label": text("end-blackout") }, () =>
    this.setBlackout(false),
  );
  readonly #pointer = make("div", { class: "pointer", hidden: "" });

  constructor(
    private readonly page: PageParts,
    private readonly actions: Actions,
    loadParts: () => Promise<Parts>,
    share: () => void,
  ) {
    const { root } = page;
    this.#room = OnDemand.from(actions, loadParts, ({ Pen, Poll }) => ({
      pen: new Pen(page, actions),
      poll: new Poll(page, actions),
    }));
    const loadSpeaker = () => Promise.all([loadParts(), this.#room.get()]);
    this.#speaker = OnDemand.from(
      actions,
      loadSpeaker,
      ([{ SpeakerWindow }, room]) => new SpeakerWindow({ page, actions, presenter: this, ...room }),
    );
    const overview = OnDemand.from(actions, loadParts, ({ Overview }) => placed(root, new Overview(actions)));
    const tool = (icon: IconName, keys: string, run: () => void, isOn?: () => boolean): Tool => ({
      icon,
      name: text(`tool-${icon}`),
      keys: keys.split(" "),
      run,
      ...(isOn && { isOn }),
    });
    const maximize = (panel: "view" | "diagram" | "code", key: string): Tool => {
      const isOn = (): boolean => actions.settings().maximize === panel;
      return tool(panel, key, () => actions.set({ maximize: isOn() ? "none" : panel }), isOn);
    };
    const penTool = (icon: IconName, name: PenTool, key: string): Tool => {
      const toggle = (): void => this.#room.use(({ pen }) => pen.toggle(name));
      return { ...tool(icon, key, toggle, () => this.#room.part?.pen.tool === name), name: text(`tool-${name}`) };
    };
    const toggleBoard = (): void => this.#room.use(({ pen }) => pen.toggleBoard());
    const togglePointer = (): void => void this.#pointer.toggleAttribute("hidden");
    const resizeType = (direction: 1 | -1) => (): void => {
      const size = Number(actions.settings()["type-size"]) + direction * TYPE_SIZE.step;
      actions.set({ "type-size": Math.max(TYPE_SIZE.least, Math.min(size, TYPE_SIZE.most)).toFixed(1) });
    };
    const hasProse = (): boolean => actions.settings().prose === "on";
    const isDark = (): boolean => {
      const { theme } = actions.settings();
      return theme === "dark" || (theme === "auto" && matchMedia("(prefers-color-scheme: dark)").matches);
    };
    this.#tools = [
      tool("overview", "o", () => overview.use((part) => void part.open().catch(() => undefined))),
      maximize("view", "v"),
      maximize("diagram", "d"),
      maximize("code", "c"),
      tool("prose", "x", () => actions.set({ prose: hasProse() ? "off" : "on", maximize: "none" }), hasProse),
      tool("minus", "-", resizeType(-1)),
      tool("plus", "+ =", resizeType(1)),
      penTool("edit", "pen", "a"),
      penTool("highlighter", "highlighter", "h"),
      penTool("eraser", "eraser", "e"),
      tool("undo", "z", () => this.#room.use(({ pen }) => pen.undo())),
      tool("board", "w", toggleBoard, () => this.#room.part?.pen.isBoard ?? false),
      tool("pointer", "p", togglePointer, () => !this.#pointer.hidden),
      // A clicker's own two buttons send a full stop and F5.
      tool("blackout", "b .", () => this.setBlackout(!this.isBlackedOut)),
      tool("theme", "t", () => actions.set({ theme: isDark() ? "light" : "dark" })),
      tool("speaker", "s", () => this.#speaker.use((part) => part.open())),
      { ...tool("share", "l", share), name: text("share") },
      tool("full-screen", "f f5", () => this.#setFullScreen(!this.#isFullScreen())),
      tool("keys", "?", () => help.showModal()),
      { ...tool("close", "q", () => this.#end()), name: text("tool-leave") },
    ];
    const help = makeDialog("keys", text("tool-keys"), this.#listKeys(), make("p", {}, text("keys-note")));
    this.toolbar.append(...this.makeButtons());
    this.layers = [help, this.#blackout, this.#pointer];

    root.addEventListener("pointermove", ({ clientX, clientY }) => {
      if (this.#pointer.hidden) return;
      const { left, top, width } = root.getBoundingClientRect();
      const scale = root.offsetWidth / width;
      this.#pointer.style.translate = `${(clientX - left) * scale}px ${(clientY - top) * scale}px`;
    });
    unfocusClickedButtons(root, () => this.isPresenting);
    wakeOnPointer(root);
  }

  /** For the tools that have these icons, or for all. `showStates` marks those that are on. */
  makeButtons(icons?: IconName[]): HTMLElement[] {
    const tools = this.#tools.filter((tool) => icons?.includes(tool.icon) ?? true);
    return tools.map((tool) => {
      const label = WITH_SHORT_LABELS.includes(tool.icon) ? text(`label-${tool.icon}`) : tool.name;
      const attributes = {
        "aria-label": tool.name,
        class: "quiet",
        "data-tool": tool.icon,
        title: `${tool.name} (${tool.keys[0]?.toUpperCase()})`,
      };
      return button(attributes, () => this.#use(tool), icon(tool.icon), make("span", {}, label));
    });
  }

  showStates(bar: HTMLElement = this.toolbar): void {
    for (const { icon, isOn } of this.#tools)
      if (isOn) bar.querySelector(`[data-tool="${icon}"]`)?.setAttribute("aria-pressed", String(isOn()));
  }

  /** Fetches the pen and the vote. */
  load(): Promise<unknown> {
    return this.#room.get();
  }

  get isPresenting(): boolean {
    return this.actions.settings().layout === "present";
  }

  get isBlackedOut(): boolean {
    return !this.#blackout.hidden;
  }

  begin(): void {
    this.actions.set({ layout: "present" });
    if (document.fullscreenEnabled) this.#setFullScreen(true);
  }

  /** A modal dialog lies above everything, the blackout included. */
  #closeDialogs(): void {
    for (const dialog of this.page.root.querySelectorAll<HTMLDialogElement>("dialog:modal")) dialog.close();
  }

  setBlackout(isOn: boolean): void {
    if (isOn) this.#closeDialogs();
    this.#blackout.hidden = !isOn;
    this.#speaker.part?.page?.showBlackout();
  }

  /** Steps, or uses a tool. Returns whether the key did either. */
  takeKey(event: KeyboardEvent, stepper: Stepper): boolean {
    const { isPresenting } = this;
    const direction = stepFor(event, isPresenting);
    if (direction && this.isBlackedOut) this.setBlackout(false);
    else if (direction) {
      this.#closeDialogs();
      stepper.moveByKey(direction, isPresenting);
    } else if (isPresenting && isUndo(event) && this.#room.part?.pen.tool) this.#room.part.pen.undo();
    else if (!(isPresenting && isFree(event, true) && this.#press(event.key))) return false;
    event.preventDefault();
    return true;
  }

  /** Returns whether the key is one of the presenter's. */
  #press(key: string): boolean {
    const tool = this.#tools.find(({ keys }) => keys.includes(key.toLowerCase()));
    const { runs } = this.actions.place();
    const end = { Home: runs[0], End: runs.at(-1) }[key];
    if (key === "Escape") this.#room.part?.pen.putDown();
    if (tool) this.#use(tool);
    else if (end) {
      this.#closeDialogs();
      this.actions.set(entranceOf(end));
    }
    return Boolean(tool ?? end);
  }

  show(place: Place, settings: Settings, engine: Engine | undefined): void {
    if (settings.layout !== "present") this.#blackout.hidden = this.#pointer.hidden = true;
    else this.showStates();
    this.#room.part?.poll.show(place, settings);
    this.#speaker.part?.page?.show(place, settings, engine);
  }

  /** Call it once the pictures are drawn, since the ink lies on them and the speaker's window copies them. */
  showOnPictures(place: Place): void {
    this.#room.part?.pen.show(place, this.isPresenting);
    this.#speaker.part?.page?.showRoom();
  }

  #use(tool: Tool): void {
    if (["overview", "share", "keys"].includes(tool.icon)) {
      this.#closeDialogs();
      this.setBlackout(false);
    }
    tool.run();
    this.showStates();
  }

  #end(): void {
    this.actions.set({ layout: "lesson", maximize: "none" });
    this.#setFullScreen(false);
  }

  #isFullScreen(): boolean {
    return this.page.host.matches(":fullscreen");
  }

  #setFullScreen(isWanted: boolean): void {
    const refuse = (): void => this.actions.notify(text("no-full-screen"));
    if (isWanted === this.#isFullScreen()) return;
    if (!isWanted) void document.exitFullscreen();
    else if (document.fullscreenEnabled) this.page.host.requestFullscreen().catch(refuse);
    else refuse();
  }

  #listKeys(): HTMLElement {
    const moves = ["forward", "back", "ends"].map((move) => [text(`keys-${move}-names`), text(`keys-${move}`)]);
    const tools = this.#tools.map(({ keys, name }) => [keys[0]?.toUpperCase(), name]);
    return make(
      "dl",
      {},
      ...[...moves, ...tools].flatMap(([keys = "", name = ""]) => [make("dt", {}, keys), make("dd", {}, name)]),
    );
  }
}
