import { names } from "./files.ts";
import { target, type Target } from "./rules.ts";
import { splitPattern, stemOf } from "./text.ts";
import { assign, globals, nested, run, type Modifiers, type Text, type Variable } from "./variables.ts";

export type Scope = Map<string, Variable>;

interface PatternAssignment {
  pattern: [string, string?];
  length: number;
  apply: (scope: Scope) => void;
}

export const patternAssignments: PatternAssignment[] = [];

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

export function assignForTargets(name: string, operator: string, value: Text, modifiers: Modifiers): void {
  const how: Modifiers = { ...modifiers, for: undefined, scope: undefined };
  const apply = (scope: Scope, text: Text): void => {
    how.scope = scope;
    inScopes([scope], 1, () => assign(name, operator, text, how));
    const global = globals.get(name);
    if (
      global &&
      /^(command line|environment override)$/.test(global.origin) &&
      scope.get(name)?.origin !== "override"
    ) {
      Object.assign(scope.get(name) ?? {}, {
        parts: [...global.parts],
        lazy: global.lazy,
        origin: global.origin,
        inherits: false,
      });
    }
  };
  for (const owner of names(modifiers.for ?? "")) {
    const pattern = splitPattern(owner);
    const fixed = pattern[1] !== undefined && operator === ":=" ? run(value) : value;
    if (pattern[1] === undefined) apply((target(pattern[0]).variables ??= new Map()), value);
    else patternAssignments.push({ pattern, length: owner.length, apply: (scope) => apply(scope, fixed) });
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
