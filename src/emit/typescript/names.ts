// The names that an owner's code may give to things of its own.
import { OWNER_NAMES } from "./parts.ts";
import { AUTOMATIC_NAMES } from "./values.ts";

const KEYWORDS = `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`;

/** The names of the frame around the statements, and the globals that it uses. */
const FRAME = ["make", "tasks", "settings", "supportCode", "module", "exports", "require", "process", "String"];

export const RESERVED_NAMES = [...KEYWORDS.split(/\s+/), ...FRAME, ...OWNER_NAMES, ...AUTOMATIC_NAMES.values()];

export function camelCase(words: string[]): string {
  return words.map((word, index) => (index === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1))).join("");
}
