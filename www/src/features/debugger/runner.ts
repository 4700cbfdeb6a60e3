// Sends the latest code and scene to the worker, one call at a time. Any that are replaced meanwhile are skipped.
import type { ShaderExplanation, ShaderRefusal, ShaderReport } from "../../../generated/types";
import type { ShaderPair } from "../../../tangent-lab";
import type { Point } from "../../base/dom";
import { type DebuggerWorker, debuggerWorker, inspect, TIMEOUT, tooSlow } from "./inspector";
import { say } from "./words";

/** A low-resolution draft comes first. It takes about this long, so that dragging stays responsive. */
const DRAFT_MS = 50;
/** The sharp picture that follows has its resolution reduced if it would take longer than this. */
const SHARP_MS = 1500;
const FEWEST_PIXELS = 2500;

export interface Code extends ShaderPair {
  corrections: string;
}

export interface Scene {
  /** Changes whenever the mesh or a map does. */
  surfacesKey: string;
  surfaces(): Promise<Uint32Array>;
  placement: Float32Array;
  size: Point;
  isMoved: boolean;
  /** The id of the value that is drawn in place of the colour. */
  shown: number | undefined;
}

export interface Results {
  inspected(result: ShaderReport | ShaderRefusal): void;
  drawn(picture: ImageData): void;
  explained(explanation: ShaderExplanation): void;
  failed(message: string): void;
}

/** What one worker has been sent, and what it has drawn. */
interface Progress {
  worker?: DebuggerWorker;
  code?: Code;
  /** Whether any code has compiled. After an error, the worker goes on drawing with the last that did. */
  canDraw?: boolean;
  surfacesKey?: string;
  draft?: Scene;
  sharp?: Scene;
}

export class Runner {
  #code: Code | undefined;
  #scene: Scene | undefined;
  #done: Progress = {};
  #isRunning = false;
  #pixelsPerMs = 300;
  readonly #withWorker = debuggerWorker();

  constructor(
    private readonly results: Results,
    signal: AbortSignal,
  ) {
    signal.addEventListener("abort", () => {
      this.#code = undefined;
      this.#done.worker?.stop();
    });
  }

  use({ code = this.#code, scene = this.#scene }: { code?: Code | undefined; scene?: Scene | undefined }): void {
    this.#code = code;
    this.#scene = scene;
    if (!this.#isRunning) void this.#run();
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    try {
      while (this.#code && (await this.#step(this.#code)));
    } catch (error) {
      this.results.failed((error as Error).message);
    }
    this.#isRunning = false;
  }

  /** Does one job: inspect, send the surfaces, draw a draft or draw sharply. Resolves with false if none is left. */
  async #step(code: Code): Promise<boolean> {
    // Code that has stopped a worker is not tried again until it changes.
    if (code === this.#done.code && !this.#done.worker?.isRunning) return false;
    const worker = await this.#withWorker(async (worker) => worker);
    if (worker !== this.#done.worker) this.#done = { worker };
    const done = this.#done;
    const scene = this.#scene;
    if (code !== done.code) {
      const result = await inspect(worker, code, code.corrections);
      const canDraw = done.canDraw || "bindings" in result;
      Object.assign(done, { code, canDraw, draft: undefined, sharp: undefined });
      if (code === this.#code) this.results.inspected(result);
    } else if (!scene || !done.canDraw || scene === done.sharp) return false;
    else if (scene.surfacesKey !== done.surfacesKey) {
      const words = await scene.surfaces();
      if (words.length === 0) throw new RangeError(say("too-large-model"));
      await worker.call("useSurfaces", [words], TIMEOUT);
      done.surfacesKey = scene.surfacesKey;
    } else {
      const isDraft = scene !== done.draft;
      const refusal = await this.#draw(worker, scene, isDraft).catch(tooSlow);
      done.draft = scene;
      if (refusal || !isDraft) done.sharp = scene;
      if (refusal && code === this.#code) this.results.inspected(refusal);
    }
    return true;
  }

  async #draw(worker: DebuggerWorker, scene: Scene, isDraft: boolean): Promise<ShaderRefusal | undefined> {
    const { placement, size, isMoved, shown } = scene;
    const pixels = Math.max(FEWEST_PIXELS, this.#pixelsPerMs * (isDraft ? DRAFT_MS : SHARP_MS));
    const share = Math.min(1, Math.sqrt(pixels / (size[0] * size[1])));
    const [width = 1, height = 1] = size.map((side) => Math.ceil(side * share));
    const start = performance.now();
    const bytes = await worker.call("draw", [placement, Uint32Array.of(width, height), isMoved, shown], TIMEOUT);
    if ("message" in bytes) return bytes;
    this.#pixelsPerMs = (width * height) / Math.max(performance.now() - start, 1);
    this.results.drawn(new ImageData(new Uint8ClampedArray(bytes.buffer), width));
    if (isDraft)
      this.results.explained(await worker.call("explain", [placement, Uint32Array.from(size), isMoved], TIMEOUT));
    return undefined;
  }
}
