// Loads one of the two wasm builds and starts its GPU, falling back to the other.
import webglWasm from "../generated/webgl/webgl_bg.wasm";
import type * as Bindings from "../generated/webgpu/webgpu.js";
import webgpuWasm from "../generated/webgpu/webgpu_bg.wasm";
import { course, type Settings } from "./course";
import { make } from "./dom";

export type { Figure, Inspection, Lab, Trace } from "../generated/webgpu/webgpu.js";

type GpuBackend = "webgpu" | "webgl2";
export type Backend = GpuBackend | "none";
export type WantedBackend = GpuBackend | "auto";

/** The two builds differ only inside. */
type Build = Pick<typeof Bindings, "Lab" | "Gpu">;

export interface Engine {
  backend: Backend;
  lab: Bindings.Lab;
  /** Another lab, for drawing slides other than the present one. Free it after use. */
  makeLab(): Bindings.Lab;
  /** Counts the changes to the files that `lab` holds. */
  filesVersion: number;
  /** Absent when no back end starts. */
  screen?: { gpu: Bindings.Gpu; canvas: HTMLCanvasElement };
}

/** A driver that never answers must not keep the fallback waiting for ever. */
const PATIENCE_MS = 15_000;

const builds = new Map<GpuBackend, Promise<Build>>();

export function wantedBackend({ backend }: Settings): WantedBackend {
  return backend === "webgpu" || backend === "webgl2" ? backend : "auto";
}

/** The single-file build carries its wasm gzipped, in a data URL. */
export async function fetchWasm(url: string): Promise<Response> {
  const response = await fetch(url);
  if (!url.startsWith("data:")) return response;
  const unpacked = response.body?.pipeThrough(new DecompressionStream("gzip"));
  return new Response(unpacked, { headers: { "Content-Type": "application/wasm" } });
}

function labOf(build: Build): Pick<Engine, "lab" | "makeLab" | "filesVersion"> {
  const makeLab = (): Bindings.Lab => new build.Lab(course.slides);
  return { lab: makeLab(), makeLab, filesVersion: 0 };
}

/** Each build is fetched once for the whole page. */
function load(backend: GpuBackend): Promise<Build> {
  const fetchBuild = async (): Promise<Build> => {
    const isWebGpu = backend === "webgpu";
    const wasm = fetchWasm(isWebGpu ? webgpuWasm : webglWasm);
    const bindings = isWebGpu ? import("../generated/webgpu/webgpu.js") : import("../generated/webgl/webgl.js");
    const [build, response] = await Promise.all([bindings, wasm]);
    await build.default({ module_or_path: response });
    return build;
  };
  const loading = builds.get(backend) ?? fetchBuild();
  builds.set(backend, loading);
  loading.catch(() => builds.delete(backend));
  return loading;
}

function patiently<Result>(work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("the GPU did not answer")), PATIENCE_MS);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Asked first, so that a build that cannot run is never downloaded. */
async function isOffered(backend: GpuBackend): Promise<boolean> {
  if (backend === "webgpu") return Boolean(await navigator.gpu?.requestAdapter());
  const context = make("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return context !== null;
}

async function* candidates(wanted: WantedBackend): AsyncGenerator<Engine> {
  const order: GpuBackend[] = wanted === "webgl2" ? ["webgl2", "webgpu"] : ["webgpu", "webgl2"];
  for (const backend of order) {
    try {
      if (!(await patiently(isOffered(backend)))) continue;
      const build = await load(backend);
      // A canvas keeps the first kind of context it is given, so each attempt takes a new one.
      const canvas = make("canvas");
      const gpu = await patiently(build.Gpu.start(canvas));
      yield { backend, ...labOf(build), screen: { gpu, canvas } };
    } catch (error) {
      console.info(`Tangent Lab: ${backend} did not start.`, error);
    }
  }
}

/**
 * Offers each back end that starts to `adopt`, which draws with it and throws if that fails. With
 * none left, it offers an engine without a GPU. Rejects only if no wasm can be loaded at all.
 */
export async function startEngine(wanted: WantedBackend, adopt: (engine: Engine) => void): Promise<void> {
  for await (const engine of candidates(wanted)) {
    try {
      return adopt(engine);
    } catch (error) {
      console.info(`Tangent Lab: ${engine.backend} could not draw.`, error);
    }
  }
  const build = await (builds.get("webgl2") ?? load("webgpu"));
  adopt({ backend: "none", ...labOf(build) });
}

/** Browsers keep only a few contexts, so give this one back now rather than at garbage collection. */
export function stopGpu(engine: Engine): void {
  const { backend, screen } = engine;
  delete engine.screen;
  try {
    screen?.gpu.free();
  } catch {
    // A draw that threw has left the object borrowed. The browser will collect it.
  }
  if (backend === "webgl2") screen?.canvas.getContext("webgl2")?.getExtension("WEBGL_lose_context")?.loseContext();
}

/** Calls `onLost` if the browser takes the GPU away, as it may when a projector is plugged in. Needs a drawn frame. */
export function watchForLoss(engine: Engine, onLost: () => void): void {
  // One that we gave back ourselves has no screen by then.
  const report = (): void => engine.screen && onLost();
  const canvas = engine.screen?.canvas;
  if (engine.backend === "webgl2") canvas?.addEventListener("webglcontextlost", report);
  else
    void (canvas?.getContext("webgpu") as GPUCanvasContext | undefined)?.getConfiguration?.()?.device.lost.then(report);
}
