// The debugger's page: the two shaders in an editor, their picture beside the lab's, and what was found.
import fragmentExample from "../../../../shaders/debugger/example.frag";
import vertexExample from "../../../../shaders/debugger/example.vert";
import type {
  ShaderExplanation,
  ShaderFinding,
  ShaderRefusal,
  ShaderReport,
  ShaderStage,
  ShaderValue,
} from "../../../generated/types";
import styles from "../../../styles/debugger.css";
import panelStyles from "../../../styles/exercise-panel.css";
import { button, make } from "../../base/dom";
import { type ShaderPart, STUDENT } from "../../base/storage/keys";
import { keep, recall, watchStore } from "../../base/storage/store";
import { addStylesAround } from "../../base/styles";
import { text } from "../../base/text";
import type { Actions } from "../../engine/actions";
import type { Engine } from "../../engine/engine";
import type { Settings } from "../../model/course";
import { CodeEditor } from "../../widgets/code-editor";
import type { PageParts } from "../../widgets/feature";
import { filePicker } from "../../widgets/file-picker";
import { SHADER } from "../../widgets/shader-mode";
import { Findings } from "./findings";
import { InputsTable, storedCorrections } from "./inputs-table";
import { lineValues, showValues } from "./line-values";
import { Picture } from "./picture";
import { Runner } from "./runner";
import { readShaders } from "./shader-files";
import { say } from "./words";

const STAGES: ShaderStage[] = ["vertex", "fragment"];
const EXAMPLE = { vertex: vertexExample, fragment: fragmentExample };
/** A pause in the typing starts an inspection. */
const PAUSE_MS = 500;

function codeOf(stage: ShaderStage): string {
  return recall(STUDENT.shader(stage)) ?? EXAMPLE[stage];
}

export class DebuggerPanel {
  readonly #editor: CodeEditor;
  readonly #picture: Picture;
  readonly #findings: Findings;
  readonly #inputs = new InputsTable((corrections) => this.#change("inputs", corrections, 0));
  readonly #runner: Runner;
  readonly #tabs = STAGES.map((stage) => button({}, () => this.#open(stage), say(stage)));
  readonly #showsValues = make("input", { type: "checkbox" });
  readonly #isMoved = make("input", { type: "checkbox" });
  readonly #feedback: HTMLElement;
  #stage: ShaderStage = "fragment";
  #marks: { stage: ShaderStage; line: number; message: string }[] = [];
  #values: ShaderValue[] = [];
  /** Whether the worker runs the code that is in the editor, so that its values belong to these lines. */
  #isCurrent = false;
  #hasPicture = false;
  /** The value that the picture shows in place of the colour. */
  #drawnValue: ShaderValue | undefined;
  #sceneKey = "";
  #timer: number | undefined;

