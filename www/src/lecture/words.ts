import strings from "../../generated/editor.json";
import { fill, type Values } from "../language/format";
import { translation } from "../language/translation";

/** From `editor.txt`, and a few from `compiler.txt`. */
export function say(key: string, values: Values = {}): string {
  return fill((translation.tools?.editor ?? (strings as Record<string, string>))[key] ?? key, values);
}
