import type { Engine } from "../../build/engine.ts";
import type { Runner } from "../../command-line/runner.ts";
import { fs, paths } from "../../host/system.ts";
import { encode } from "../../text/bytes.ts";
import type { ShellCommand } from "../../variables/shell.ts";
import { HelpLines } from "./lines.ts";

const SHELL_TOKEN = /[|;&(`]|>+\s*\S*|\$\(|(?:'[^']*'|"[^"$]*"|\\.|[^\s<>'"|;&()`])+/gs;
const BEFORE_A_PROGRAM = /^([|;&(`]|\$\(|do|then)$/;
const MEANS_ANOTHER_FILE = /\bmake\b[^|;&]* (-f|-\w+f |--(make)?file )|\b(git|cd)\s/;
const PRINTS_FILE_NAMES = /\b([ef]?grep|wc|\w+sum|g?awk(?=[^]*FILENAME))\b/g;

/** A shell function in a program's place, which changes its output by a script for sed. */
function withRenames(program: string, renames: string): string {
  const printing = `[ -z "$_o" ] || printf '%s\\n' "$_o" | LC_ALL=C sed '${renames}'`;
  return `${program}() { _o=$(command ${program} "$@"); set -- $?; ${printing}; return "$1"; }; `;
}

/** Lets a command read a deleted makefile, as help targets do, by pointing it at the lines that were kept. */
export function helpPart({ engine, runner }: { engine: Engine; runner: Runner }) {
  const { keptLines } = runner.settings;
  const copies = new Map<string, string>();
  let folder = "";
  let help: HelpLines | undefined;

  function linesOf(name: string): string[] {
    if (runner.settings.helpLine === undefined) return keptLines?.[name] ?? [];
    help ??= new HelpLines(runner.settings, engine.rules.described);
    return help.of(name);
  }

  function copyOfKeptLines(word: string): string | undefined {
    const name = paths.relative(runner.home, engine.files.resolve(word));
    if (!keptLines || !Object.hasOwn(keptLines, name) || engine.files.stat(word)) return undefined;
    if (copies.has(name)) return copies.get(name);
    folder ||= fs.mkdtempSync(runner.call.host.signals.scratch.path("kept-"));
    const copy = paths.join(folder, name.replaceAll("../", ""));
    fs.mkdirSync(paths.dirname(copy), { recursive: true });
    fs.writeFileSync(
      copy,
      encode(
        linesOf(name)
          .map((line) => `${line}\n`)
          .join(""),
      ),
    );
    copies.set(name, copy);
    return copy;
  }

  function redirect(command: ShellCommand): void {
    if (MEANS_ANOTHER_FILE.test(command.text)) return;
    const hasFunctions = /\b(ba|da|k|z)?sh\b/.test(command.shell.join(" "));
    let program = "";
    let renames = "";
    const redirected = command.text.replace(SHELL_TOKEN, (token) => {
      program = BEFORE_A_PROGRAM.test(token) ? "" : program || token;
      const word = token.replace(/^(["'])(.*)\1$/s, "$2");
      const copy = /^(echo|printf|dirname|basename)$/.test(program) ? undefined : copyOfKeptLines(word);
      if (!copy) return token;
      if (hasFunctions && /^[\w./-]+$/.test(word)) renames += `s|${copy}|${word}|g;`;
      return token.replace(word, () => copy);
    });
    // The names that programs print must be the ones that were written.
    const naming = new Set(renames ? command.text.match(PRINTS_FILE_NAMES) : []);
    command.text = [...naming].map((name) => withRenames(name, renames)).join("") + redirected;
  }

  if (keptLines) engine.shell.adjustments.unshift(redirect);
  return {
    /** A task's description, for a text of the shell in double quotes, or in single ones. */
    about(name: string, quotes?: "single"): string {
      const rules = engine.targets.byName.get(name)?.declarations.map(({ rule }) => rule) ?? [];
      const about = rules.findLast((rule) => rule.about)?.about ?? "";
      return quotes ? about.replaceAll("'", "'\\''") : about.replace(/["$`\\]/g, "\\$&");
    },
  };
}
