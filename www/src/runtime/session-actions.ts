// What the page's buttons and handles do to a session.
import { text } from "../course/course";
import { download } from "../share/download";
import type { Actions } from "./actions";
import type { Engine } from "./engine";
import type { Listener, Session } from "./session";
import { timeFrames } from "./timing";

export function makeActions(session: Session, listener: Listener): Actions {
  const warned = new Set<string>();
  const notify = (message: string): void => session.page.notify(message);
  const attempt = (work: (engine: Engine) => unknown): void =>
    void session.withEngine(work).catch((error: Error) => notify(error.message));
  return {
    settings: () => session.settings,
    place: () => session.place,
    set: (settings) => {
      if (settings.lang) session.language.insist();
      session.mayAnimate ||= settings.animate === "on";
      session.changeForUser(() => session.set(Object.entries(settings)));
    },
    edit: (change) => session.changeForUser(() => session.engine && change(session.engine.lab)),
    withEngine: (work) => session.withEngine(work),
    notify,
    warnOnce: (message) => {
      // After the frame, whose own notices would replace it.
      if (!warned.has(message)) attempt(() => session.page.notices.add([message]));
      warned.add(message);
    },
    redraw: () => session.redraw(),
    report: (result) => listener.checked(result),
    toggleFiles: () => session.files.togglePanel(),
    toggleEditor: () => session.ownSlides.toggleEditor(),
    savePicture: () =>
      attempt(async (engine) => {
        const { technique, mesh, material } = session.settings;
        download(await session.page.view.picture(engine), `${technique}-${mesh}-${material}.png`, notify);
      }),
    timeFrames: () =>
      attempt((engine) => {
        if (!engine.screen) throw new Error(text("nothing-to-time"));
        const { view } = session.page;
        engine.lab.setFrameTimes(new Float32Array(timeFrames(engine, view.pixelSize(engine))));
        view.invalidate();
        session.redraw();
      }),
  };
}
