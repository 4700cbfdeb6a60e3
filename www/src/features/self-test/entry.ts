// Runs the self-test each time that its slide is entered.
import type { Actions } from "../../engine/actions";
import type { Settings } from "../../model/course";
import { SELF_TEST } from "../../model/opening";
import type { Place } from "../../model/slide-set";
import type { Feature, PageParts } from "../../widgets/feature";
import { OnDemand } from "../../widgets/on-demand";
import type { SelfTestPanel } from "./panel";

export function showsSelfTest({ slide }: Place, { layout }: Settings): boolean {
  return slide.id === SELF_TEST && layout !== "view";
}

export class SelfTest implements Feature {
  readonly #panel: OnDemand<SelfTestPanel>;
  #isShown = false;

  constructor({ main, signal }: PageParts, actions: Actions, loadPanel: () => Promise<typeof import("./panel")>) {
    this.#panel = OnDemand.from(actions, loadPanel, ({ SelfTestPanel }) => new SelfTestPanel(main, actions));
    signal.addEventListener("abort", () => this.#stop());
  }

  show(place: Place, settings: Settings): void {
    if (!showsSelfTest(place, settings)) this.#stop();
    else if (!this.#isShown) {
      this.#isShown = true;
      this.#panel.use((panel) => this.#isShown && void panel.run());
    }
  }

  #stop(): void {
    if (this.#isShown) this.#panel.part?.stop();
    this.#isShown = false;
  }
}
