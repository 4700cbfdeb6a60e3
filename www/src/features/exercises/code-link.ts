// One exercise's code in a link. It goes after the #, which browsers do not send to the server.

export const CODE_HASH = "#code=";
/** As in `src/exercise/limits.rs`. */
export const MOST_CHARACTERS = 20_000;

export function hashFor(code: string): string {
  const bytes = Array.from(new TextEncoder().encode(code), (byte) => String.fromCharCode(byte));
  return CODE_HASH + btoa(bytes.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** The code in the hash of a link. Throws if the hash is damaged. */
export function codeIn(hash: string): string {
  const letters = atob(hash.slice(CODE_HASH.length).replaceAll("-", "+").replaceAll("_", "/"));
  return new TextDecoder("utf-8", { fatal: true }).decode(Uint8Array.from(letters, (letter) => letter.charCodeAt(0)));
}
