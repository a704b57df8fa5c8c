// A step's recipes as the one line that Ninja gives to `sh -c`. Other code can stand before and after that line.
import { paths } from "../../../templates/typescript/host/system.ts";
import { isShellWord, simpleWords } from "../../../templates/typescript/text/shell-words.ts";
import { onlyLoopsOverCalls } from "../../calls/shell/call-loops.ts";
import { hasRecipe, type GraphCommand, type GraphTarget } from "../../ir/graph.ts";
import { shellWord } from "../shell/quoting.ts";
import { actingCommands } from "./activity.ts";
import { RecipeEnvironment, type EnvironmentSetting } from "./environment.ts";
import { isCompile, withoutComment } from "./guesses.ts";
import { LateRecipes } from "./late-recipes.ts";
import { withoutSecrets } from "./secrets.ts";
import type { Node, Step, Steps } from "./steps.ts";

/** Linux takes at most 128 kB in one argument. */
const LONGEST = 30_000;

/** Without its continuations, if that means the same: inside single quotes and comments they are text. */
function onOneLine(text: string): string | undefined {
  if (!text.includes("\n")) return text;
  const joined = text.replace(/\\[^]|"(?:[^"\\]|\\[^])*"|'[^']*'/g, (piece) =>
    piece[0] === "'" ? piece : piece.replace(/\\[^]/g, (pair) => (pair === "\\\n" ? "" : pair)),
  );
  return /\n|(^|\s)#|\$\(.*'.*"|`/.test(joined) ? undefined : joined;
}

