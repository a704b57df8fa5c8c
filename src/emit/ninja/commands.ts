// A target's recipe as the one line that Ninja gives to `sh -c`.
import { paths } from "../../../templates/typescript/host/system.ts";
import { simpleWords } from "../../../templates/typescript/text/shell-words.ts";
import type { Environment, GraphCommand, GraphTarget } from "../../ir/graph.ts";
import { shellWord } from "../shell/quoting.ts";
import type { Unit } from "./edge.ts";
import type { Helpers } from "./helpers.ts";

/** Linux takes at most 128 kB in one argument. */
const LONGEST = 30_000;

export function callsMake(text: string): boolean {
  return text.includes("ake") ? /(^|[\s;&|(`"'=])make($|[\s;&|)`"'])/.test(text) : /\$\{?MAKE\b/.test(text);
}

/** Without its continuations, if that means the same: inside single quotes and comments they are text. */
function onOneLine(text: string): string | undefined {
  if (!text.includes("\n")) return text;
  const joined = text.replace(/\\[^]|"(?:[^"\\]|\\[^])*"|'[^']*'/g, (piece) =>
    piece[0] === "'" ? piece : piece.replace(/\\[^]/g, (pair) => (pair === "\\\n" ? "" : pair)),
  );
  return /\n|(^|\s)#|\$\(.*'.*"|`/.test(joined) ? undefined : joined;
}

/** One command, as code that behaves as make would run it. `alone` says that nothing else shares its shell. */
function asCode({ text, mayFail }: GraphCommand, shell: string[], alone: boolean): string {
  const ordinary = shell.length === 2 && shell[0] === "/bin/sh" && shell[1] === "-c";
  const plainShell = ordinary || shell.join(" ") === "/bin/sh -ec";
  const needsProgram = /^(echo|printf)\s/.test(text) && /\\|^\w+\s+-/.test(text);
  const simple =
    plainShell && (!alone || mayFail || needsProgram || text.length > LONGEST) && simpleWords(text) !== undefined;
  const line = ordinary || simple ? onOneLine(text) : undefined;
  const inline = line !== undefined && (simple || (alone && !mayFail) || !/#|<<|\\$/.test(line));
  // make starts a simple command itself, so that echo is the program and not the shell's.
  const code = simple
    ? `${needsProgram ? "env " : ""}${line ?? text}`
    : !inline
      ? [...shell, text].map(shellWord).join(" ")
      : alone && !mayFail
        ? line
        : `( ${line} )`;
  return mayFail ? `{ ${code} || true; }` : code;
}

/** A newline in one exported value would send every command to a script, where `compdb` cannot see it. */
function wordOnOneLine(value: string): string {
  if (!value.includes("\n") || value.endsWith("\n")) return shellWord(value);
  return `"$(printf %b ${shellWord(value.replaceAll("\\", "\\\\").replaceAll("\n", "\\n"))})"`;
}

export function environmentCode(environment: Environment): string {
  const entries = Object.entries(environment).filter(([name]) => /^[A-Za-z_]\w*$/.test(name));
  const set = entries.flatMap(([name, value]) => (value === null ? [] : `${name}=${wordOnOneLine(value)}`));
  const unset = entries.flatMap(([name, value]) => (value === null ? name : []));
  return (set.length > 0 ? `export ${set.join(" ")}; ` : "") + (unset.length > 0 ? `unset ${unset.join(" ")}; ` : "");
}

export class CommandWriter {
  /** The code for each unit's exports, which most of its commands start with. */
  readonly exports = new Set<string>();
  private readonly helpers: Helpers;
  /** The folder that Ninja runs in. */
  private readonly top: string;
  private readonly common = new Map<Unit, string>();

  constructor(helpers: Helpers, top: string) {
    this.top = top;
    this.helpers = helpers;
  }

  /** make's own variables are given only to a command that could look at them. */
  private prologue(unit: Unit, target: GraphTarget, text: string): string {
    const recursive = callsMake(text);
    const ownVariables =
      recursive || text.includes("MAKE") || text.includes("MFLAGS") || /(^|\s)(print)?env\b/.test(text);
    const known = !ownVariables && !target.environment && this.common.get(unit);
    if (typeof known === "string") return known;
    const { MAKEFLAGS, MFLAGS, ...others } = { ...unit.inherited, ...unit.graph.environment, ...target.environment };
    // Ninja does not echo commands, so neither do sub-makes.
    const quiet = recursive && typeof MAKEFLAGS === "string" && !/^\w*s/.test(MAKEFLAGS) ? `s${MAKEFLAGS}` : MAKEFLAGS;
    delete others.MAKELEVEL;
    const own: Environment = ownVariables
      ? { MAKEFLAGS: quiet ?? null, MFLAGS: MFLAGS ?? null, MAKELEVEL: String(unit.level + 1) }
      : {};
    const withMake = recursive ? `PATH="$PWD/${this.helpers.makeFolder()}:$PATH"; ` : "";
    const exports = environmentCode(others);
    if (!target.environment) this.exports.add(exports);
    const code =
      exports +
      environmentCode(own) +
      withMake +
      (unit.folder && `cd ${shellWord(unit.folder.replace(/^-/, "./-"))} || exit; `);
    if (!ownVariables && !target.environment) this.common.set(unit, code);
    return code;
  }

  /** The recipe, or the given part of it. `closed` asks for code that other code can follow. */
  recipe(unit: Unit, target: GraphTarget, commands = target.commands, closed = false): string {
    if (target.error !== undefined)
      return `{ echo ${shellWord(`${target.at}: *** ${target.error}.  Stop.`)} >&2; false; }`;
    if (!commands) return this.deferred(unit, target);
    const shell = target.shell ?? unit.graph.shell;
    const [only] = commands;
    const alone = commands.length === 1 && !closed;
    const body =
      only && commands.length === 1
        ? asCode(only, shell, alone)
        : commands.map((command) => asCode(command, shell, false)).join(" && ") || ":";
    const code =
      (body.includes("mkdir") ? withoutNinjasFolder(unit, target, commands) : "") +
      this.prologue(unit, target, body) +
      body;
    return closed && code !== body ? `( ${code} )` : code;
  }

  private deferred(unit: Unit, target: GraphTarget): string {
    const script = this.helpers.recipeScript(target, unit.graph);
    const mentionsMake = /\bmake\b/.test(JSON.stringify(target.deferred)) ? "make " : "";
    const fromUnit = paths.relative(paths.resolve(this.top, unit.folder), paths.resolve(this.top, script));
    return `( ${this.prologue(unit, target, mentionsMake)}sh ${shellWord(fromUnit)} )`;
  }

  /** A line that Ninja can hold: long ones and those with newlines go to a file. */
  fitted(code: string, output: string): string {
    return code.length > LONGEST || /[\n\r]/.test(code)
      ? `sh ${shellWord(this.helpers.commandScript(code, output))}`
      : code;
  }
}

/** Ninja makes an output's folder first, which a plain `mkdir` in the recipe would then fail on. */
function withoutNinjasFolder(unit: Unit, target: GraphTarget, commands: GraphCommand[]): string {
  const made = commands
    .flatMap(({ text }) => [...text.matchAll(/\bmkdir\s+([^;&|]*)/g)])
    .flatMap(([, args = ""]) => (/(^|\s)-\w*p/.test(args) ? [] : args.split(/\s+/)));
  const folders: string[] = [];
  for (
    let folder = paths.dirname(target.name);
    !/^[./]$/.test(folder) && !folder.endsWith("..");
    folder = paths.dirname(folder)
  )
    folders.push(folder);
  const last = folders.findLastIndex((folder) =>
    made.some((name) => paths.normalize(`${name.replace(/["']/g, "")}/`) === `${folder}/`),
  );
  return last < 0
    ? ""
    : `rmdir ${folders
        .slice(0, last + 1)
        .map((folder) => shellWord(paths.join(unit.folder, folder)))
        .join(" ")} 2>/dev/null; `;
}
