// Runs the jobs that `src/scene/precompute` asks for, one at a time for the whole page.
import { initSync, run } from "../../generated/precompute/precompute.js";
import wasmUrl from "../../generated/precompute/precompute_bg.wasm";
import { fetchAsset, fetchAssetNow } from "../runtime/assets";
import type { Lab } from "../runtime/engine";
import { once } from "../runtime/once";
import type { Request } from "./worker";
import workerSource from "./worker?worker";

/** A worker's memory is given back only when it ends. A drag needs it again sooner than this. */
const IDLE_MS = 10_000;

let wasm: ArrayBuffer | undefined;
let worker: Worker | undefined;
let idleTimer: number | undefined;
let running: Promise<void> | undefined;

const load = once(async () => {
  wasm = await (await fetchAsset(wasmUrl)).arrayBuffer();
  return { wasm, workerUrl: URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" })) };
});

function runOnThisThread(input: Uint32Array): Uint32Array {
  initSync({ module: wasm ?? fetchAssetNow(wasmUrl) });
  return run(input);
}

function endWorker(): void {
  worker?.terminate();
  worker = undefined;
}

/** Undefined if the worker fails, or the host forbids one. */
function runInWorker(request: Request, workerUrl: string): Promise<Uint32Array | undefined> {
  clearTimeout(idleTimer);
  return new Promise<Uint32Array | undefined>((resolve) => {
    worker ??= new Worker(workerUrl);
    worker.onmessage = ({ data }: MessageEvent<Uint32Array | undefined>) => resolve(data);
    worker.onerror = () => resolve(undefined);
    worker.postMessage(request);
  })
    .catch(() => undefined)
    .then((result) => {
      if (result) idleTimer = setTimeout(endWorker, IDLE_MS);
      else endWorker();
      return result;
    });
}

async function runLatest(lab: Lab): Promise<void> {
  const job = lab.takeJob();
  if (!job) return;
  const [input, { wasm, workerUrl }] = [job.takeInput(), await load()];
  job.finish((await runInWorker({ wasm, input }, workerUrl)) ?? runOnThisThread(input));
}

/** Runs the job that was asked for last, or waits for the one under way. Draw again afterwards. */
export function runJob(lab: Lab): Promise<void> {
  running ??= runLatest(lab).finally(() => {
    running = undefined;
  });
  return running;
}

/** Repeats `draw` until it needs no stand-ins. It blocks the page, which only printing has to. */
export function drawWithJobsNow<Result>(lab: Lab, draw: () => Result): Result {
  for (;;) {
    const [result, job] = [draw(), lab.takeJob()];
    if (!job) return result;
    try {
      job.finish(runOnThisThread(job.takeInput()));
    } catch {
      // The picture says that a map is missing.
      return result;
    }
  }
}
