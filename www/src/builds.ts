// The lab's wasm builds: one for each back end, and a smaller opening build of each for a first visit.
import webglWasm from "../generated/webgl/webgl_bg.wasm";
import webglOpeningWasm from "../generated/webgl-opening/webgl-opening_bg.wasm";
import type * as Bindings from "../generated/webgpu/webgpu.js";
import webgpuWasm from "../generated/webgpu/webgpu_bg.wasm";
import webgpuOpeningWasm from "../generated/webgpu-opening/webgpu-opening_bg.wasm";
import { fetchAsset, fetchAssetNow, once } from "./assets";
import { course, placeOf, SANDBOX, type Settings } from "./course";

export type GpuBackend = "webgpu" | "webgl2";

/** The builds differ only inside. */
export type Instance = typeof Bindings;

/** Whether an opening build would lack something that these settings show. */
export function needsCourse(settings: Settings): boolean {
  const { slide, step } = placeOf(settings);
  const hasLaterDiagram = step.diagram !== null && step.diagram !== course.slides[0].steps[0].diagram;
  const hasInspector = slide.id === SANDBOX && settings.layout !== "view";
  const { layout, code, table, tangents } = settings;
  return (
    hasLaterDiagram ||
    hasInspector ||
    layout === "present" ||
    code === "on" ||
    table !== "none" ||
    tangents === "mikktspace"
  );
}

/** Streaming is quicker, but needs the right MIME type, which not every server knows. */
async function compile(url: string): Promise<WebAssembly.Module> {
  const response = await fetchAsset(url);
  const canStream = response.headers.get("Content-Type") === "application/wasm";
  return canStream ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

export class Build {
  /** Fetches and compiles, once for the whole page. */
  readonly fetch: () => Promise<unknown>;
  isFetched = false;
  readonly url: string;
  #makeGlue: (() => Instance) | undefined;
  #module: WebAssembly.Module | undefined;
  #instance: Promise<Instance> | undefined;

  constructor(url: string, importGlue: () => Promise<unknown>) {
    this.url = url;
    this.fetch = once(async () => {
      const [module, glue] = await Promise.all([compile(url), importGlue()]);
      // The bundler has wrapped the glue in this function.
      [this.#module, this.#makeGlue] = [module, (glue as { makeGlue: () => Instance }).makeGlue];
      this.isFetched = true;
    });
  }

  /** The labs on a page share one, and so their materials. */
  async instance(): Promise<Instance> {
    await this.fetch();
    const start = async (glue = this.#glue()): Promise<Instance> => {
      await glue.default({ module_or_path: this.#module as WebAssembly.Module });
      return glue;
    };
    this.#instance ??= start();
    return this.#instance;
  }

  /** After a panic nothing in an instance can be trusted. The next lab gets a new one. */
  discardInstance(): void {
    this.#instance = undefined;
  }

  /** Runs another build of the same back end on this one's glue, without waiting. It can have no GPU. */
  instanceNow(other: Build): Instance {
    const glue = this.#glue();
    glue.initSync({ module: other.#module ?? fetchAssetNow(other.url) });
    return glue;
  }

  #glue(): Instance {
    if (!this.#makeGlue) throw new Error("Tangent Lab's program has not been fetched.");
    return this.#makeGlue();
  }
}

export const BUILDS: Record<GpuBackend, { course: Build; opening: Build }> = {
  webgpu: {
    course: new Build(webgpuWasm, () => import("../generated/webgpu/webgpu.js")),
    opening: new Build(webgpuOpeningWasm, () => import("../generated/webgpu-opening/webgpu-opening.js")),
  },
  webgl2: {
    course: new Build(webglWasm, () => import("../generated/webgl/webgl.js")),
    opening: new Build(webglOpeningWasm, () => import("../generated/webgl-opening/webgl-opening.js")),
  },
};

export function chooseBuild(backend: GpuBackend, wantsCourse: boolean): Build {
  const { course, opening } = BUILDS[backend];
  return wantsCourse || course.isFetched || !opening.url ? course : opening;
}
