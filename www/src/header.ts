// The bar at the top: the contents, the back end and the way to the sandbox.
import type { Actions } from "./actions";
import { menu } from "./controls";
import { course, lessons, type Place, SANDBOX, type Settings, text } from "./course";
import { makeDialog } from "./dialog";
import { button, icon, make, withMarkup } from "./dom";
import type { Backend } from "./engine";

function backendName(backend: string | undefined): string {
  return course.backend.options.find(([value]) => value === backend)?.[1] ?? text("no-gpu-short");
}

export class Header {
  readonly element: HTMLElement;
  readonly #chapter = make("span", { class: "chapter" });
  readonly #backend: HTMLSelectElement;
  readonly #noGpu = make("option", { value: "none", disabled: "" }, text("no-gpu-short"));
  readonly #links = new Map<string, HTMLButtonElement>();

  constructor(actions: Actions) {
    const link = (id: string, title: string): HTMLElement => {
      const go = (): void => {
        contents.close();
        actions.set({ slide: id, step: "1" });
      };
      const element = button({ class: "quiet" }, go, title);
      this.#links.set(id, element);
      return element;
    };
    const chapters = course.chapters.map(({ title, slides }, index) => {
      const links = lessons.filter(({ id }) => slides.includes(id)).map((slide) => link(slide.id, slide.title));
      return make("section", {}, make("h3", {}, `${index + 1}. ${title}`), ...links);
    });
    const contents = makeDialog("contents", text("contents"), make("nav", {}, ...chapters));

    // The menu shows the back end that is drawing, which need not be the one asked for.
    const options = course.backend.options.filter(([value]) => value !== "auto");
    this.#backend = menu({ ...course.backend, options }, actions).element;
    this.#backend.append(this.#noGpu);

    this.element = make(
      "header",
      {},
      make("strong", {}, text("name")),
      button(
        { class: "quiet open-contents", "aria-label": text("contents") },
        () => contents.showModal(),
        icon("menu"),
        this.#chapter,
      ),
      withMarkup(make("span", { id: "label-backend", hidden: "" }), course.backend.label),
      this.#backend,
      link(SANDBOX, text("sandbox")),
      contents,
    );
  }

  show({ slide }: Place, backend: Backend | undefined): void {
    this.#chapter.textContent =
      course.chapters.find(({ slides }) => slides.includes(slide.id))?.title ?? text("contents");
    for (const [id, link] of this.#links) link.setAttribute("aria-current", String(id === slide.id));
    this.#backend.value = backend ?? "";
    this.#noGpu.hidden = backend !== "none";
  }
}

/** Tells the user when the back end they named is not the one drawing. */
export function fallbackNotices({ backend: wanted }: Settings, used: Backend): string[] {
  if (wanted === "auto" || wanted === used || used === "none") return [];
  return [text("fell-back", { wanted: wanted ?? "", used: backendName(used) })];
}
