// A worker with a wasm build of its own. It takes one request at a time, and is replaced if it stops or hangs.
import { type WasmLanguage, workerLanguage } from "../language/translation";
import { fetchWasm } from "./assets";
import { once } from "./once";

export interface StartRequest {
  kind: "start";
  wasm: ArrayBuffer;
  language: WasmLanguage;
}

/** Without an `answer`, the wasm has trapped. */
export interface Reply {
  answer?: unknown;
}

const TIMEOUT_MS = 60_000;

export class WorkerClient<Request> {
  readonly #loadProgram: () => Promise<{ wasm: ArrayBuffer; url: string }>;
  #worker: Worker | undefined;
  #language = "";

  constructor(wasmUrl: string, source: string) {
    this.#loadProgram = once(async () => ({
      wasm: await (await fetchWasm(wasmUrl)).arrayBuffer(),
      url: URL.createObjectURL(new Blob([source], { type: "text/javascript" })),
    }));
  }

  /** Returns whether a worker is running, in the page's language. */
  async start(): Promise<boolean> {
    const program = await this.#loadProgram().catch(() => undefined);
    const language = workerLanguage();
    if (program && (!this.#worker || this.#language !== language[1])) {
      this.#worker?.terminate();
      [this.#worker, this.#language] = [new Worker(program.url), language[1]];
      await this.send({ kind: "start", wasm: program.wasm, language });
    }
    return this.#worker !== undefined;
  }

  /** Undefined if the worker gave no answer, and is gone. */
  async send(request: Request | StartRequest, timeoutMs: number = TIMEOUT_MS): Promise<unknown> {
    const target = this.#worker;
    let timer: number | undefined;
    const { answer } = await new Promise<Reply>((resolve) => {
      if (!target) return resolve({});
      timer = setTimeout(() => resolve({}), timeoutMs);
      target.onmessage = ({ data }: MessageEvent<Reply>) => resolve(data);
      target.onerror = () => resolve({});
      target.postMessage(request);
    });
    clearTimeout(timer);
    if (answer === undefined) {
      target?.terminate();
      this.#worker = undefined;
    }
    return answer;
  }
}
