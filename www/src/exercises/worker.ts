// Compiles and judges, away from the page: bad code can overflow the compiler's stack, or keep it busy.
import start, { compile, heights, judge, rows, setLanguage } from "../../generated/exercise/exercise.js";
import type { Reply, StartRequest } from "../runtime/worker-client";
import type { Request } from "./protocol";

let inputs: { id: string; rows: Float32Array; heights: Float32Array } | undefined;

async function answer(request: Request | StartRequest): Promise<unknown> {
  switch (request.kind) {
    case "start":
      await start({ module_or_path: request.wasm });
      setLanguage(...request.language);
      return true;
    case "prepare":
      if (inputs?.id !== request.id) inputs = { id: request.id, rows: rows(request.id), heights: heights(request.id) };
      return true;
    case "compile":
      return { ...inputs, ...JSON.parse(compile(request.id, request.code, request.language)) };
    case "judge":
      return JSON.parse(judge(request.id, request.results));
  }
}

addEventListener("message", async ({ data }: MessageEvent<Request | StartRequest>) => {
  const reply: Reply = { answer: await answer(data).catch(() => undefined) };
  postMessage(reply);
});
