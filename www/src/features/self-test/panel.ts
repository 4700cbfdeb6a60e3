// The self-test's table, verdict and report.
import styles from "../../../styles/self-test.css";
import { button, make, scrolling } from "../../base/dom";
import { addStylesAround } from "../../base/styles";
import { text } from "../../base/text";
import type { Actions } from "../../engine/actions";
import { isReadbackHonest } from "../../engine/readback";
import { backendName, course } from "../../model/course";
import { CopyField } from "../../widgets/copy-field";
import { say } from "../../widgets/tool-words";
import { percent, report, verdict } from "./report";
import { type BackendResult, type Case, casesFor, LEAST_SHARE, recommended, testBackend } from "./run";

function caseName({ name, value }: Case): string {
  const technique = name === "technique" && course.technique.options.find((option) => option[0] === value);
  return technique ? technique[1] : say(`self-test-${name}-${value}`);
}

function shareCell({ state, shares }: BackendResult, index: number): HTMLElement {
  const share = shares[index];
  if (share === undefined) return make("td", {}, state === "done" || state === "absent" ? "–" : "");
  const isGood = share >= LEAST_SHARE;
  return make("td", { class: isGood ? "ink-right" : "ink-wrong" }, `${percent(share)} ${isGood ? "✓" : "✗"}`);
}

function timeCell({ state, frameMs }: BackendResult): HTMLElement {
  if (state === "absent") return make("td", {}, say("self-test-absent"));
  return make("td", {}, frameMs === undefined ? "" : say("self-test-time", { time: frameMs.toFixed(1) }));
}

export class SelfTestPanel {
  readonly #verdict = make("p", { class: "verdict", role: "status" });
  readonly #table = make("table");
  readonly #report = new CopyField(say("self-test-report"), 3);
  readonly #use: HTMLButtonElement;
  readonly #again = button({}, () => void this.run(), say("self-test-again"));
  readonly #cases = casesFor(course.technique.options.map(([value]) => value));
  #results: BackendResult[] = [];
  #running: AbortController | undefined;

  constructor(
    parent: HTMLElement,
    private readonly actions: Actions,
  ) {
    this.#use = button({ class: "primary" }, () => actions.set({ backend: recommended(this.#results) ?? "auto" }));
    const tools = make("div", { class: "tools" }, this.#use, this.#again);
    const scroller = make("div", scrolling(text("self-test"), "agreement card"), this.#table);
    addStylesAround(parent, styles);
    parent.append(
      make("div", { class: "self-test" }, make("div", {}, this.#verdict, tools, this.#report.element), scroller),
    );
  }

  async run(): Promise<void> {
    this.stop();
    this.#running = new AbortController();
    const { signal } = this.#running;
    this.#results = (["webgpu", "webgl2"] as const).map((backend) => ({ backend, state: "waiting", shares: [] }));
    this.#show();
    if (!isReadbackHonest()) {
      this.#verdict.textContent = say("self-test-unreadable");
      return;
    }
    // The slide's own frame would otherwise compete for the GPU.
    await this.actions.withEngine(() => undefined).catch(() => undefined);
    for (const result of this.#results)
      if (!signal.aborted) await testBackend(result, this.#cases, () => signal.aborted || this.#show(), signal);
  }

  stop(): void {
    this.#running?.abort();
  }

  #show(): void {
    const results = this.#results;
    const isDone = results.every(({ state }) => state === "done" || state === "absent");
    const best = isDone ? recommended(results) : undefined;
    const row = (name: string, cells: HTMLElement[]): HTMLElement =>
      make("tr", {}, make("th", { scope: "row" }, name), ...cells);
    const sharesOf = (index: number): HTMLElement[] => results.map((result) => shareCell(result, index));
    const headings = [say("self-test-agreement"), ...results.map(({ backend }) => backendName(backend))];
    this.#table.replaceChildren(
      make("tr", {}, ...headings.map((heading) => make("th", { scope: "col" }, heading))),
      ...this.#cases.map((test, index) => row(caseName(test), sharesOf(index))),
      row(say("self-test-frame"), results.map(timeCell)),
    );
    const words = isDone ? verdict(results) : say("self-test-running");
    if (this.#verdict.textContent !== words) this.#verdict.textContent = words;
    this.#use.textContent = say("self-test-switch", { backend: backendName(best) });
    this.#use.hidden = best === undefined;
    this.#again.hidden = !isDone;
    this.#report.show(isDone ? report(results, this.#cases) : undefined);
  }
}
