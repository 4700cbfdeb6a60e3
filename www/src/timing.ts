// Times the view's shader on the user's own GPU.
import type { Engine } from "./engine";
import type { View } from "./view";

const FRAMES = ["vertex", "polar", "polar-table"];
const ROUNDS = 5;
/** Timers are coarse, so a fast GPU draws many frames for each reading. */
const SHORTEST_BATCH_MS = 25;
const LONGEST_BATCH = 512;

/** The median milliseconds for a frame with each source of the tangent frame. The settings stay as they were. */
export function timeFrames(engine: Engine, view: View): number[] {
  const { frame: before = "vertex" } = engine.lab.get();
  const batch = (frame: string, count: number): number => {
    engine.lab.set([["frame", frame]]);
    const start = performance.now();
    view.drawToCompletion(engine, count);
    return performance.now() - start;
  };
  // The first frame of each also builds its pipeline.
  for (const frame of FRAMES) batch(frame, 1);
  let count = 1;
  while (count < LONGEST_BATCH && batch("vertex", count) < SHORTEST_BATCH_MS) count *= 2;
  // Taking turns spreads any drift in the machine's speed over all three.
  const rounds = Array.from({ length: ROUNDS }, () => FRAMES.map((frame) => batch(frame, count) / count));
  engine.lab.set([["frame", before]]);
  return FRAMES.map((_, index) => rounds.map((round) => round[index] ?? 0).sort((a, b) => a - b)[ROUNDS >> 1] ?? 0);
}
