// Keeps the chosen deck and the ink in step with the files of many slides that are dropped.
import { CHOICES } from "../../base/storage/keys";
import { keep, recall } from "../../base/storage/store";
import type { Actions } from "../../engine/actions";
import { WHOLE_COURSE } from "../../model/deck";
import { InkStore } from "../../model/ink";
import type { SlideSet } from "../../model/slide-set";
import { followInDeck, newIds, type Pages } from "./corrections";

function pagesOf({ slides }: SlideSet, file: string): Pages {
  return slides.flatMap(({ id, own }): Pages => (own?.file === file && id !== file ? [[id, own.search.words]] : []));
}

/** Call it before the slides change. Call what it returns afterwards, with the ids of the files that were dropped. */
export function noteArrangement(host: HTMLElement, actions: Actions): (files: string[]) => void {
  const earlier = actions.place().set;
  const chosen = actions.settings().deck;
  return (files) => {
    let deck = chosen;
    for (const file of files) {
      const before = pagesOf(earlier, file);
      const after = pagesOf(actions.place().set, file);
      const ids = newIds(before, after);
      const oldIds = before.map(([id]) => id);
      new InkStore(host).follow(oldIds, ids);
      if (deck !== WHOLE_COURSE) deck = followInDeck(deck, before, after, ids);
    }
    if (deck === chosen) return;
    if (recall(CHOICES.deck()) === chosen) keep(CHOICES.deck(), deck);
    actions.set({ deck });
  };
}
