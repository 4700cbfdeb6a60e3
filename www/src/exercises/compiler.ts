// The worker that compiles and judges.
import exerciseWasm from "../../generated/exercise/exercise_bg.wasm.xz.bin";
import { WorkerClient } from "../runtime/worker-client";
import { type Language, say } from "./data";
import type { Compiled, Request, Verdict } from "./protocol";
import workerSource from "./worker?worker";

/** Ordinary code takes a few milliseconds. */
const COMPILE_TIMEOUT_MS = 1500;

const worker = new WorkerClient<Request>(exerciseWasm, workerSource);

export async function compile(id: string, code: string, language: Language): Promise<Compiled> {
  await worker.start();
  if (!(await worker.send({ kind: "prepare", id }))) throw new Error(say("no-compiler"));
  const compiled = await worker.send({ kind: "compile", id, code, language }, COMPILE_TIMEOUT_MS);
  return (compiled as Compiled | undefined) ?? { refusal: say("too-complex"), line: null };
}

/** It must follow a `compile` of the same exercise. */
export async function judge(id: string, results: Float32Array): Promise<Verdict> {
  const verdict = await worker.send({ kind: "judge", id, results });
  if (!verdict) throw new Error(say("no-compiler"));
  return verdict as Verdict;
}
