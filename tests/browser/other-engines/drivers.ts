// Firefox and WebKitGTK behind one small interface. Both need a display for WebGL2, so each gets an Xvfb.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import puppeteer from "puppeteer-core";

export interface Driver {
  open(url: string): Promise<unknown>;
  /** `code` is an expression, which may give a promise. */
  evaluate(code: string): Promise<unknown>;
  drag(from: number[], to: number[]): Promise<unknown>;
  screenshot(): Promise<Buffer>;
  close(): Promise<unknown>;
}

export function pathOf(program: string) {
  try {
    return execFileSync("which", [program], { encoding: "utf8" }).trim();
  } catch {
    return undefined;
  }
}

export async function startDisplay() {
  const server = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp"]);
  const [number] = await once(server.stdout, "data");
  return { env: { ...process.env, DISPLAY: `:${String(number).trim()}` }, stop: () => server.kill() };
}

export async function firefox(env): Promise<Driver> {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: pathOf("firefox-esr"),
    headless: false,
    env,
    extraPrefsFirefox: { "webgl.force-enabled": true },
    defaultViewport: { width: 1280, height: 720 },
  });
  const page = await browser.newPage();
  return {
    open: (url) => page.goto(url),
    evaluate: (code) => page.evaluate(code),
    async drag([x, y], [toX, toY]) {
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(toX, toY, { steps: 4 });
      await page.mouse.up();
    },
    screenshot: async () => Buffer.from(await page.screenshot()),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function webkit(env): Promise<Driver> {
  const port = await freePort();
  const server = spawn("WebKitWebDriver", [`--port=${port}`, "--host=127.0.0.1"], { env, stdio: "ignore" });
  const call = async (method: string, path: string, body?: object) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${JSON.stringify(value)}`);
    return value;
  };
  for (let tries = 0; tries < 100 && !(await call("GET", "/status").catch(() => false)); tries++)
    await new Promise((resolve) => setTimeout(resolve, 100));
  const { sessionId } = await call("POST", "/session", {
    capabilities: { alwaysMatch: { timeouts: { script: 120_000 } } },
  });
  const post = (path: string, body: object) => call("POST", `/session/${sessionId}${path}`, body);
  await post("/window/rect", { width: 1280, height: 760 });
  const move = ([x, y]) => ({ type: "pointerMove", duration: 50, x: Math.round(x), y: Math.round(y) });
  return {
    open: (url) => post("/url", { url }),
    evaluate: (code) => post("/execute/sync", { script: `return ${code}`, args: [] }),
    drag(from, to) {
      const actions = [
        move(from),
        { type: "pointerDown", button: 0 },
        move([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2]),
        move(to),
        { type: "pointerUp", button: 0 },
      ];
      return post("/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    },
    screenshot: async () => Buffer.from(await call("GET", `/session/${sessionId}/screenshot`), "base64"),
    close: () => call("DELETE", `/session/${sessionId}`).finally(() => server.kill()),
  };
}
