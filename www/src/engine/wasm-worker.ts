// A worker with a wasm build of its own, in the page's language. It is replaced if it stops or the language changes.

import { fetchWasm } from "../base/downloads";
import { once } from "../base/once";
import { Queue } from "../base/queue";
import { WorkerClient } from "../base/worker-client";
import type { Functions } from "../base/worker-server";
import { type WasmLanguage, workerLanguage } from "../model/translation";

const START_TIMEOUT_MS = 60_000;

type Starts = { start(wasm: ArrayBuffer, language: WasmLanguage): Promise<void> };

/** Runs `work` with the worker, once all earlier work is done. */
export type WithWorker<Api extends Functions> = <Result>(
  work: (worker: WorkerClient<Api>) => Promise<Result>,
) => Promise<Result>;

/** `whyNot` gives the message for when the worker does not start. */
export function wasmWorker<Api extends Functions & Starts>(
  url: string,
  source: string,
  whyNot: () => string,
): WithWorker<Api> {
  const loadWasm = once(async () => (await fetchWasm(url)).arrayBuffer());
  const queue = new Queue();
  let worker: WorkerClient<Starts> | undefined;
  let strings = "";
  const running = async (): Promise<WorkerClient<Api>> => {
    const wasm = await loadWasm();
    const language = workerLanguage();
    if (!worker?.isRunning || strings !== language[1]) {
      worker?.stop();
      worker = new WorkerClient([source]);
      strings = language[1];
      await worker.call("start", [wasm, language], { timeoutMs: START_TIMEOUT_MS });
    }
    return worker as WorkerClient<Functions> as WorkerClient<Api>;
  };
  return (work) => queue.add(() => running().then(work, () => Promise.reject(new Error(whyNot()))));
}
