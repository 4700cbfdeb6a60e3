// Where a lab's settings are: in its engine if it has one, and otherwise here until the next engine starts.
import { type Assignments, isPageSetting, type Settings } from "../model/course";
import { BUILT_IN, type Destination, type SlideSet } from "../model/slide-set";
import type { Engine, Lab } from "./engine";

function apply(
  lab: Lab,
  how: "open" | "set" | "change",
  asked: Assignments,
  { place, notices }: Destination,
): string[] {
  const ofSettings = lab[how]([...asked, ...place]);
  // `place` overrides the slide and the step that were asked for, so a bad one would get no notice.
  return [...notices, ...(place.length > 0 ? lab.check(asked) : ofSettings)];
}

export class SettingsStore {
  slides: SlideSet = BUILT_IN;
  /** What the next engine opens with. */
  pending: Assignments = [];
  /** What a link to the latest good state would hold. */
  link: Partial<Settings> = {};

  get(engine: Engine | undefined): Settings {
    return engine?.lab.get() ?? this.slides.expectedSettings(this.pending);
  }

  /** What the next engine opens with, its slide and step included. */
  opening(): Assignments {
    return [...this.pending, ...this.slides.destinationOfLink(this.pending).place];
  }

  /** Starts `lab` afresh from `pending`. Returns a notice for each bad setting. */
  open(lab: Lab): string[] {
    return apply(lab, "open", this.pending, this.slides.destinationOfLink(this.pending));
  }

  /** Returns a notice for each bad setting. */
  set(lab: Lab, assignments: Assignments, how: "set" | "change"): string[] {
    return apply(lab, how, assignments, this.slides.destinationOfChange(assignments, lab.get()));
  }

  /** Stays on the present step. The user's changes to its scene go if the step now starts from another. */
  replaceSlides(slides: SlideSet, engine: Engine | undefined): void {
    const settings = this.get(engine);
    const earlier = this.slides;
    this.slides = slides;
    if (!engine) return;
    const [before, after] = [earlier, slides].map((set) => {
      const { slide, step } = set.placeOf(settings);
      return JSON.stringify([slide.id, slide.settings, step.settings]);
    });
    this.pending = Object.entries(engine.lab.differences());
    if (before !== after) this.keepOnly(["slide", "step"]);
    this.giveSlidesTo(engine);
    // A slide or a step that has gone is no mistake of the user's, so the notices are dropped.
    engine.lab.open(this.opening());
  }

  /** Its lab must then be opened again. */
  giveSlidesTo(engine: Engine): void {
    if (engine.slides === this.slides.slides) return;
    engine.slides = this.slides.slides;
    engine.lab.replaceCourse(engine.slides);
    delete engine.studentCode;
  }

  /** Keeps a script's change for the next engine. It is not checked, since a lecturer's slides may still be loading. */
  add(assignments: Assignments): void {
    this.pending = [...this.pending, ...assignments];
  }

  /** Keeps the user's change for the next engine. A move to another slide drops the old slide's step and scene. */
  move(assignments: Assignments): void {
    const before = this.get(undefined);
    const change = [...assignments, ...this.slides.destinationOfChange(assignments, before).place];
    if (change.some(([name, value]) => name === "slide" && value !== before.slide)) this.keepOnly([]);
    this.add(change);
  }

  /** The page's own settings are always kept. */
  keepOnly(names: string[]): void {
    this.pending = this.pending.filter(([name]) => names.includes(name) || isPageSetting(name));
  }

  /** A lab that panicked while it was being changed can no longer be read. Trying must not count as a fault. */
  rescue(engine: Engine): Assignments {
    delete engine.onFault;
    try {
      return Object.entries(engine.lab.differences());
    } catch {
      return Object.entries(this.link);
    }
  }
}
