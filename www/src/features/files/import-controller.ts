// The files in use and the user's choices about them. Every change has them read again.

import type { Choices, ReadRequest, Report, Source } from "../../../generated/types";
import type { LoadedFile, LoadResult } from "../../../tangent-lab";
import { type Dropped, MOST_FILES, type NamedFile, openFolders } from "../../base/folders";
import { Queue } from "../../base/queue";
import type { Actions } from "../../engine/actions";
import { type Outcome, read } from "../../engine/file-reader/reader";
import { NOTHING, noChoices, type Switchable } from "../../engine/file-reader/report";
import { say } from "../../engine/file-reader/words";
import type { HeldFiles } from "../../engine/held-files";
import { SANDBOX } from "../../model/opening";
import { download } from "../../widgets/download";
import { Panel } from "./panel";

/** Without a GPU the diagrams still use the maps. */
const SIDE_WITHOUT_GPU = 2048;
const MOST_NOTICES = 4;

/** What this needs of the rest of the lab. */
export interface FilesOwner {
  /** The page, which is replaced when the language changes. */
  root(): HTMLElement;
  held: HeldFiles;
  /** Offers files to the lecture. `others` are those that it has neither taken nor refused. */
  takeSlides(files: NamedFile[], isByUser: boolean): Promise<{ taken: LoadedFile[]; others: NamedFile[] }>;
}

interface State {
  sources: (Source & { file: Blob })[];
  choices: Choices;
  report: Report;
}

function emptyState(): State {
  return { sources: [], choices: noChoices(), report: NOTHING };
}

export class ImportController {
  panel: Panel;
  /** Replaced only when a job has finished, so one that is cancelled changes nothing. */
  #state = emptyState();
  #nextId = 0;
  readonly #queue = new Queue();
  #running: AbortController | undefined;

  constructor(
    private readonly owner: FilesOwner,
    private readonly actions: Actions,
  ) {
    this.panel = this.#makePanel();
  }

  /** The files in use. */
  get sources(): NamedFile[] {
    return this.#state.sources;
  }

  /** For a page in another language. The findings are sentences, so the files are read again. */
  remakePanel(): void {
    const { isOpen } = this.panel;
    this.panel = this.#makePanel();
    if (isOpen) this.panel.open();
    const translate = async (): Promise<void> => {
      if (this.#state.sources.length === 0) return;
      const { report } = await this.#read(this.#state, { isDrop: false });
      await this.#adopt({ ...this.#state, report }, undefined);
    };
    this.#explainFailure(this.#queue.add(translate));
  }

  #makePanel(): Panel {
    const { actions } = this;
    return new Panel(this.owner.root(), {
      pick: (files) => this.drop(files),
      cancel: () => this.#running?.abort(new DOMException(say("cancelled"), "AbortError")),
      choose: (topic, key, value) => this.#explainFailure(this.#queue.add(() => this.#choose(topic, key, value))),
      clear: () => this.#explainFailure(this.#queue.add(() => this.#adopt(emptyState(), []))),
      saveNormals: () => this.#explainFailure(this.#queue.add(() => this.#saveNormals())),
      showHere: () => actions.edit((lab) => lab.showFiles()),
      setScale: (scale) => actions.set({ scale: scale.toFixed(3), bias: (-scale / 2).toFixed(3) }),
    });
  }

  drop(dropped: Dropped[]): void {
    this.#explainFailure(openFolders(dropped).then((files) => this.load(files, true)));
  }

  /** Slides, and the files that they name, go to the lecture. */
  async load(files: NamedFile[], isByUser: boolean): Promise<LoadResult> {
    if (files.length > MOST_FILES) throw new RangeError(say("many-files", { most: String(MOST_FILES) }));
    const { taken, others } = await this.owner.takeSlides(files, isByUser);
    if (taken.length > 0 && others.length === 0 && isByUser) this.panel.close();
    else if (isByUser || (others.length > 0 && this.actions.settings().layout === "lesson")) this.panel.open();
    // With a lecture, the scene is that of its slide.
    const result = await this.loadAssets(others, isByUser && taken.length === 0, taken.length === 0);
    if (taken.length > 0) await this.actions.withEngine(() => undefined);
    return { ...result, files: [...taken, ...result.files] };
  }

