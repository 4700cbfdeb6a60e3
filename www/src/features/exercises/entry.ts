// The buttons that lead to exercises. The editor, the checker and the dialog for saved work load on first use.

import { button, make } from "../../base/dom";
import type { Dropped } from "../../base/folders";
import { text } from "../../base/text";
import type { Actions } from "../../engine/actions";
import type { Engine } from "../../engine/engine";
import { course, exerciseOn, exerciseSlideId, type Settings } from "../../model/course";
import type { Place } from "../../model/slide-set";
import type { Feature, PageParts } from "../../widgets/feature";
import { lazily, OnDemand, placed } from "../../widgets/on-demand";
import type { ExercisePanel } from "./panel";
import type { WorkDialog } from "./work-dialog";

export const loadChecker = lazily(() => import("./checker"));
export const loadPanel = lazily(() => import("./panel"));
const loadWorkDialog = lazily(() => import("./work-dialog"));

type Finder = typeof import("./submissions");

/** Downloads the student's work as a file. */
export function saveWork({ notify }: Actions): void {
  loadWorkDialog().then(
    ({ saveStoredWork }) => saveStoredWork(notify),
    (error: Error) => notify(error.message),
  );
}

export function showsExercise({ slide }: Place, { layout }: Settings): boolean {
  return exerciseOn(slide) !== undefined && layout !== "view";
}

export class Exercises implements Feature {
  /** One for each exercise. A lesson shows those that belong to it. */
  readonly links: HTMLButtonElement[];
  /** Holds the panel, once there is one. */
  readonly slot = make("div", { class: "exercise-slot" });
  readonly #panel: OnDemand<ExercisePanel>;
  readonly #dialog: OnDemand<WorkDialog>;

  constructor(
    page: PageParts,
    private readonly actions: Actions,
  ) {
    const { host, root } = page;
    this.#panel = OnDemand.from(actions, loadPanel, ({ ExercisePanel }) => new ExercisePanel(page, this.slot, actions));
    this.#dialog = OnDemand.from(actions, loadWorkDialog, ({ WorkDialog }) =>
      placed(root, new WorkDialog(host, actions)),
    );
    this.links = course.exercises.map((exercise) => {
      const place = course.exercises.filter(({ slide }) => slide === exercise.slide).indexOf(exercise);
      const open = (): void => actions.set({ slide: exerciseSlideId(exercise) });
      return button({ title: exercise.title }, open, text("exercise") + (place > 0 ? ` ${place + 1}` : ""));
    });
  }

  show(place: Place, settings: Settings, engine: Engine | undefined): void {
    for (const [index, link] of this.links.entries())
      link.hidden = course.exercises[index]?.slide !== place.slide.id || settings.layout === "figure";
    const exercise = showsExercise(place, settings) ? exerciseOn(place.slide) : undefined;
    if (this.#panel.part) this.#panel.part.show(exercise?.id, settings, engine);
    else if (exercise) this.#panel.use(this.actions.redraw);
  }

  openWork(): void {
    this.#dialog.use((dialog) => dialog.open());
  }

  /** Resolves with whether the drop holds saved work, which is then checked as a class's. */
  async takeDrop(dropped: Dropped[], loadFinder: () => Promise<Pick<Finder, "submissionsIn">>): Promise<boolean> {
    // Whoever gets the drop next explains a failure.
    const found = await loadFinder()
      .then(({ submissionsIn }) => submissionsIn(dropped))
      .catch(() => undefined);
    if (found?.isWork) this.#dialog.use((dialog) => dialog.open(found));
    return found?.isWork ?? false;
  }
}
