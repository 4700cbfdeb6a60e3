// Runs the jobs that make a lab's missing maps, one at a time for the whole page.
import { initSync, run } from "../../generated/precompute/precompute.js";
import wasmUrl from "../../generated/precompute/precompute_bg.wasm";
import { fetchAsset, fetchAssetNow } from "../base/downloads";
import { lazyImport } from "../base/lazy-import";
import { once } from "../base/once";
import { Queue } from "../base/queue";
import { WorkerClient } from "../base/worker-client";
import type { Lab } from "./engine";
import type { api } from "./jobs-worker";

/** A worker's memory is given back only when it ends. A drag needs it again sooner than this. */
const IDLE_MS = 10_000;

const queue = new Queue();
let wasm: ArrayBuffer | undefined;
let worker: WorkerClient<typeof api> | undefined;
let idleTimer: number | undefined;

function runOnThisThread(kind: string, input: Uint32Array): Uint32Array {
  initSync({ module: wasm ?? fetchAssetNow(wasmUrl) });
  return run(kind, input);
}

const loadScript = lazyImport(() => import("./jobs-worker?worker"));

export const loadJobRunner = once(async () => {
  const [response, script] = await Promise.all([fetchAsset(wasmUrl), loadScript()]);
  wasm = await response.arrayBuffer();
  return { program: wasm, workerSource: script.default };
});

async function runInWorker(kind: string, input: Uint32Array): Promise<Uint32Array> {
  const { program, workerSource } = await loadJobRunner();
  clearTimeout(idleTimer);
  try {
    if (!worker?.isRunning) worker = new WorkerClient([workerSource]);
    return await worker.call("run", [program, kind, input]);
  } catch {
    // The host may forbid workers.
    return runOnThisThread(kind, input);
  } finally {
    idleTimer = setTimeout(() => worker?.stop(), IDLE_MS);
  }
}

/** Runs the job that `lab` needs when its turn comes, if it needs any. Resolves with whether it did. */
export function runJob(lab: Lab): Promise<boolean> {
  return queue.add(async () => {
    const job = lab.nextJob();
    if (job) lab.finishJob(job, await runInWorker(job.kind(), job.input()));
    return job !== undefined;
  });
}

/** Blocks the page, which only printing has to. After a failure, the picture says that a map is missing. */
export function runAllJobsNow(lab: Lab): void {
  try {
    for (let job = lab.nextJob(); job; job = lab.nextJob())
      lab.finishJob(job, runOnThisThread(job.kind(), job.input()));
  } catch {
    return;
  }
}
