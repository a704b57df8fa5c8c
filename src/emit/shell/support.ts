// Prunes the shell runtime to what a script uses.
import { words } from "../../../templates/typescript/text/words.ts";
import type { Features } from "../../ir/features.ts";
import { readTemplates } from "../package-files.ts";

interface ShellFunction {
  comment: string;
  text: string;
}

let cached: Map<string, ShellFunction> | undefined;

export function runtimeFunctions(): Map<string, ShellFunction> {
  const definitions = (): RegExpExecArray[] => [
    ...[...readTemplates("shell").values()].join("\n").matchAll(/^((?:#.*\n)*)((\w+)\(\) \{\n[^]*?\n\})$/gm),
  ];
  return (cached ??= new Map(definitions().map(([, comment = "", text = "", name = ""]) => [name, { comment, text }])));
}

/** Decides `if uses x; then … fi`, `uses x && …` and `uses x || …`. A command goes on in lines that are indented more. */
function decide(lines: string[], features: Features): string[] {
  const kept: string[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? "";
    const [, indent = "", block, name = "", operator, rest = ""] =
      /^( *)(if )?uses (\w+)(?:; then| (&&|\|\|) (.*))$/.exec(line) ?? [];
    const wanted = features[name as keyof Features];
    if (wanted === undefined) kept.push(line);
    else if (block) {
      const end = lines.indexOf(`${indent}fi`, index);
      if (wanted)
        kept.push(
          ...decide(
            lines.slice(index + 1, end).map((inner) => inner.replace(/^ {2}/, "")),
            features,
          ),
        );
      index = end;
    } else if (wanted === (operator === "&&"))
      kept.push(indent + rest.replace(/^\{ ([^{}]*(?:\$\{[^}]*\}[^{}]*)*); \}$/, "$1"));
  }
  return kept;
}

function prune(text: string, features: Features): string {
  // What is left of a block or a function must hold a command.
  return decide(text.split("\n"), features)
    .join("\n")
    .replace(/((?:\{|then|else|do)\n)( *)(\}|else|fi|done)$/gm, "$1$2  :\n$2$3");
}

/** The runtime's own names start with `_`. Others are also plain words, so they count only where a command can stand. */
function referencesIn(code: string): string[] {
  const commands = code
    .replace(/^\s*#.*$/gm, "")
    .matchAll(
      /(?<![\w$])_[a-z_]+\b(?!=)|(?<=(?:^|[;&|({!)]|eval "|\b(?:then|else|do|from|if|elif|exported|overriding|privately|as_default|with_text "\$3"|as_template "\$2")) *)(?<!\w)[a-z_]+(?=[ ;\n])/gm,
    );
  return [...commands].map(([name]) => name);
}

/** The functions that `code` needs, directly or not. Those that it calls itself keep their comment. */
export function supportFor(code: string, features: Features): string {
  const functions = runtimeFunctions();
  const unquoted = code.replace(/^\s*#.*|'[^']*'|"(?:[^"\\]|\\[^])*"|\\./gm, "");
  const own = new Set(unquoted.match(/\w+/g));
  const [wanted, texts] = [new Set(own), new Map<string, string>()];
  for (const name of wanted) {
    const definition = functions.get(name);
    if (!definition || name === "uses") continue;
    texts.set(name, prune(definition.text, features));
    for (const other of referencesIn(texts.get(name) ?? "")) wanted.add(other);
  }
  return [...functions]
    .flatMap(([name, { comment }]) => (texts.has(name) ? `${own.has(name) ? comment : ""}${texts.get(name)}\n` : []))
    .join("\n");
}

/** The part of the runtime that people write tasks with. */
const FOR_OWNERS =
  words(`use get is_set assign lazy by_default append undefine overriding exported privately for_targets export_all
  export_variables unexport_variables origin flavor value call rule task run section include include_if_present vpath shell wildcard
  realpath abspath file info warning error subst patsubst substitute strip findstring filter filter_out sort word wordlist word_count
  firstword lastword dir notdir suffix basename addprefix addsuffix join`);

/** The support code of a runner, in which what is left out refuses. */
export function supportForScript(code: string, features: Features, whole: boolean): string {
  const support = supportFor([code, "main", ...(whole ? FOR_OWNERS : ["_left_out"])].join("\n"), features);
  const absent = FOR_OWNERS.filter((name) => !`\n${support}`.includes(`\n${name}() {`));
  if (absent.length === 0) return support;
  return `${support}\n_left_out ${absent.join(" ").replace(/(.{100}\S*) /g, "$1 \\\n  ")}\n`;
}
