// What tells Ninja that its file is out of date: makefiles by their times, and other inputs by a script.
import type { Files } from "../../../templates/typescript/host/files.ts";
import { paths } from "../../../templates/typescript/host/system.ts";
import { words } from "../../../templates/typescript/text/words.ts";
import { environmentStatements } from "../../ir/freeze.ts";
import type { Observation } from "../../ir/graph.ts";
import type { Statement } from "../../ir/program.ts";
import { apply, perform } from "../../ir/values.ts";
import { printFunction, scriptFor } from "../shell/index.ts";
import { shellWord } from "../shell/quoting.ts";
import { environmentCode } from "./commands.ts";
import { pathIn, type Edges, type Unit } from "./edge.ts";
import type { Helpers } from "./helpers.ts";

export interface Regeneration {
  makefiles: string[];
  /** The edge that looks at the other inputs, and touches `stamp` if one changed. With no `watched`, it always runs. */
  check?: { command: string; stamp: string; watched?: string[] };
  command: string;
}

/** The folders whose times change when a pattern's matches do. */
function foldersOf(disk: Files, pattern: string): string[] {
  const folder = paths.dirname(pattern);
  if (!/[*?[]/.test(folder)) return disk.stat(folder) ? [folder] : [folder, ...foldersOf(disk, folder)];
  return [...disk.glob(`${folder}/`), ...foldersOf(disk, folder)];
}

export function regeneration(units: Unit[], edges: Edges, helpers: Helpers): Regeneration {
  const makefiles = new Set<string>();
  const watched = new Set<string>();
  const checks: string[] = [];
  const seen = new Set<string>();
  let always = false;
  for (const unit of units) {
    const observations: Observation[] = [...unit.graph.observations];
    for (const name of unit.graph.makefiles) {
      if (edges.disk.stat(pathIn(unit, name))) makefiles.add(pathIn(unit, name));
      else observations.push({ function: "wildcard", argument: name, result: "" });
    }
    const fresh = observations.filter(
      (one) => !seen.has(JSON.stringify([unit.folder, one])) && seen.add(JSON.stringify([unit.folder, one])),
    );
    for (const one of fresh) {
      always ||= one.function !== "wildcard" || one.argument.includes("~");
      if (!always)
        for (const pattern of words(one.argument))
          for (const folder of foldersOf(edges.disk, pathIn(unit, pattern)))
            watched.add(pathIn({ folder: "" }, folder));
    }
    if (fresh.length > 0) checks.push(checkOf(unit, fresh, checks.length, helpers));
  }
  const command = `sh ${helpers.folder}/mk2ts.sh refresh ${helpers.folder}/conversion.json`;
  if (checks.length === 0) return { makefiles: [...makefiles], command };
  const stamp = helpers.add("inputs-changed", "");
  const script = [
    "# Looks whether a $(shell) or $(wildcard) result differs from the one that the Ninja file was made with.",
    "# Right after a regeneration it does not, so that a value that never settles cannot cause a loop.",
    `[ ! -e ${helpers.folder}/fresh ] || exec rm ${helpers.folder}/fresh`,
    `. ${helpers.folder}/support.sh`,
    ...checks.map((check) => `${check} >/dev/null 2>&1 </dev/null || exec touch ${stamp}`),
  ];
  always ||= [...watched].some((folder) => edges.making(folder));
  return {
    makefiles: [...makefiles],
    command,
    check: {
      command: `sh ${helpers.add("check-inputs.sh", `${script.join("\n")}\n`)}`,
      stamp,
      watched: always ? undefined : [...watched],
    },
  };
}

function checkOf(unit: Unit, observations: Observation[], index: number, helpers: Helpers): string {
  const body: Statement[] = observations.map(({ function: name, argument, result }) =>
    perform("assume", apply(name === "!=" ? "shellLines" : name, argument), result, ""),
  );
  const all = [...environmentStatements({}, unit.graph.shell), ...body];
  const code = `${printFunction(scriptFor(all), `inputs${index}`, all)}(${environmentCode(unit.inherited)}cd ${shellWord(unit.folder || ".")} && run_alone inputs${index})`;
  helpers.needSupport(code);
  return code;
}
