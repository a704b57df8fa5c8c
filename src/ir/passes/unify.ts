// One makefile, as it was recorded for several that include it, made into one list of statements.
import type { Assign, Case, Statement } from "../program.ts";
import { isApply } from "../values.ts";
import { statementsOf } from "../walk.ts";

/** Where one has such a field and the other lacks it, the one that has it serves both. */
const OPTIONAL = new Set(["variable", "source", "multiline", "helpName"]);

class Different extends Error {}

/** A copy whose locals are numbered from 0, without the lines of the makefile. */
function renumbered<Code>(code: Code, calleeName: (name: string) => string): Code {
  const numbers = new Map<string, number>();
  const rename = (name: string): string => {
    if (!numbers.has(name)) numbers.set(name, numbers.size);
    return name.replace(/#\d+$/, `#${numbers.get(name)}`);
  };
  const copy = (node: unknown): unknown => {
    if (Array.isArray(node)) return node.map(copy);
    if (typeof node !== "object" || node === null || (node as Statement).kind === "shared") return node;
    const fields: Record<string, unknown> = Object.fromEntries(
      Object.entries(node).map(([key, value]) => [key, copy(value)]),
    );
    const { kind, name, local, parameters, at, template } = fields;
    if (typeof local === "string") fields.local = rename(local);
    if (Array.isArray(parameters)) fields.parameters = parameters.map(rename);
    if (kind === "local" || kind === "constant") fields.name = rename(String(name));
    if (kind === "invoke" || kind === "function") fields.name = calleeName(String(name));
    if (at !== undefined && !template) fields.at = "";
    return fields;
  };
  return copy(code) as Code;
}

/** Gives the functions of several programs the same name where they do the same. */
export class FunctionNames {
  private readonly byCode = new Map<string, string>();

  rename(body: Statement[]): void {
    const declarations = new Map(statementsOf(body, "function").map((one) => [one.name, one]));
    const names = new Map<string, string>();
    const nameOf = (old: string): string => {
      const declaration = declarations.get(old);
      const known = names.get(old);
      if (known !== undefined || !declaration) return known ?? old;
      const hint = old.replace(/#\d+$/, "");
      // A function that calls itself meets this.
      names.set(old, hint);
      const code = JSON.stringify(renumbered(declaration, nameOf));
      const name = this.byCode.get(code) ?? `${hint}#${1e9 + this.byCode.size}`;
      this.byCode.set(code, name);
      names.set(old, name);
      return name;
    };
    const named = new Set([...declarations.values(), ...statementsOf(body, "invoke")]);
    const renames = [...named].map((one) => ({ one, name: nameOf(one.name) }));
    for (const { one, name } of renames) one.name = name;
  }
}

/** A copy in which nothing tells for which includer it was recorded. */
export function comparable<Code extends Statement | Statement[]>(code: Code): Code {
  return renumbered(code, (name) => name);
}

/** Only some includers use a template as one. Its text and its guard together serve all. */
function unifyTemplates(one: Assign, other: Assign): Assign {
  const [text, second] = [one, other].filter(({ value }) => !isApply(value, "compiled"));
  const tags = new Set([one, other].filter(({ template }) => template).map(({ at }) => at));
  if (one.name !== other.name || tags.size > 1) throw new Different();
  const guard = { template: true, at: [...tags].join() };
  if (!text) return one;
  return second ? (unifyFields({ ...one, ...guard }, { ...other, ...guard }) as Assign) : { ...text, ...guard };
}

/** From folders of different depths a file has different names. A runner takes only the ones in its own settings. */
function unifyCases(one: Case[], other: Case[]): Case[] {
  const areModules = [...one, ...other].every(({ body }) => body.length === 1 && body[0]?.kind === "shared");
  if (!areModules) return unifyNodes(one, other) as Case[];
  const byKey = new Map(one.map((known) => [known.key, known]));
  for (const next of other) byKey.set(next.key, unifyNodes(byKey.get(next.key) ?? next, next) as Case);
  return [...byKey.values()];
}

function unifyFields(one: object, other: object): object {
  const left = new Map(Object.entries(one));
  const right = new Map(Object.entries(other));
  const fields = [...new Set([...left.keys(), ...right.keys()])].map((key) => {
    if (key === "cases" && left.get("kind") === "include" && right.get("kind") === "include")
      return [key, unifyCases(left.get(key), right.get(key))];
    const mayLack = OPTIONAL.has(key) && (left.get(key) === undefined || right.get(key) === undefined);
    return [key, mayLack ? (left.get(key) ?? right.get(key)) : unifyNodes(left.get(key), right.get(key))];
  });
  return Object.fromEntries(fields);
}

function unifyNodes(one: unknown, other: unknown): unknown {
  if (one === other) return one;
  if (Array.isArray(one) && Array.isArray(other) && one.length === other.length)
    return one.map((item, index) => unifyNodes(item, other[index]));
  if (typeof one !== "object" || typeof other !== "object" || !one || !other || Array.isArray(one))
    throw new Different();
  const pair = [one, other] as [Assign, Assign];
  const areTemplates = pair.every(({ kind }) => kind === "assign") && pair.some(({ template }) => template);
  if ("path" in one) throw new Different();
  return areTemplates ? unifyTemplates(...pair) : unifyFields(one, other);
}

/** Statements that do for both, if there are such. */
export function unify(one: Statement[], other: Statement[]): Statement[] | undefined {
  try {
    return unifyNodes(one, other) as Statement[];
  } catch (problem) {
    if (problem instanceof Different) return undefined;
    throw problem;
  }
}
