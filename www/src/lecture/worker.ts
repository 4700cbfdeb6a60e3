// Compiles slides away from the page: a strange formula can overflow the compiler's stack, or keep it busy.
import { vocabulary } from "../../generated/slide-names.json";
import start, { compileFile, decodeFile, setLanguage, setVocabulary } from "../../generated/slides/slides.js";
import type { Reply, StartRequest } from "../runtime/worker-client";
import type { Request } from "./protocol";

async function answer(request: Request | StartRequest): Promise<unknown> {
  switch (request.kind) {
    case "start":
      await start({ module_or_path: request.wasm });
      setVocabulary(JSON.stringify(vocabulary));
      setLanguage(...request.language);
      return true;
    case "decode":
      return JSON.parse(decodeFile(request.bytes));
    case "compile":
      return JSON.parse(compileFile(request.name, request.text));
  }
}

addEventListener("message", async ({ data }: MessageEvent<Request | StartRequest>) => {
  const reply: Reply = { answer: await answer(data).catch(() => undefined) };
  postMessage(reply);
});
