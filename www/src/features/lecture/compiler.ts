// The compiler of slides, which the labs of a page share.
import slidesWasm from "../../../generated/slides/slides_bg.wasm.xz.bin";
import type { CompiledFile, DecodedFile, FileError } from "../../../generated/types";
import { wasmWorker } from "../../engine/wasm-worker";
import { say } from "./words";
import type { api } from "./worker";
import workerSource from "./worker?worker";

export type Refusal = { error: FileError };
export type Compiled = Exclude<CompiledFile, Refusal>;

/** As in `src/slide_compiler/limits.rs`. A larger file is not even read. */
export const MOST_KILOBYTES = 200;
/** A slide takes a few milliseconds. */
const OPTIONS = { timeoutMs: 10_000 };

const withWorker = wasmWorker<typeof api>(slidesWasm, workerSource, () => say("no-compiler"));

function tooComplex(): Refusal {
  return { error: { message: say("too-complex") } };
}

export async function decode(file: Blob): Promise<DecodedFile> {
  if (file.size > 1000 * MOST_KILOBYTES) return { error: { message: say("too-large", { most: MOST_KILOBYTES }) } };
  const bytes = await file.arrayBuffer().catch(() => undefined);
  if (!bytes) return { error: { message: say("unreadable") } };
  return withWorker((worker) => worker.call("decodeFile", [new Uint8Array(bytes)], OPTIONS).catch(tooComplex));
}

export function compile(name: string, text: string): Promise<CompiledFile> {
  return withWorker((worker) => worker.call("compileFile", [name, text], OPTIONS).catch(tooComplex));
}
