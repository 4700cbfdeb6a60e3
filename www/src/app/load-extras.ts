import { lazily } from "../widgets/on-demand";

export type Extras = typeof import("./extras");

export const loadExtras = lazily(() => import("./extras"));
