// The panels that an engine draws, and the previews that stand in for them while there is none.

import type { PreviewData } from "../../generated/types";
import { layoutSize, make, withSizesHeld } from "../base/dom";
import type { Actions } from "../engine/actions";
import type { DragPacer } from "../engine/drag-pacer";
import type { Engine } from "../engine/engine";
import { CodePanel } from "../features/lesson/code-panel";
import { Inspector } from "../features/lesson/inspector";
import type { Settings, Step } from "../model/course";
import type { Place } from "../model/slide-set";
import { DiagramPanel } from "../widgets/diagram-panel";
import { changesScene, Preview } from "../widgets/preview";
import { View } from "../widgets/view";
import type { Layout } from "./layout";

export class Pictures {
  readonly view: View;
  readonly diagram: DiagramPanel;
  readonly inspector: Inspector;
  readonly code: CodePanel;
  readonly preview: Preview;
  /** An ordinary slide or a page of a PDF, in the place of all other panels. */
  readonly pageBox = make("div", { class: "page-box" });
  /** Resolves when that is drawn. */
  painted: Promise<void> = Promise.resolve();
  #paintedFor = "";
  #step: Step | undefined;

  constructor(actions: Actions, pace: DragPacer, onPreview: () => void, ownsWheel: () => boolean) {
    this.view = new View(actions, pace, ownsWheel);
    this.diagram = new DiagramPanel(actions);
    this.inspector = new Inspector(this.view);
    this.code = new CodePanel(actions);
    this.preview = new Preview(this.view.element, this.diagram.element, onPreview);
  }

  /** The step's preview, if there is no GPU and it has arrived. Otherwise this starts to fetch it. */
  requestPreview(place: Place, engine: Engine | undefined, isNarrow: boolean): PreviewData | undefined {
    return !engine || engine.backend === "none" ? this.preview.request(place, isNarrow) : undefined;
  }

  /** For a drag, which has no time to lay the page out again after each change. */
  withSizesHeld(work: () => void): void {
    withSizesHeld([this.view.element, this.view.overlay, this.diagram.figure.svg, this.inspector.element], work);
  }

  show(place: Place, settings: Settings, engine: Engine | undefined, layout: Layout): void {
    this.#paint(place.step, settings);
    this.diagram.show(place.step, engine, layout.diagramZoom);
    if (engine) {
      this.view.show(engine, layout.zoom);
      if (!layout.has("exercising")) this.inspector.show(engine);
      this.code.show(settings, () => engine.lab.listing(...this.view.pixelSize(engine)));
      this.preview.hideDiagram();
    } else this.preview.showDiagram(changesScene(place, settings, engine));

    if (!engine || engine.backend === "none")
      this.preview.showPicture(changesScene(place, settings, engine), !engine && this.view.isLoading, layout.zoom);
    // The preview is closer to the right picture than a frame with a stand-in for a map is.
    else if (!engine.lab.isWaiting()) this.preview.hidePicture();
  }

  #paint(step: Step, settings: Settings): void {
    const { painter } = step;
    const room = painter ? [layoutSize(this.pageBox), devicePixelRatio, settings["type-size"]].join() : "";
    if (step === this.#step && room === this.#paintedFor) return;
    this.#step = step;
    this.#paintedFor = room;
    if (painter) this.painted = painter.paint(this.pageBox);
    else this.pageBox.replaceChildren();
  }
}