  /** Textures and models. Unless it `showsThem`, they wait for a scene that asks for `own`. */
  loadAssets(files: NamedFile[], isByUser: boolean, showsThem: boolean): Promise<LoadResult> {
    return this.#queue.add(async () => {
      if (files.length === 0) return resultOf(this.#state.report, []);
      const batch = this.#nextId;
      const added = files.map(({ name, file }) => ({
        id: this.#nextId++,
        batch,
        name: name.normalize(),
        size: file.size,
        file,
      }));
      const state = { ...structuredClone(this.#state), sources: [...this.#state.sources, ...added] };
      const { report, pieces } = await this.#read(state, { isDrop: true });

      // Diagrams are drawn for their own shapes, so a model is best seen in the sandbox.
      const hasNewModel = report.files.some(({ role, source }) => role === "mesh" && source >= batch);
      if (isByUser && hasNewModel && this.actions.settings().layout === "lesson") this.actions.set({ slide: SANDBOX });
      // Files that are only listed must not bring back files that the user has switched away from.
      const isUsed = report.files.some(
        ({ role, source, isClaimed }) => source >= batch && role !== "unused" && (role !== "support" || isClaimed),
      );
      const earlier = this.#state.report;
      const refused = { ...earlier, files: [...report.files, ...earlier.files.filter(({ error }) => !error)] };
      if (report.isChanged) await this.#adopt({ ...state, report }, pieces, isUsed && showsThem);
      else await this.#adopt({ ...state, report: refused }, undefined);
      if (!this.panel.isOpen) this.#notify(report);
      const given = report.files.filter(({ source, isEmbedded }) => source >= batch && !isEmbedded);
      return resultOf(this.#state.report, given);
    });
  }

  async #choose(topic: "role" | Switchable, key: string, value: string): Promise<void> {
    const state = structuredClone(this.#state);
    // A role has one holder, but for the maps of a model's several materials.
    for (const file of topic === "role" && value !== "unused" ? state.report.files : [])
      if (file.role === value && (!file.isClaimed || file.key in state.choices.role))
        state.choices.role[file.key] = "unused";
    Object.assign(state.choices[topic], { [key]: value });
    const { report, pieces } = await this.#read(state, { isDrop: false });
    // A new role may give or take away the material, but a verdict leaves the choice of scene alone.
    await this.#adopt({ ...state, report }, pieces, topic === "role");
  }

  async #saveNormals(): Promise<void> {
    const pngScale = Number(this.actions.settings().scale);
    const { pieces } = await this.#read(this.#state, { isDrop: false, pngScale });
    download(new Blob(pieces, { type: "image/png" }), "derived_NormalGL.png", this.actions.notify);
  }

  async #read({ sources, choices }: State, purpose: Pick<ReadRequest, "isDrop" | "pngScale">): Promise<Outcome> {
    this.#running = new AbortController();
    const { signal } = this.#running;
    try {
      const largestSide = await this.actions.withEngine(({ screen }) => screen?.gpu.largestSide ?? SIDE_WITHOUT_GPU);
      const request = { ...purpose, sources: sources.map(({ file: _, ...source }) => source), choices, largestSide };
      const files = sources.map(({ file }) => file);
      return await read(request, files, (progress) => this.panel.showProgress(progress), signal);
    } finally {
      this.panel.showProgress(undefined);
    }
  }

  /** Without `pieces`, the scene stays as it is. */
  async #adopt(state: State, pieces: Uint8Array[] | undefined, showsThem = true): Promise<void> {
    const listed = new Set(state.report.files.map(({ source }) => source));
    this.#state = { ...state, sources: state.sources.filter(({ id }) => listed.has(id)) };
    this.panel.showReport(state.report);
    if (!pieces) return;
    await this.actions.withEngine((engine) => {
      this.owner.held.replaceUsers(pieces, engine);
      this.actions.edit((lab) => showsThem && lab.showFiles());
    });
    if (showsThem) this.actions.dismissNotices();
    await this.actions.withEngine(() => undefined);
  }

  #notify({ files, findings }: Report): void {
    const warnings = findings.filter(({ isWarning, topic }) => isWarning && topic === "remark").map(({ text }) => text);
    this.actions.addNotices([...files.flatMap(({ error }) => error ?? []), ...warnings].slice(0, MOST_NOTICES));
  }

  #explainFailure(work: Promise<unknown>): void {
    work.catch((error: Error) => {
      // Puts back a switch that the user had moved.
      this.panel.showReport(this.#state.report);
      this.actions.notify(error.message);
    });
  }
}

function resultOf({ triangles, green, white }: Report, files: Report["files"]): LoadResult {
  return {
    files: files.map(({ name, role, error }) => ({ name, role, ...(error && { error }) })),
    ...(triangles !== null && { triangles }),
    ...(green && { green }),
    ...(white && { white }),
  };
}
