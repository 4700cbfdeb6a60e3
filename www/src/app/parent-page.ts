// A lab in an iframe, and the page around it: messages in both directions, and reveal.js.
import type { ExerciseResult } from "../../tangent-lab";
import { text } from "../base/text";
import type { Assignments, Settings } from "../model/course";
import { stepFor } from "../widgets/keys";
import type { Session } from "./session";

const MOST_SETTINGS = 200;
const LONGEST_VALUE = 2000;
/** What reveal.js calls Page Down and Page Up. */
const KEY_CODES = { 1: 34, [-1]: 33 };

/** Undefined unless it is a plain list of names and short values. The schema checks the values themselves. */
function assignmentsIn(settings: unknown): Assignments | undefined {
  if (typeof settings !== "object" || settings === null || Array.isArray(settings)) return undefined;
  const entries = Object.entries(settings);
  const isShort = (value: unknown): boolean =>
    ["string", "number"].includes(typeof value) && String(value).length <= LONGEST_VALUE;
  return entries.length <= MOST_SETTINGS && entries.flat().every(isShort)
    ? entries.map(([name, value]) => [name, String(value)])
    : undefined;
}

export class ParentPage {
  /** Only a slide deck sends `slide:start`, but it may do so before this script has arrived. */
  #isDeck = Boolean(window.tangentLabIsInDeck || frameElement?.closest(".reveal"));

  constructor(
    private readonly session: Session,
    signal: AbortSignal,
  ) {
    addEventListener("message", (event) => event.source === parent && void this.#receive(event.data), { signal });
  }

  /** Settings are no secret, and a sandboxed frame cannot learn its parent's origin. */
  tell(
    kind: "ready" | "change" | "result" | "error" | "exercise",
    content: { id?: unknown; settings?: Settings; notices?: string[]; message?: string } | ExerciseResult,
  ): void {
    parent.postMessage({ type: `tangent-lab:${kind}`, ...content }, "*");
  }

  /** With the focus in the frame, the deck would never hear the clicker. Returns whether the key went to it. */
  passOn(event: KeyboardEvent): boolean {
    const hasOwnSteps = ["lesson", "present"].includes(this.session.settings.layout ?? "");
    const direction = (this.#isDeck || !hasOwnSteps) && stepFor(event, this.#isDeck);
    if (!direction) return false;
    parent.postMessage(JSON.stringify({ method: "triggerKey", args: [KEY_CODES[direction]] }), "*");
    if (this.#isDeck) event.preventDefault();
    return true;
  }

  async #receive(message: unknown): Promise<void> {
    if (message === "slide:start" || message === "slide:stop") {
      this.#isDeck = true;
      this.session.life.setPaused(message === "slide:stop");
      return;
    }
    const { type, id, settings } = Object(message) as Record<string, unknown>;
    if (type !== "tangent-lab:get" && type !== "tangent-lab:set") return;
    try {
      const assignments = type === "tangent-lab:get" ? [] : assignmentsIn(settings);
      if (!assignments) throw new Error(text("bad-message", { count: MOST_SETTINGS, length: LONGEST_VALUE }));
      await this.session.life.use(() => undefined);
      const notices = assignments.length > 0 ? this.session.set(assignments) : [];
      this.tell("result", { id, notices, settings: await this.session.life.use(({ lab }) => lab.get()) });
    } catch (error) {
      this.tell("error", { id, message: error instanceof Error ? error.message : String(error) });
    }
  }
}
