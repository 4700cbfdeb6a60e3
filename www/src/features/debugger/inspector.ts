// The debugger's worker, and the element's `inspectShaders`.
import wasm from "../../../generated/exercise/exercise_bg.wasm.xz.bin";
import type { ShaderRefusal, ShaderReport } from "../../../generated/types";
import type { ShaderInspection, ShaderPair } from "../../../tangent-lab";
import type { WorkerClient } from "../../base/worker-client";
import { type WithWorker, wasmWorker } from "../../engine/wasm-worker";
import { say } from "./words";
import type { api } from "./worker";
import workerSource from "./worker?worker";

export type DebuggerWorker = WorkerClient<typeof api>;

/** Only for a worker that hangs. The search for the inputs limits itself to about a second. */
export const TIMEOUT = { timeoutMs: 20_000 };

/** Each caller has a worker of its own, since a worker holds the shaders that it draws with. */
export function debuggerWorker(): WithWorker<typeof api> {
  return wasmWorker(wasm, workerSource, () => say("no-compiler"));
}

export function tooSlow(): ShaderRefusal {
  return { stage: "fragment", line: null, message: say("too-slow") };
}

export function inspect(
  worker: DebuggerWorker,
  shaders: ShaderPair,
  corrections: string,
): Promise<ShaderReport | ShaderRefusal> {
  return worker.call("inspect", [shaders.vertex, shaders.fragment, corrections], TIMEOUT).catch(tooSlow);
}

const withPageWorker = debuggerWorker();

export async function inspectForPage(shaders: ShaderPair): Promise<ShaderInspection> {
  if (typeof shaders?.vertex !== "string" || typeof shaders.fragment !== "string")
    throw new TypeError("inspectShaders({ vertex, fragment }) takes the two shaders as strings.");
  const report = await withPageWorker((worker) => inspect(worker, shaders, ""));
  if ("message" in report) {
    const { stage, line, message } = report;
    return { compiled: false, stage, ...(line && { line }), message, bindings: [], findings: [] };
  }
  return {
    compiled: true,
    bindings: report.bindings.map(({ name, type, role, numbers }) => ({
      ...{ name, type, role },
      ...(role === "numbers" && { value: numbers.split(" ").map(Number) }),
    })),
    findings: report.findings.map(({ id, stage, line, message }) => ({ id, stage, line, message })),
  };
}