/** Whether a line is one program with its arguments and redirections, all of them complete. */
function needsNoSubshell(line: string): boolean {
  const unquoted = /['"\\]/.test(line) ? line.replace(/\\[^]|'[^']*'|"[^"\\`$]*"/g, "_") : line;
  if (/[;&|#`$(){}'"\\!]|<<|[<>]\s*$/.test(unquoted)) return false;
  const program = /^\s*([\w./+-]+)(\s|$)/.exec(line)?.[1];
  return program !== undefined && !isShellWord(program);
}

function inShell(text: string, shell: string[]): string {
  const isOrdinary = shell.length === 2 && shell[0] === "/bin/sh" && shell[1] === "-c";
  const mayBeDirect = isOrdinary || shell.join(" ") === "/bin/sh -ec";
  // make starts a simple command itself, so that echo is the program and not the shell's.
  const needsProgram = /^(echo|printf)\s/.test(text) && /\\|^\w+\s+-/.test(text);
  const line = onOneLine(withoutComment(text));
  if (isOrdinary && !needsProgram && line !== undefined && needsNoSubshell(line)) return line;
  if (mayBeDirect && simpleWords(text)) return `${needsProgram ? "env " : ""}${line ?? text}`;
  // In brackets, `$$` would be the shell around them.
  const fitsInBrackets = isOrdinary && line !== undefined && !/#|<<|\\$|\$\$/.test(line);
  return fitsInBrackets ? `( ${line} )` : [...shell, text].map(shellWord).join(" ");
}

/** One command, as code that behaves as make would run it. */
function asCode({ text, mayFail }: GraphCommand, shell: string[]): string {
  const code = inShell(text, shell);
  return mayFail ? `{ ${code} || true; }` : code;
}

export function stopCode(message: string): string {
  return `{ printf '%s\\n' ${shellWord(`${message}.  Stop.`)} >&2; false; }`;
}

export class CommandWriter {
  private readonly setting: EnvironmentSetting;
  private readonly environment: RecipeEnvironment;
  private readonly late: LateRecipes;
  private readonly steps: Steps;
  private batchCount = 0;

  constructor(steps: Steps, setting: EnvironmentSetting) {
    const { graph, helpers } = setting;
    this.steps = steps;
    this.setting = setting;
    this.environment = new RecipeEnvironment(setting);
    this.late = new LateRecipes({ graph, helpers, isPhony: (name) => steps.node(name).isPhony });
  }

  command(step: Step): string {
    const { rule, output, intermediates } = step;
    let code = rule.doubleColon && !output.isPhony ? this.doubleColon(step) : this.recipe(rule);
    if (intermediates) code = this.afterIntermediates(intermediates, code);
    return this.fitted(code, rule.name);
  }

  private recipe(rule: GraphTarget): string {
    const { at, error, deferred } = rule;
    const commands = actingCommands(rule, this.setting.graph);
    if (error !== undefined) return stopCode(`${at}: *** ${error}`);
    if (deferred) {
      const { command, exports } = this.environment.forLateRecipe(rule);
      return `${command} && MK2TS_EXPORTS=${shellWord(exports)} ${this.late.command(rule, deferred)}`;
    }
    if (commands.length === 0) return ":";
    const shell = rule.shell ?? this.setting.graph.shell;
    const code = commands.map((one) => this.inBatch(one, asCode(one, shell))).join(" && ");
    const body = withoutSecrets(code, this.environment.secretsOf(rule));
    return this.goesWithoutEnvironment(rule, body) ? body : `${this.environment.command(rule)} && ${body}`;
  }

  /** See templates/ninja/library/batches.sh. */
  private inBatch({ text }: GraphCommand, code: string): string {
    const { helpers, folder, isStandalone } = this.setting;
    if (isStandalone || !onlyLoopsOverCalls(text)) return code;
    const name = `records/batch-${++this.batchCount}`;
    for (const ending of ["-state", "-next"]) helpers.add(name + ending, { text: "" });
    const batch = shellWord(paths.resolve(folder, helpers.add(name, { text: "" })));
    return `( export MK2TS_BATCH=${batch} && : >"$MK2TS_BATCH-state" && ${code} )`;
  }

  /** A compilation database is of use only if its commands start with the compiler. */
  private goesWithoutEnvironment(rule: GraphTarget, body: string): boolean {
    if (!this.environment.isPlain(rule) || this.setting.level > 0) return false;
    return this.setting.isStandalone ? !/make|MAKE|MFLAGS|env\b/.test(body) : isCompile(body);
  }

  private afterIntermediates(intermediates: Step[], code: string): string {
    const files = intermediates.map(({ output }) => shellWord(output.file));
    const traps = `trap ${shellWord(`rm -f -- ${files.join(" ")}`)} EXIT; trap 'exit 130' HUP INT TERM`;
    const recipes = [...intermediates.map(({ rule }) => this.recipe(rule)), code];
    return `( ${traps}; ${recipes.map((recipe) => `( ${recipe} )`).join(" && ")} )`;
  }

  /** Each rule is weighed against the file as it was before any of them ran. */
  private doubleColon({ rules, output }: Step): string {
    const target = shellWord(output.file);
    const outdates = ({ file }: Node): string => `[ ! -e ${shellWord(file)} ] || [ ${shellWord(file)} -nt ${target} ]`;
    const tests: string[] = [];
    const runs = rules.filter(hasRecipe).map((rule, index) => {
      const needs = rule.prerequisites.map(this.steps.node);
      const recipe = `( ${this.recipe(rule)} )`;
      if (needs.length === 0 || needs.some(({ isPhony }) => isPhony)) return recipe;
      const isDue = [`[ ! -e ${target} ]`, ...needs.map(outdates)].join(" || ");
      tests.push(`_due${index}=; if ${isDue}; then _due${index}=1; fi; `);
      return `if [ -n "$_due${index}" ]; then ${recipe}; fi`;
    });
    return `{ ${tests.join("")}${runs.join(" && ")}; }`;
  }

  /** A line that Ninja can hold. */
  private fitted(code: string, name: string): string {
    if (code.length > LONGEST) return `. ${shellWord(this.setting.helpers.addScript(name, `${code}\n`))}`;
    if (!/[\n\r]/.test(code)) return code;
    const escaped = code.replaceAll("\\", "\\\\").replaceAll("\n", "\\n").replaceAll("\r", "\\r");
    return `eval "$(printf %b ${shellWord(escaped)})"`;
  }
}
