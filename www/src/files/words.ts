import strings from "../../generated/files.json";
import { fill } from "../language/format";
import { translation } from "../language/translation";

/** From `files.txt`. */
export function say(key: string, values: Record<string, string> = {}): string {
  return fill((translation.tools?.files ?? (strings as Record<string, string>))[`page.${key}`] ?? key, values);
}
