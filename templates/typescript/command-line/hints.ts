import type { Engine } from "../build/engine.ts";
import { BUILT_IN_RULES, BUILT_IN_VARIABLES } from "../text/built-ins.ts";
import { closest } from "../text/spelling.ts";
import { isMakesOwn } from "./listing.ts";
import { codeMatches, ownerFiles } from "./owner-files.ts";

const COMPUTED_READ = /\b(lookUp|reexpand|compileText)\(|(\b(get|isSet|call|value|origin|flavor)\(|\bv\[)\s*[^\s"']/;

function holdsWord(text: string, word: string): boolean {
  return new RegExp(`(?<!\\w)${word.replace(/\W/g, "\\$&")}(?!\\w)`).test(text);
}

/** Points out a variable on the command line that looks like a slip of the hand. Make it before the tasks are read. */
export class Hints {
  private readonly known: Set<string>;
  private readonly asked = new Set<string>();
  /** Texts outside the owner's code that can name variables. */
  private readonly texts: string[] = [];
  private readonly typed: string[] = [];
  private doubtful: { name: string; meant: string }[] = [];
  private readonly engine: Engine;

  constructor(engine: Engine, { assignments, inputs }: { assignments: string[]; inputs: string[] }) {
    this.engine = engine;
    this.known = new Set(inputs);
    for (const assignment of assignments) {
      const [, name = "", value = ""] = /^\s*(.*?)\s*[:+?!]*=(.*)$/s.exec(assignment) ?? [];
      if (!isMakesOwn(name) && !/^[VG]PATH$/.test(name) && !this.typed.includes(name)) this.typed.push(name);
      if (value.includes("$")) this.texts.push(value);
    }
    engine.variables.asked = this.asked;
    engine.onAssign.push((name, { value, origin }) => {
      if (origin !== "default") this.known.add(name);
      if (typeof value !== "string" && value.source) this.texts.push(value.source);
    });
  }

  /** Call it once the tasks are read. Where they work names out, only the end of the run shows what they read. */
  giveEarly(script: string): void {
    const known = [...this.known].filter((name) => !isMakesOwn(name));
    for (const name of this.typed.filter((one) => !this.known.has(one))) {
      const meant = known.find((one) => one.toLowerCase() === name.toLowerCase()) ?? closest(name, known);
      if (meant) this.doubtful.push({ name, meant });
    }
    if (this.doubtful.length === 0) return;
    const files = ownerFiles(script);
    const builtIn = [...BUILT_IN_VARIABLES, ...BUILT_IN_RULES].flat();
    const text = [...files.map(({ code }) => code), ...this.texts, ...builtIn].join("\n");
    this.doubtful = this.doubtful.filter(({ name }) => !holdsWord(text, name));
    if (!codeMatches(files, COMPUTED_READ)) this.giveRemaining();
  }

  giveRemaining(): void {
    for (const { name, meant } of this.doubtful.splice(0))
      if (!this.asked.has(name)) this.engine.run.complain(`nothing here reads '${name}'. Did you mean '${meant}'?`);
  }
}
