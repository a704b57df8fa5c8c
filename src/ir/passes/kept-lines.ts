// Recipes that read the makefile as data, as help targets do, need its lines once it is deleted.
import type { Flow } from "../flow.ts";
import type { Statement, Value } from "../program.ts";
import { isApply, outline, partsOf } from "../values.ts";
import { childrenOf, recipeOf, someValue, walk } from "../walk.ts";

const SEARCHES = /\b([ef]?grep|rg|[gmn]?awk|g?sed|perl|python[\d.]*|ruby)\b/;
const READS =
  /\b(cat|head|tail|wc|cut|sort|tr|node|cp|install|tar|zip|md5(sum)?|sha\d*sum|cksum|diff|cmp|test)\b|<|^\s*\.?\.?\/\S+|\[ -[ef]/;

/** Without recipes and the bodies of `define`, apart from their comments. */
function headings(text: string): string[] {
  const kept: string[] = [];
  let inDefine = false;
  let continued = false;
  for (const line of text.replace(/\n$/, "").split("\n")) {
    inDefine &&= !/^\s*endef\b/.test(line);
    const dropped: boolean = inDefine || continued || line.startsWith("\t");
    continued = dropped && line.endsWith("\\");
    if (!dropped || line.includes("#")) kept.push(line);
    else if (kept.at(-1) !== "\t") kept.push("\t");
    inDefine ||= /^\s*((override|export)\s+)*define\b/.test(line);
  }
  return kept;
}

/** The lines to keep of each makefile that some command reads. */
export function keptLines(
  body: Statement[],
  flow: Flow,
  makefiles: Map<string, string>,
): Record<string, string[]> | undefined {
  const through = (value: Value): Value[] => (isApply(value, "dir", "dirname", "shell") ? [] : childrenOf(value));
  const readsList = flow.search(
    (value) => typeof value !== "string" && value.kind === "variable" && value.name === "MAKEFILE_LIST",
    through,
  );
  const files = [...makefiles.keys()];
  const naming = (names: string[]): RegExp =>
    new RegExp(`(^|[\\s<"']|^/|\\./)(${names.map((name) => name.replace(/\W/g, "\\$&")).join("|")})($|[\\s"';|)])`);
  const namesAny = flow.text(naming(files));
  const searches = flow.text(SEARCHES);
  const reads = flow.text(READS);
  const looksForHeadings = flow.text(/#|\^\S*:|PHONY/);
  const kept = new Map<string, boolean>();
  const examine = (command: Value, prerequisites: Value = ""): void => {
    const uses = (names: string): boolean =>
      someValue(
        command,
        (one) =>
          typeof one !== "string" && one.kind === "variable" && one.name !== "" && names.includes(outline(one.name)),
      );
    const [first = ""] = partsOf(prerequisites);
    const inputs = uses("^+?")
      ? prerequisites
      : !uses("<")
        ? ""
        : typeof first === "string"
          ? (first.split(" ")[0] ?? "")
          : first;
    const all = readsList(command) || readsList(inputs);
    if (!(all || namesAny(command) || namesAny(inputs)) || !(searches(command) || reads(command))) return;
    const whole = !(searches(command) && looksForHeadings(command));
    for (const name of files)
      if (all || [command, inputs].some(flow.text(naming([name])))) kept.set(name, whole || !!kept.get(name));
  };
  walk(body, {
    statement: (statement) =>
      recipeOf(statement).forEach(({ value }) => examine(value, statement.kind === "rule" ? statement.needs : "")),
    value: (value) => {
      if (isApply(value, "shell", "shellLines")) examine(value.args[0] ?? "");
    },
  });
  const linesOf = (text: string, whole: boolean): string[] =>
    whole ? text.replace(/\n$/, "").split("\n") : headings(text);
  return kept.size === 0
    ? undefined
    : Object.fromEntries([...kept].map(([name, whole]) => [name, linesOf(makefiles.get(name) ?? "", whole)]));
}
