// A configuration tool writes its whole file anew for one changed option, or for only the date in a comment. That needs
// a conversion only in the stages that use the option. templates/ninja/settings.awk keeps the same lines.
import type { Asked } from "../../evaluate/asked.ts";
import { isShellName } from "./environment.ts";

const COMMENT = /^#.*[^\\]$/;
const SETTING = /^(#.*|[ \t]*|\w+ *[:?+]?=.*)$/;
/** It expands nothing, and neither make itself nor the check has a use for such a name. */
const PLAIN_SETTING = /^(?!MAKE|LC_)([A-Za-z][A-Za-z0-9]*_\w*) *:?=[^$]*$/;

/** An exact form: comments, and assignments of one line each. */
export function holdsOnlySettings(bytes: Buffer): boolean {
  if (bytes[0] !== "#".charCodeAt(0)) return false;
  const text = bytes.toString("latin1");
  return text.endsWith("\n") && !/\\\n|[\0\r]/.test(text) && text.split("\n").every((line) => SETTING.test(line));
}

/** Which variables a stage has used. */
export class SettingNames {
  /** Empty if any variable may count. */
  private readonly uses = new Map<string, "used" | "unused">();

  constructor({ variables, assigned, usesAnyVariable }: Asked, { exported }: { exported: Iterable<string> | "all" }) {
    if (exported === "all" || usesAnyVariable || variables.has(".VARIABLES")) return;
    for (const name of assigned) this.uses.set(name, "unused");
    for (const name of [...variables, ...exported]) this.uses.set(name, "used");
  }

  text(): string {
    const named = [...this.uses].filter(([name]) => isShellName(name) && name.includes("_"));
    return named.map(([name, use]) => `${use} ${name}\n`).join("");
  }

  linesThatCount(files: Buffer[]): Buffer {
    const linesOf = (bytes: Buffer): string[] => bytes.toString("latin1").split("\n").slice(0, -1);
    const lines = files.flatMap((bytes) => ["file", ...linesOf(bytes).filter((line) => this.counts(line))]);
    return Buffer.from(`${lines.join("\n")}\n`, "latin1");
  }

  private counts(line: string): boolean {
    const name = PLAIN_SETTING.exec(line)?.[1];
    return name === undefined ? !COMMENT.test(line) : this.uses.get(name) !== "unused";
  }
}
