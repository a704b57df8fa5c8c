// What the small programs print with which recipes work out names, such as automake's `echo … | sed …`.
import { orNothing, paths } from "../../templates/typescript/host/system.ts";
import { isKnown, UNKNOWN } from "./words.ts";

const SUBSTITUTION = /\s*s([^\w\s\\])((?:\\.|(?!\1)[^\\])*)\1((?:\\.|(?!\1)[^\\])*)\1(g?)\s*(?:;|$)/gy;

/** Nothing for a basic regular expression that JavaScript might read in another way. */
function expressionOf(basic: string, flags: string): RegExp | undefined {
  if (/\[[:=.]|\[\^?\]|\[[^\]]*\\|\\[a-z<>]/i.test(basic)) return undefined;
  const source = basic.replace(/\[[^\]]*\]|\\?[(){}+?|]|\\./g, (piece) => {
    if (/^[(){}+?|]$/.test(piece)) return `\\${piece}`;
    return /^\\[(){}+?|]$/.test(piece) ? piece.slice(1) : piece;
  });
  return orNothing(() => new RegExp(source, flags));
}

function replacementOf(written: string): string {
  return written.replace(/\\(\d)|\\(.)|[&$]/g, (piece, group, sign) => {
    if (group) return `$${group}`;
    return piece === "&" ? "$&" : (sign ?? piece).replace("$", "$$$$");
  });
}

/** Only for scripts of nothing but `s` commands. */
function sed(args: string[], input: string): string {
  const scripts = args.filter((arg) => arg !== "-e");
  const script = scripts.join(";");
  const commands = [...script.matchAll(SUBSTITUTION)];
  if (!isKnown(input) || commands.map(([text]) => text).join("") !== script) return UNKNOWN;
  let lines = input.replace(/\n$/, "").split("\n");
  for (const [, , basic = "", replacement = "", flags = ""] of commands) {
    const expression = expressionOf(basic, flags);
    if (!expression || /\\[a-z0]/i.test(replacement)) return UNKNOWN;
    lines = lines.map((line) => line.replace(expression, replacementOf(replacement)));
  }
  return `${lines.join("\n")}\n`;
}

function printf([format = "", ...values]: string[]): string {
  if (!/[%\\]/.test(format)) return format;
  if (format === "%s") return values.join("");
  return format === "%s\\n" ? `${values.join("\n")}\n` : UNKNOWN;
}

/** Nothing for a program that is not one of them. */
export function printedBy(
  [program, ...args]: string[],
  { folder, input }: { folder: string; input: string },
): string | undefined {
  const [first = "", second] = args;
  // Shells differ over echo's flags and escapes.
  if (program === "echo")
    return /^-[neE]+$/.test(first) || args.join("").includes("\\") ? UNKNOWN : `${args.join(" ")}\n`;
  if (program === "printf") return printf(args);
  if (program === "pwd") return `${folder}\n`;
  if (!args.every(isKnown)) return undefined;
  if (program === "sed") return sed(args, input);
  if (first.startsWith("-")) return undefined;
  if (program === "dirname") return `${paths.dirname(first)}\n`;
  return program === "basename" ? `${paths.basename(first, second)}\n` : undefined;
}
