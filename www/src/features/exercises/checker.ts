// Checks a student's code: the worker compiles it, the GPU runs it, and the worker judges the results.

import exerciseWasm from "../../../generated/exercise/exercise_bg.wasm.xz.bin";
import type { Example } from "../../../generated/types";
import type { CheckResult } from "../../../tangent-lab";
import type { WorkerClient } from "../../base/worker-client";
import type { Actions } from "../../engine/actions";
import { wasmWorker } from "../../engine/wasm-worker";
import { allExercises, type Exercise, isLanguage, type Language, say } from "./data";
import type { api } from "./worker";
import workerSource from "./worker?worker";

export { allExercises };

type WithEngine = Actions["withEngine"];

export interface Outcome extends CheckResult {
  /** For the lab to draw with. Absent if the code does not run, or does not stop. */
  wgsl?: string;
  example?: Example;
}

/** A GPU that has been lost never answers. */
const GPU_TIMEOUT_MS = 30_000;

/** Ordinary code takes a few milliseconds. */
const COMPILE_TIMEOUT_MS = 1500;
const WORKER_OPTIONS = { timeoutMs: 60_000 };

const withWorker = wasmWorker<typeof api>(exerciseWasm, workerSource, () => say("no-compiler"));

/** Fetches the compiler ahead of its first use. */
export function warmUp(): Promise<unknown> {
  return withWorker(async () => undefined);
}

function noCompiler(): never {
  throw new Error(say("no-compiler"));
}

/** Rejects only if nothing can be checked at all. */
export function check(exercise: Exercise, code: string, language: Language, withEngine: WithEngine): Promise<Outcome> {
  return withWorker((worker) => checkWith(worker, exercise, code, language, withEngine));
}

async function checkWith(
  worker: WorkerClient<typeof api>,
  exercise: Exercise,
  code: string,
  language: Language,
  withEngine: WithEngine,
): Promise<Outcome> {
  const { rows, heights } = await worker.call("inputs", [exercise.id], WORKER_OPTIONS).catch(noCompiler);
  const compiled = await worker
    .call("compile", [exercise.id, code, language], { timeoutMs: COMPILE_TIMEOUT_MS })
    .catch(() => ({ message: say("too-complex"), line: null }));
  if ("message" in compiled)
    return { passed: false, message: compiled.message, ...(compiled.line && { line: compiled.line }) };

  const results = await withEngine(({ screen }) => {
    if (!screen) throw new Error(say("no-gpu"));
    const timeout = new Promise<undefined>((resolve) => setTimeout(resolve, GPU_TIMEOUT_MS));
    const running = screen.gpu.evaluate(compiled.program, rows, heights);
    return Promise.race([running.catch((error: Error) => error), timeout]);
  });
  if (results instanceof Error) return { passed: false, message: say("driver-refused", { message: results.message }) };
  if (!results?.length) throw new Error(say("gpu-failed"));

  const { passed, message, mistakes, isRunaway, example } = await worker
    .call("judge", [exercise.id, results], WORKER_OPTIONS)
    .catch(noCompiler);
  return {
    passed,
    message: [message, ...mistakes.map((id) => exercise.mistakes[id]?.says)].join(" "),
    ...(mistakes[0] && { mistake: mistakes[0] }),
    ...(mistakes.length > 1 && { mistakes }),
    ...(example && { example }),
    ...(!isRunaway && { wgsl: compiled.wgsl }),
  };
}

export function mistakesIn({ mistake, mistakes }: CheckResult): string[] {
  return mistakes ?? (mistake ? [mistake] : []);
}

export function publicResult({ wgsl: _wgsl, example: _example, ...result }: Outcome): CheckResult {
  return result;
}

/** The element's `check`. Its message has the failing input too, since the caller has no panel to show it. */
export async function checkForPage(
  id: unknown,
  code: unknown,
  language: unknown,
  withEngine: WithEngine,
): Promise<CheckResult> {
  const exercise = allExercises().find((exercise) => exercise.id === id);
  const ids = allExercises().map((exercise) => exercise.id);
  if (!exercise) throw new RangeError(say("unknown-exercise", { id: String(id), ids: ids.join(", ") }));
  if (typeof code !== "string" || !isLanguage(language)) throw new TypeError(say("bad-arguments"));
  const { example, ...outcome } = await check(exercise, code, language, withEngine);
  if (!example) return publicResult(outcome);
  const inputs = example.inputs.map(([name, value]) => `${name} = ${value.replaceAll("\n", " ")}`).join(", ");
  const failure = `${say("example")}: ${inputs}. ${say("expected")}: ${example.expected}. ${say("actual")}: ${example.actual}.`;
  return publicResult({ ...outcome, message: `${outcome.message} ${failure}` });
}
