// Where the lab is hosted, and links that restore its settings.
import { courseUrls, savedLectureIn } from "./course-address";

let script: URL | undefined;

/** The entry point says where it was loaded from. */
export function setScriptUrl(url: string): void {
  script = URL.canParse(url) ? new URL(url) : undefined;
}

/** False in the single file. */
export function hasScriptFile(): boolean {
  return script?.pathname.endsWith(".js") ?? false;
}

export function query(assignments: Iterable<[string, string]>): string {
  return `?${new URLSearchParams([...assignments])}`.replaceAll("%2C", ",");
}

/** Whether the lab is a page of its own, and not in a frame. */
export function fillsWindow(host: HTMLElement): boolean {
  return host.hasAttribute("standalone") && window.top === window;
}

/** Changes the address without adding to the history. */
export function replaceAddress(address: string): void {
  try {
    history.replaceState(null, "", address);
  } catch {
    // Some browsers let no sandboxed frame change its address.
  }
}

/** The page that opens a lab. Undefined when a bundler has moved the script and no `home` is given. */
export function home(host: HTMLElement): URL | undefined {
  const given = host.getAttribute("home");
  if (given !== null && URL.canParse(given, document.baseURI)) return new URL(given, document.baseURI);
  // A `srcdoc`, `data:` or `blob:` frame has no address that a link could lead to.
  if (host.hasAttribute("standalone") && /^(https?|file):$/.test(location.protocol))
    return new URL(location.pathname, location.href);
  return script && /\/tangent-lab(-inline)?\.js$/.test(script.pathname) ? new URL("index.html", script) : undefined;
}

/** The value of `course` for a link to `page`. Undefined unless the slides are on that page's origin. */
function coursePaths(host: HTMLElement, page: URL): string | undefined {
  const urls = courseUrls(host);
  if (urls.length === 0 || urls.some(({ origin }) => origin !== page.origin)) return undefined;
  return urls.map(({ pathname, search }) => pathname + search).join(",");
}

export function linkTo(host: HTMLElement, settings: Record<string, string>): string | undefined {
  const page = home(host);
  const course = page && coursePaths(host, page);
  return page && new URL(query(Object.entries({ ...(course && { course }), ...settings })), page).href;
}

/** Whether the link would show something else than this slide on another computer. */
export function lacksSlide(
  host: HTMLElement,
  link: string | undefined,
  { own }: { own?: { isLocal: boolean } },
): boolean {
  if (!own) return false;
  if (own.isLocal || link === undefined) return true;
  // A saved lecture has its slides inside the page that the link leads to.
  const isInPage = savedLectureIn(host) !== null && !host.hasAttribute("home");
  return !isInPage && !new URL(link).searchParams.has("course");
}
