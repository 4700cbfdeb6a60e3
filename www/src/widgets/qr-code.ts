import { makeSvg } from "../base/dom";
import { lazyImport } from "../base/lazy-import";
import { say } from "./tool-words";

/** The blank border that a scanner needs, in modules. */
const QUIET_ZONE = 4;

export const loadQrEncoder = lazyImport(() => import("uqr"));

/** Rejects if the link is too long. */
export async function qrCode(link: string): Promise<SVGSVGElement> {
  const { data, size } = (await loadQrEncoder()).encode(link, { border: QUIET_ZONE, ecc: "M" });
  const modules = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")));
  return makeSvg(
    "svg",
    { viewBox: `0 0 ${size} ${size}`, role: "img", "aria-label": say("share-qr"), "shape-rendering": "crispEdges" },
    makeSvg("path", { fill: "#fff", d: `M0 0h${size}v${size}H0z` }),
    makeSvg("path", { fill: "#000", d: modules.join("") }),
  );
}
