// The page for a student's own shaders. All of it loads on first use.
import { type Dropped, isFolder } from "../../base/folders";
import type { Actions } from "../../engine/actions";
import type { Engine } from "../../engine/engine";
import type { Settings } from "../../model/course";
import { DEBUGGER } from "../../model/opening";
import { isDebugger, type Place } from "../../model/slide-set";
import type { Feature, PageParts } from "../../widgets/feature";
import { lazily, OnDemand } from "../../widgets/on-demand";
import type { DebuggerPanel } from "./panel";

export const loadInspector = lazily(() => import("./inspector"));
const loadPanel = lazily(() => import("./panel"));

const SHADER_FILE =
  /\.(vert|frag|[vf]sh?|[vf]p|[gh]lsl|wgsl|shader|vertex|fragment|(vertex|fragment)shader|geom)(\.txt)?$/i;

export function showsDebugger({ slide }: Place, { layout }: Settings): boolean {
  return isDebugger(slide) && layout !== "view";
}

export class Debugger implements Feature {
  readonly #panel: OnDemand<DebuggerPanel>;

  constructor(
    page: PageParts,
    private readonly actions: Actions,
  ) {
    this.#panel = OnDemand.from(actions, loadPanel, ({ DebuggerPanel }) => new DebuggerPanel(page, actions));
  }

  show(place: Place, settings: Settings, engine: Engine | undefined): void {
    if (!showsDebugger(place, settings)) return;
    if (this.#panel.part) this.#panel.part.show(settings, engine);
    else this.#panel.use(this.actions.redraw);
  }

  /** Opens the shaders among the files, and returns the others. */
  takeShaders(dropped: Dropped[]): Dropped[] {
    const isOpen = isDebugger(this.actions.place().slide);
    const isShader = (item: Dropped): item is File =>
      !isFolder(item) && (SHADER_FILE.test(item.name) || (isOpen && /\.txt$/i.test(item.name)));
    const shaders = dropped.filter(isShader);
    if (shaders.length > 0 && !isOpen) this.actions.set({ slide: DEBUGGER });
    if (shaders.length > 0) this.#panel.use((panel) => void panel.openFiles(shaders));
    return dropped.filter((it) => !isShader(it));
  }
}
