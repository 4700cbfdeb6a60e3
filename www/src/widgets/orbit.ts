// Turns pointers, the wheel and keys on the 3D view into orbits, zooms and clicks.

import { comesFrom, type IconName, iconButton, make, type Point } from "../base/dom";
import { text } from "../base/text";
import { ARROW_KEYS } from "./figure";

export interface OrbitTarget {
  orbit(azimuthDegrees: number, elevationDegrees: number): void;
  zoom(factor: number): void;
  press(event: MouseEvent): void;
  click(event: MouseEvent): void;
  /** Whether the wheel is ours without the view having focus. */
  ownsWheel(): boolean;
}

const DEGREES_PER_PIXEL = 0.35;
const DEGREES_PER_KEY = 4;
const ZOOM_KEYS: Record<string, number> = { "+": 0.9, "=": 0.9, "-": 1 / 0.9 };
/** A press that strays less than this many pixels is a click. */
const CLICK_SLACK = 5;

function distance([ax, ay]: Point, [bx, by]: Point): number {
  return Math.hypot(ax - bx, ay - by);
}

export function listenForOrbit(view: HTMLElement, target: OrbitTarget): void {
  const pointers = new Map<number, Point>();
  let mayBeClick = false;

  view.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || comesFrom(event, "button")) return;
    view.setPointerCapture(event.pointerId);
    target.press(event);
    pointers.set(event.pointerId, [event.clientX, event.clientY]);
    mayBeClick = pointers.size === 1;
  });

  view.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    const now: Point = [event.clientX, event.clientY];
    if (!before || (mayBeClick && distance(before, now) < CLICK_SLACK)) return;
    // The first move of a swipe arrives before the browser has decided to scroll the page with it.
    const isUpright = Math.abs(now[1] - before[1]) > Math.abs(now[0] - before[0]);
    if (mayBeClick && isUpright && event.pointerType === "touch" && getComputedStyle(view).touchAction !== "none")
      return;
    mayBeClick = false;
    pointers.set(event.pointerId, now);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) target.zoom(Math.max(distance(before, other), 1) / Math.max(distance(now, other), 1));
    else target.orbit((before[0] - now[0]) * DEGREES_PER_PIXEL, (now[1] - before[1]) * DEGREES_PER_PIXEL);
  });

  view.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && mayBeClick) target.click(event);
  });
  view.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));

  const onWheel = (event: WheelEvent): void => {
    if (!target.ownsWheel() && !view.matches(":focus-within")) return;
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 33 * event.deltaY;
    // A pinch on a trackpad arrives as a wheel with Ctrl held.
    target.zoom(Math.exp(pixels * (event.ctrlKey ? 0.005 : 0.001)));
  };
  view.addEventListener("wheel", onWheel, { passive: false });

  view.addEventListener("keydown", (event) => {
    const direction = ARROW_KEYS[event.key];
    const factor = ZOOM_KEYS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (direction) target.orbit(direction[0] * DEGREES_PER_KEY, -direction[1] * DEGREES_PER_KEY);
    else if (factor) target.zoom(factor);
    else return;
    event.preventDefault();
  });
}

/** The same moves for those who can click but not drag. They fold away behind one button. */
export function cameraButtons(target: OrbitTarget): HTMLElement {
  const turn = 3 * DEGREES_PER_KEY;
  const moves: [IconName, string, () => void][] = [
    ["back", "left", () => target.orbit(-turn, 0)],
    ["next", "right", () => target.orbit(turn, 0)],
    ["up", "up", () => target.orbit(0, turn)],
    ["down", "down", () => target.orbit(0, -turn)],
    ["plus", "in", () => target.zoom(0.8)],
    ["minus", "out", () => target.zoom(1.25)],
  ];
  const list = make(
    "span",
    { hidden: "" },
    ...moves.map(([name, key, move]) => iconButton(name, text(`camera-${key}`), move)),
  );
  const toggle = iconButton("orbit", text("camera"), () => {
    list.hidden = !list.hidden;
    toggle.setAttribute("aria-expanded", String(!list.hidden));
  });
  toggle.setAttribute("aria-expanded", "false");
  return make("div", { class: "camera" }, list, toggle);
}
