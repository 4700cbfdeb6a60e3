import { TangentLab } from "./element";

export type { ProbeResult, SlideSummary } from "./element";
export { TangentLab };

if (!customElements.get("tangent-lab")) customElements.define("tangent-lab", TangentLab);

declare global {
  interface HTMLElementTagNameMap {
    "tangent-lab": TangentLab;
  }
}