  constructor(
    { main, view, signal }: PageParts,
    private readonly actions: Actions,
  ) {
    for (const sheet of [panelStyles, styles]) addStylesAround(main, sheet);
    const turnValuesOn = (): void => {
      this.#showsValues.checked = true;
      this.#showLineValues();
    };
    this.#picture = new Picture(actions, turnValuesOn);
    view.element.addEventListener("click", turnValuesOn, { signal });
    this.#showsValues.addEventListener("change", () => this.#showLineValues());
    this.#isMoved.addEventListener("change", actions.redraw);
    this.#findings = new Findings(actions, {
      goTo: (stage, line) => {
        this.#open(stage);
        this.#editor.goToLine(line);
      },
      showScene: (finding) => this.#showScene(finding),
    });
    const toolbar = make(
      "div",
      { class: "row" },
      make("div", { class: "stages", role: "group", "aria-label": say("editor") }, ...this.#tabs),
      button({ class: "quiet" }, () => this.#editor.undo(), say("undo")),
      ...filePicker(say("open"), { multiple: "" }, (files) => void this.openFiles(files)),
      make("label", {}, this.#showsValues, say("values")),
    );
    const box = make("div", { class: "editor" });
    const moved = make("label", { title: say("moved-note") }, this.#isMoved, say("moved"));
    this.#feedback = make(
      "div",
      { class: "feedback card", tabindex: 0 },
      this.#findings.element,
      this.#inputs.element,
      moved,
    );
    view.element.append(make("div", { class: "caption of-debugger" }, say("correct")));
    const editorCard = make("div", { class: "editor-card card" }, toolbar, box);
    main.append(make("div", { class: "debugger" }, this.#picture.element, editorCard, this.#feedback));

    this.#editor = new CodeEditor(box, {
      label: say("editor"),
      extensions: [SHADER, lineValues((value) => this.#drawValue(value))],
      onEdit: () => this.#change(this.#stage, this.#editor.code, PAUSE_MS),
      onCheck: () => this.#inspectIn(0),
    });
    const results = {
      inspected: (result: ShaderReport | ShaderRefusal) => this.#showResult(result),
      drawn: (picture: ImageData) => {
        this.#picture.draw(picture);
        this.#hasPicture = true;
      },
      explained: (explanation: ShaderExplanation) => {
        this.#picture.explain(explanation);
        this.#values = explanation.values;
        if (this.#isCurrent) this.#showLineValues();
      },
      failed: (message: string) => actions.warnOnce(message),
    };
    this.#runner = new Runner(results, signal);
    watchStore((key) => this.#followStore(key), signal);
    this.#findings.showMessage(say("inspecting"));
    this.#open(this.#stage);
    this.#inspectIn(0);
  }

  show(settings: Settings, engine: Engine | undefined): void {
    const { size } = this.#picture;
    if (!engine || Math.min(...size) < 1) return;
    // Any other setting may change the mesh or the maps, which are slow to send to the worker.
    const { camera, light, probe, model, theme: _theme, technique: _technique, ...ofSurfaces } = settings;
    const surfacesKey = JSON.stringify([ofSurfaces, engine.assetsVersion]);
    const isMoved = this.#isMoved.checked;
    const shown = this.#drawnValue?.id ?? undefined;
    const key = JSON.stringify([surfacesKey, camera, light, probe, model, size, isMoved, shown]);
    if (key === this.#sceneKey) return;
    this.#sceneKey = key;
    const surfaces = (): Promise<Uint32Array> => this.actions.withEngine(({ lab }) => lab.surfaces());
    this.#runner.use({ scene: { surfacesKey, surfaces, placement: engine.lab.placement(), size, isMoved, shown } });
  }

  async openFiles(files: File[]): Promise<void> {
    const { shaders, problems } = await readShaders(files);
    for (const { stage, name, code } of shaders) {
      const isOwn = ![EXAMPLE[stage], code, ""].includes(codeOf(stage));
      if (isOwn && !confirm(say("replace", { name }))) continue;
      this.#open(stage);
      this.#editor.replace(code);
    }
    this.actions.addNotices(problems);
  }

  #followStore(key: string | undefined): void {
    if (key !== undefined && ![...STAGES, "inputs" as const].some((part) => key === STUDENT.shader(part))) return;
    this.#open(this.#stage);
    // Edits never remove an item, so the work was cleared or replaced. Undo must not bring the old code back.
    if (key === undefined || recall(key) === undefined) this.#editor.forgetHistory();
    this.#inspectIn(0);
  }

  #open(stage: ShaderStage): void {
    this.#stage = stage;
    this.#editor.open(stage, codeOf(stage));
    for (const [index, tab] of this.#tabs.entries()) tab.ariaPressed = String(STAGES[index] === stage);
    this.#editor.markErrors(this.#marks.filter((mark) => mark.stage === stage));
    this.#showLineValues();
  }

  #showLineValues(): void {
    const values = this.#showsValues.checked && this.#isCurrent ? this.#values : [];
    this.#editor.apply(showValues.of(values.filter(({ stage }) => stage === this.#stage)));
  }

  #change(part: ShaderPart, code: string, pauseMs: number): void {
    if (!keep(STUDENT.shader(part), code)) this.actions.warnOnce(text("work-not-kept"));
    this.#inspectIn(pauseMs);
  }

  #inspectIn(milliseconds: number): void {
    this.#isCurrent = false;
    this.#feedback.ariaBusy = "true";
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      // The drawn value's id would mean something else in the new code.
      this.#drawValue(undefined);
      this.#runner.use({
        code: { vertex: codeOf("vertex"), fragment: codeOf("fragment"), corrections: storedCorrections() },
      });
    }, milliseconds);
  }

  #showResult(result: ShaderReport | ShaderRefusal): void {
    // The code has been edited since, so this result is out of date.
    if (this.#timer !== undefined) return;
    this.#feedback.ariaBusy = "false";
    this.#isCurrent = "bindings" in result;
    if ("bindings" in result) {
      this.#marks = result.findings;
      this.#findings.showReport(result);
      this.#inputs.show(result.bindings);
    } else {
      this.#marks = result.line ? [{ ...result, line: result.line }] : [];
      this.#findings.showRefusal(result, this.#hasPicture);
      this.#showLineValues();
    }
    this.#editor.markErrors(this.#marks.filter(({ stage }) => stage === this.#stage));
  }

  #drawValue(value: ShaderValue | undefined): void {
    this.#drawnValue = value;
    const back = button({}, () => this.#drawValue(undefined), say("draw-color"));
    this.#picture.caption.replaceChildren(
      ...(value ? [say("drawn", { name: value.label, line: value.line }), back] : [say("yours")]),
    );
    this.actions.redraw();
  }

  #showScene({ scene, isMoved }: ShaderFinding): void {
    const { technique } = this.actions.settings();
    this.#isMoved.checked = isMoved;
    this.#drawValue(undefined);
    this.actions.edit((lab) => lab.reset());
    this.actions.assign([["technique", technique], ...new URLSearchParams(scene)]);
  }
}
