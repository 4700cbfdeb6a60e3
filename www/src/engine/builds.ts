// The lab's wasm builds: one for each back end.
import webglWasm from "../../generated/webgl/webgl_bg.wasm.xz.bin";
import type * as Bindings from "../../generated/webgpu/webgpu.js";
import webgpuWasm from "../../generated/webgpu/webgpu_bg.wasm.xz.bin";
import { fetchWasm } from "../base/downloads";
import { lazyImport } from "../base/lazy-import";
import { once } from "../base/once";

export type GpuBackend = "webgpu" | "webgl2";

/** The builds differ only inside. */
export type Instance = typeof Bindings;

/** The bundler has wrapped wasm-bindgen's glue in a function. */
type Glue = { makeGlue(): Instance };

class Build {
  isFetched = false;
  /** Fetches and compiles, once for the whole page. */
  readonly #fetch: () => Promise<[WebAssembly.Module, unknown]>;
  #instance: Promise<Instance> | undefined;

  constructor(url: string, importGlue: () => Promise<unknown>) {
    const loadGlue = lazyImport(importGlue);
    this.#fetch = once(() => Promise.all([WebAssembly.compileStreaming(fetchWasm(url)), loadGlue()]));
  }

  /** The labs on a page share one, and so their materials. */
  async instance(): Promise<Instance> {
    const [module, glue] = await this.#fetch();
    this.isFetched = true;
    const start = async (): Promise<Instance> => {
      const instance = (glue as Glue).makeGlue();
      await instance.default({ module_or_path: module });
      return instance;
    };
    this.#instance ??= start();
    return this.#instance;
  }

  /** After a panic nothing in an instance can be trusted. The next lab gets a new one. */
  discardInstance(): void {
    this.#instance = undefined;
  }
}

export const BUILDS: Record<GpuBackend, Build> = {
  webgpu: new Build(webgpuWasm, () => import("../../generated/webgpu/webgpu.js")),
  webgl2: new Build(webglWasm, () => import("../../generated/webgl/webgl.js")),
};
