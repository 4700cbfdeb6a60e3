// Connects the features that bring content into a lab: a lecturer's slides and homework, and the user's textures and model.
// A drop may hold both, and a slide may name the user's files.

import type { Dropped } from "../base/folders";
import type { Actions } from "../engine/actions";
import type { Engine } from "../engine/engine";
import { HeldFiles } from "../engine/held-files";
import { saveWork } from "../features/exercises/entry";
import type { ImportController } from "../features/files/import-controller";
import { HomeworkEntry } from "../features/homework/entry";
import { OwnSlides } from "../features/lecture/entry";
import type { LectureOwner } from "../features/lecture/owner";
import type { Settings } from "../model/course";
import type { Place } from "../model/slide-set";
import { OnDemand } from "../widgets/on-demand";
import { loadExtras } from "./load-extras";

export class OwnContent {
  readonly held = new HeldFiles();
  readonly slides: OwnSlides;
  readonly homework: HomeworkEntry;
  readonly importer: OnDemand<ImportController>;

  constructor(
    host: HTMLElement,
    actions: Actions,
    lab: Pick<LectureOwner, "root" | "languageArrived" | "replaceSlides">,
  ) {
    this.slides = new OwnSlides(
      host,
      {
        ...lab,
        userFiles: () => this.importer.part?.sources ?? [],
        showsStepFiles: () => this.held.areTheSteps,
        loadUserFiles: (files) => this.importer.use((importer) => void importer.loadAssets(files, false, false)),
        drop: (files) => this.drop(files),
      },
      actions,
    );
    this.homework = new HomeworkEntry(host, { root: lab.root, saveWork: () => saveWork(actions) }, actions);
    const owner = { root: lab.root, held: this.held, takeSlides: this.slides.take.bind(this.slides) };
    this.importer = OnDemand.from(actions, loadExtras, ({ ImportController }) => new ImportController(owner, actions));
  }

  drop(dropped: Dropped[]): void {
    this.importer.use((importer) => importer.drop(dropped));
  }

  /** Call it before the page is laid out. */
  show(place: Place, settings: Settings, engine: Engine | undefined): void {
    this.held.follow(place.step, engine);
    this.slides.show(place, settings, engine);
    this.homework.show();
    this.importer.part?.panel.showSettings(settings);
  }

  /** The page has been made anew. */
  followLanguage(): void {
    this.importer.part?.remakePanel();
    this.slides.followLanguage();
  }
}
