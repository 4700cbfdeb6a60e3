// Runs one job. The page ends the worker afterwards, which is the only way to give wasm memory back.
import start, { readFiles, setLanguage } from "../../generated/import/import.js";
import { type Decode, type DecoderName, starters } from "./decoders/task";
import type { Reply, Request } from "./report";

/** Only workers have it, and the type checker assumes a page. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

function reply(message: Reply, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

async function run({ wasm, language, decoders, job, files }: Request): Promise<void> {
  await start({ module_or_path: wasm });
  setLanguage(...language);
  const started = new Map<DecoderName, Decode<never> | undefined>();
  for (const [name, wasm] of decoders) started.set(name, await starters()[name]?.(wasm));
  const decode = (json: string, bytes: Uint8Array): Uint8Array | string => {
    const task: { decoder: DecoderName } = JSON.parse(json);
    const decoder = started.get(task.decoder);
    // The readers cannot wait, so the page ends this worker and starts the job again with the decoder.
    if (!decoder) reply({ kind: "needs", decoder: task.decoder });
    try {
      return decoder?.(task as never, bytes) ?? "";
    } catch (error) {
      return error instanceof Error ? error.message : String(error);
    }
  };
  const report = readFiles(
    JSON.stringify(job),
    // Only on demand, so that a file which is past a limit is never read whole.
    (index, start, end) =>
      new Uint8Array(new FileReaderSync().readAsArrayBuffer(files[index]?.slice(start, end) ?? new Blob())),
    (key, doing, share) => reply({ kind: "progress", key, doing, share }),
    (piece) => reply({ kind: "piece", piece }, [piece.buffer]),
    (message) => reply({ kind: "refusal", message }),
    decode,
  );
  reply({ kind: "done", report: JSON.parse(report) });
}

addEventListener("message", ({ data }: MessageEvent<Request>) => run(data).catch(() => reply({ kind: "stopped" })));
