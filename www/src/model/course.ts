// The compiled slides. Their types are generated from Rust's. Labels, prose and formulas are HTML.
import outline from "../../generated/outline.json";
import type * as Types from "../../generated/types";
import type { ExerciseSummary, SearchEntry, SettingName, Settings } from "../../generated/types";
import { text } from "../base/text";

export type {
  Assignments,
  Chapter,
  Control,
  ExerciseSummary,
  Question,
  SettingName,
  Settings,
  Typed,
} from "../../generated/types";
export type SliderControl = Types.Control & { kind: "slider" };
export type ChoiceControl = Types.Control & { kind: "choice" };

/** Draws an ordinary slide, or a page of a PDF, as large as fits a box. */
export interface Painter {
  paint(box: HTMLElement): Promise<void>;
  /** Printing cannot wait, so a page of a PDF has only its text unless `prepare` has run. */
  paintNow(box: HTMLElement): void;
  /** Resolves with the function that frees what it has made. */
  prepare?(): Promise<() => void>;
}

export interface Step extends Types.Step {
  painter?: Painter;
  /** What the file readers have made of its `files`. */
  pieces?: Uint8Array[];
}

export interface Slide extends Types.Slide {
  steps: [Step, ...Step[]];
  /** Its words and controls have not arrived yet. */
  isOutline?: boolean;
  /** Which of the chapter files has them. Only a built-in slide has one. */
  textFile?: number;
  /** Only on a lecturer's slide, which the book and the previews do not have. */
  own?: {
    /** The id of the file that it comes from. A deck's file has many slides. */
    file: string;
    /** Its reading and its glossary entries, as HTML. */
    reading: string;
    /** False if that has only the entries. */
    hasReading: boolean;
    /** It was dropped or edited here, so no link leads to this text. */
    isLocal: boolean;
    termIds: string[];
    search: SearchEntry;
  };
}

export interface Course extends Types.Course {
  slides: [Slide, ...Slide[]];
  backend: ChoiceControl;
  layout: ChoiceControl;
  technique: ChoiceControl;
}

/** The built-in course, in the page's language. A lab shows its own `SlideSet`. */
export const course = outline as unknown as Course;

export function isBuiltIn(id: string): boolean {
  return course.slides.some((slide) => slide.id === id);
}

export function exerciseSlideId({ id }: ExerciseSummary): string {
  return `exercise-${id}`;
}

/** Undefined unless the slide is an exercise. */
export function exerciseOn(slide: Slide): ExerciseSummary | undefined {
  return course.exercises.find((exercise) => exerciseSlideId(exercise) === slide.id);
}

export const settingNames = ["slide", "step", "deck", "lang", ...Object.keys(course.defaults)] as SettingName[];

export function isSettingName(name: string): name is SettingName {
  return (settingNames as string[]).includes(name);
}

/** Whether the setting belongs to the page, and so outlasts a change of slide. */
export function isPageSetting(name: string): boolean {
  return (course.pageSettings as string[]).includes(name);
}

/** For a name that is known only at run time, such as a control's. */
export function settingCalled(settings: Partial<Settings>, name: string): string | undefined {
  return settings[name as SettingName];
}

export function isSame(one: Settings, other: Settings): boolean {
  return one === other || settingNames.every((name) => one[name] === other[name]);
}

export function backendName(backend: string | undefined): string {
  return course.backend.options.find(([value]) => value === backend)?.[1] ?? text("no-gpu-short");
}
