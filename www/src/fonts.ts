import greek from "../generated/greek.woff2";
import italic from "../generated/italic.woff2";
import sans from "../generated/sans.woff2";

let loading: Promise<unknown> | undefined;

/** A shadow root cannot declare fonts, so they join the document's under names of our own. */
export function loadFonts(): Promise<unknown> {
  const add = (family: string, url: string, descriptors: FontFaceDescriptors): Promise<FontFace> => {
    const font = new FontFace(family, `url("${new URL(url, import.meta.url)}")`, { display: "swap", ...descriptors });
    document.fonts.add(font);
    return font.load();
  };
  loading ??= Promise.allSettled([
    add("Tangent Lab Sans", sans, { weight: "400 700" }),
    add("Tangent Lab Italic", italic, { style: "italic" }),
    add("Tangent Lab Greek", greek, { style: "italic" }),
  ]);
  return loading;
}
