import type { Settings } from "./course";
import type { Lab } from "./engine";

/** What the parts of the page may do on the user's behalf. */
export interface Actions {
  set(settings: Settings): void;
  savePicture(): void;
  /** Times the shaders of three tangent frames, for the diagram to show. */
  timeFrames(): void;
  /** Changes the lab directly, as a drag does. */
  edit(change: (lab: Lab) => void): void;
}
