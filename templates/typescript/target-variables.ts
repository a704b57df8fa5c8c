import { names } from "./files.ts";
import { target, type Target } from "./rules.ts";
import { splitPattern, stemOf } from "./text.ts";
import { assign, exportable, globals, nested, run, type Modifiers, type Text, type Variable } from "./variables.ts";

export type Scope = Map<string, Variable>;

interface PatternAssignment {
  pattern: [string, string?];
  length: number;
  apply: (scope: Scope) => void;
}

export const patternAssignments: PatternAssignment[] = [];

const sharedScopes = new WeakSet<Scope>();

/** Runs `work` where the given scopes come before the global one. */
export function inScopes<T>(scopes: Scope[], own: number, work: () => T): T {
  const { scopes: outer, own: outerOwn } = nested;
  nested.scopes = [...scopes, globals];
  nested.own = own;
  try {
    return work();
  } finally {
    nested.scopes = outer;
    nested.own = outerOwn;
  }
}

function assignIn(scope: Scope, name: string, operator: string, value: Text, modifiers: Modifiers): void {
  inScopes([scope], 1, () => assign(name, operator, value, { ...modifiers, for: undefined, scope }));
  const [own, global] = [scope.get(name), globals.get(name)];
  // Each statement decides these anew, even a `?=` that only finds the global variable.
  const exported = modifiers.export || (!own && name in process.env ? false : undefined);
  if (exported === false) exportable.add(name);
  Object.assign(own ?? global ?? {}, { exported, private: modifiers.private });
  if (own && global && /^(command line|environment override)$/.test(global.origin) && own.origin !== "override")
    Object.assign(own, { parts: [...global.parts], lazy: global.lazy, origin: global.origin, inherits: false });
}

export function assignForTargets(name: string, operator: string, value: Text, modifiers: Modifiers): void {
  const owners = names(modifiers.for ?? "");
  // Where the result cannot differ, targets that had the same variables go on sharing them.
  const successors = owners.length > 4 && (typeof value === "string" || operator === "=") && new Map<unknown, Scope>();
  for (const written of owners) {
    const pattern = splitPattern(written);
    if (pattern[1] !== undefined) {
      const fixed = operator === ":=" ? run(value) : value;
      const apply = (scope: Scope): void => assignIn(scope, name, operator, fixed, modifiers);
      patternAssignments.push({ pattern, length: written.length, apply });
      continue;
    }
    const owner = target(pattern[0]);
    const old = owner.variables;
    owner.variables = (successors && successors.get(old)) || undefined;
    if (owner.variables) continue;
    const copies = [...(old ?? [])].map(([key, one]): [string, Variable] => [key, { ...one, parts: [...one.parts] }]);
    owner.variables = old && !successors && !sharedScopes.has(old) ? old : new Map(copies);
    assignIn(owner.variables, name, operator, value, modifiers);
    if (successors) sharedScopes.add(successors.set(old, owner.variables).get(old)!);
  }
}

function ownScopes(owner: Target): Scope[] {
  if (patternAssignments.length === 0) return owner.variables ? [owner.variables] : [];
  if (!owner.scopes) {
    const matching = patternAssignments.filter(({ pattern }) => stemOf(pattern, owner.name));
    const scope: Scope = new Map();
    for (const { apply } of matching.sort((a, b) => a.length - b.length)) apply(scope);
    owner.scopes = [...(owner.variables ? [owner.variables] : []), ...(scope.size > 0 ? [scope] : [])];
  }
  return owner.scopes;
}

/** Runs `work` with the variables of a target and of the targets that asked for it. */
export function withVariablesOf<T>(owner: Target, work: () => T): T {
  const scopes: Scope[] = [];
  for (let at: Target | undefined = owner; at; at = at.parent)
    if (at.variables || patternAssignments.length > 0) scopes.push(...ownScopes(at));
  return inScopes(scopes, ownScopes(owner).length, work);
}
