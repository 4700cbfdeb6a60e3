// Runs a job in a worker.
import importWasm from "../../generated/import/import_bg.wasm.xz.bin";
import { text } from "../course/course";
import { workerLanguage } from "../language/translation";
import { fetchWasm } from "../runtime/assets";
import { once } from "../runtime/once";
import { type Decoder, loadDecoder } from "./decoders/load";
import type { DecoderName } from "./decoders/task";
import type { Job, Reply, Report, Request } from "./report";
import { say } from "./words";
import workerSource from "./worker?worker";

export interface Outcome {
  report: Report;
  pieces: Uint8Array<ArrayBuffer>[];
}

export interface Progress {
  doing: string;
  share: number;
  /** Of the bad files so far. They do not wait for the good ones. */
  refusals: Set<string>;
}

type OnProgress = (progress: Progress) => void;

const loadProgram = once(async () => {
  const wasm = await (await fetchWasm(importWasm)).arrayBuffer();
  if (!WebAssembly.validate(wasm)) throw new Error("The readers are damaged.");
  return wasm;
});

/** Those that some file has needed so far. */
const decoders = new Map<DecoderName, Decoder>();

/** An outcome, the decoder that the job needs, or the key of the file that was being read when the worker stopped. */
type Attempt = Outcome | { needs: DecoderName } | string;

function attempt(request: Request, onProgress: OnProgress, signal: AbortSignal): Promise<Attempt> {
  const scripts = [...decoders.values()].map(({ script }) => script);
  const url = URL.createObjectURL(new Blob([...scripts, workerSource], { type: "text/javascript" }));
  const [worker, pieces] = [new Worker(url), [] as Outcome["pieces"]];
  let current: string | undefined;
  const progress: Progress = { doing: "", share: 0, refusals: new Set() };
  return new Promise<Attempt>((resolve, reject) => {
    const stop = (): void => (current === undefined ? reject(new Error(say("no-worker"))) : resolve(current));
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.addEventListener("error", stop);
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (data.kind === "piece") pieces.push(data.piece);
      else if (data.kind === "done") resolve({ report: data.report, pieces });
      else if (data.kind === "needs") resolve({ needs: data.decoder });
      else if (data.kind === "stopped") stop();
      else {
        if (data.kind === "refusal") progress.refusals.add(data.message);
        else [current, progress.doing, progress.share] = [data.key, data.doing, data.share];
        onProgress(progress);
      }
    });
    worker.postMessage(request);
  }).finally(() => {
    worker.terminate();
    URL.revokeObjectURL(url);
  });
}

/** A file that stops the worker, by a panic or by running out of memory, is left out of another try. */
export async function read(job: Job, files: Blob[], onProgress: OnProgress, signal: AbortSignal): Promise<Outcome> {
  onProgress({ doing: say("starting"), share: 0, refusals: new Set() });
  const cancelled = new Promise<never>((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  const wasm = await Promise.race([
    loadProgram().catch(() => Promise.reject(new Error(text("files-no-program")))),
    cancelled,
  ]);
  for (;;) {
    signal.throwIfAborted();
    const request: Request = {
      wasm,
      language: workerLanguage(),
      decoders: [...decoders].map(([name, { wasm }]) => [name, wasm]),
      job,
      files,
    };
    const outcome = await attempt(request, onProgress, signal);
    if (typeof outcome === "string") {
      if (job.choices.fatal.includes(outcome)) throw new Error(say("no-worker"));
      job.choices.fatal.push(outcome);
    } else if ("needs" in outcome) {
      const missing = new Error(say("no-decoder", { decoder: say(`decoder.${outcome.needs}`) }));
      if (request.decoders.some(([name]) => name === outcome.needs)) throw missing;
      const loading = loadDecoder(outcome.needs).catch(() => Promise.reject(missing));
      decoders.set(outcome.needs, await Promise.race([loading, cancelled]));
    } else return outcome;
  }
}
