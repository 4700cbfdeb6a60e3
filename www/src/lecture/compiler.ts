// The compiler of slides, which the labs of a page share.
import slidesWasm from "../../generated/slides/slides_bg.wasm.xz.bin";
import { WorkerClient } from "../runtime/worker-client";
import type { Compiled, Refusal, Request } from "./protocol";
import { say } from "./words";
import workerSource from "./worker?worker";

/** As in `src/slide_compiler/limits.rs`. A larger file is not even read. */
export const MOST_KILOBYTES = 200;
/** A slide takes a few milliseconds. */
const TIMEOUT_MS = 10_000;

const worker = new WorkerClient<Request>(slidesWasm, workerSource);
let queue: Promise<unknown> = Promise.resolve();

function ask<Answer>(request: Request): Promise<Answer | Refusal> {
  const answer = queue.then(async () => {
    if (!(await worker.start())) throw new Error(say("no-compiler"));
    return (
      ((await worker.send(request, TIMEOUT_MS)) as Answer | undefined) ?? { error: { message: say("too-complex") } }
    );
  });
  queue = answer.catch(() => undefined);
  return answer;
}

export async function decode(file: Blob): Promise<{ text: string } | Refusal> {
  if (file.size > 1000 * MOST_KILOBYTES) return { error: { message: say("too-large", { most: MOST_KILOBYTES }) } };
  const bytes = await file.arrayBuffer().catch(() => undefined);
  return bytes ? ask({ kind: "decode", bytes: new Uint8Array(bytes) }) : { error: { message: say("unreadable") } };
}

export function compile(name: string, text: string): Promise<Compiled | Refusal> {
  return ask({ kind: "compile", name, text });
}
