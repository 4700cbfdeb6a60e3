// Whose a key is: a control's, the lab's, or that of the page around the lab.
import { comesFrom } from "./dom";
import type { Page } from "./page";

const PAGE_KEYS: Record<string, 1 | -1> = { PageDown: 1, PageUp: -1 };
const SIDE_ARROWS: Record<string, 1 | -1> = { ArrowRight: 1, ArrowLeft: -1 };
const ALL_ARROWS: Record<string, 1 | -1> = { ...SIDE_ARROWS, ArrowDown: 1, ArrowUp: -1 };
const TYPES = 'input[type="text"], textarea, select';

/** Whether the focused control has a use for this key. None needs the clicker's own two. */
function isControlsOwn(event: KeyboardEvent): boolean {
  if (comesFrom(event, "dialog")) return true;
  if (event.key in PAGE_KEYS) return comesFrom(event, ".listing");
  if (event.key in ALL_ARROWS) return comesFrom(event, "input, select, .listing, .script, .handle, .view");
  if (event.key === "Home" || event.key === "End") return comesFrom(event, "input, select, .listing");
  return comesFrom(event, event.key === " " ? `button, ${TYPES}` : TYPES);
}

function isFree(event: KeyboardEvent): boolean {
  return !(event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || isControlsOwn(event));
}

/** The way that the key steps, if it does. Outside a presentation, space and the upright arrows scroll. */
export function stepFor(event: KeyboardEvent, isPresenting: boolean): 1 | -1 | undefined {
  if (!isFree(event)) return undefined;
  if (isPresenting && event.key === " ") return event.shiftKey ? -1 : 1;
  return PAGE_KEYS[event.key] ?? (isPresenting ? ALL_ARROWS : SIDE_ARROWS)[event.key];
}

/** Steps, or uses a presenter's tool. Returns whether the key did either. */
export function takeKey(event: KeyboardEvent, { presenter, stepper }: Page): boolean {
  const direction = stepFor(event, presenter.isPresenting);
  if (direction && presenter.isBlackedOut) presenter.setBlackout(false);
  else if (direction) stepper.move(direction);
  else if (!(presenter.isPresenting && isFree(event) && presenter.press(event.key))) return false;
  event.preventDefault();
  return true;
}

/** For a lab inside another page, which hears keys only while the focus is in it. */
export function listenAsGuest(host: HTMLElement, lab: { page: Page }, signal: AbortSignal): void {
  const onKey = (event: KeyboardEvent): void => {
    const { page } = lab;
    const isInDeck = host.closest(".reveal") !== null;
    const isTaken = page.presenter.isPresenting && !isInDeck && takeKey(event, page);
    // The page cannot see into the shadow root, so it would act on a slider's arrows too.
    if (isTaken || isControlsOwn(event)) event.stopPropagation();
    // A slider would jump on the clicker's keys, on their way to the deck.
    else if (isInDeck && event.key in PAGE_KEYS) event.preventDefault();
  };
  host.shadowRoot?.addEventListener("keydown", onKey as EventListener, { signal });
}
