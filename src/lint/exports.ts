// The lint about exported variables, which make 4.4 gives to `$(shell)` and make 4.3 does not.
import type { Engine } from "../../templates/typescript/build/engine.ts";
import { parseExpression, walkExpression } from "../syntax/expression.ts";
import type { Position } from "../syntax/position.ts";
import type { Finding } from "./outline.ts";
import { setsInShell, shellText } from "./recipes.ts";

const READ_BY_SHELL = /(?:\$\{?|\bprintenv )([A-Za-z_]\w*)/g;

/** The commands of a line's `$(shell)` calls, or of its `!=`. */
function commandsIn(line: string): string[] {
  const assigned = /^(?:export |override )*[\w.-]+\s*!=(.*)/s.exec(line)?.[1];
  const commands = assigned === undefined ? [] : [shellText(parseExpression(assigned))];
  walkExpression(line.includes("shell") ? parseExpression(line) : "", (node) => {
    if (typeof node !== "string" && node.kind === "call" && node.name === "shell")
      commands.push(shellText(node.args[0] ?? ""));
  });
  return commands;
}

function isExportedByMakefile({ variables, exports }: Engine, name: string): boolean {
  const { origin, exported = exports.all } = variables.globals.get(name) ?? {};
  return exported && (origin === "file" || origin === "override");
}

export function lintExportsInShell(line: string, at: Position, engine: Engine): Finding[] {
  return commandsIn(line).flatMap((command) => {
    const names = [...command.matchAll(READ_BY_SHELL)].map(([, name = ""]) => name);
    const name = names.find((one) => isExportedByMakefile(engine, one) && !setsInShell(command, one));
    if (!name) return [];
    return {
      id: "export-in-shell",
      at,
      message: `this command sees the exported '${name}' from make 4.4 on, but not in make 4.3 or in the output`,
      hint: `Write $(${name}), or start the command with ${name}='$(${name})';`,
    };
  });
}
