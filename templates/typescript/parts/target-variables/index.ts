import type { Engine } from "../../build/engine.ts";
import type { Target } from "../../rules/target.ts";
import { splitPattern, stemOf, type Stencil } from "../../text/words.ts";
import type { Assignment, Scope } from "../../variables/variables.ts";

export interface PatternAssignment {
  pattern: Stencil;
  length: number;
  name: string;
  assignment: Assignment;
}

function copyOf(scope: Scope = new Map()): Scope {
  return new Map([...scope].map(([name, variable]) => [name, { ...variable, parts: [...variable.parts] }]));
}

export class TargetVariables {
  readonly forPatterns: PatternAssignment[] = [];
  /** The scopes of each target whose patterns were applied. */
  readonly matched = new Map<Target, Scope[]>();
  /** Scopes that several targets have, and that none of them may change. */
  private readonly shared = new Set<Scope>();
  private readonly engine: Engine;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  assign(owners: string, name: string, assignment: Assignment): void {
    const { files, targets, variables } = this.engine;
    const { operator, value } = assignment;
    const names = files.names(owners);
    // Where the result cannot differ, targets that had the same variables go on sharing them.
    const shares = names.length > 4 && (typeof value === "string" || operator === "=");
    const successors = new Map<Scope | undefined, Scope>();
    for (const written of names) {
      const pattern = splitPattern(written);
      if (pattern[1] !== undefined) {
        const fixed = { ...assignment, value: operator === ":=" ? variables.expand(value) : value };
        this.forPatterns.push({ pattern, length: written.length, name, assignment: fixed });
        continue;
      }
      const owner = targets.named(pattern[0]);
      const old = owner.variables;
      owner.variables = successors.get(old);
      if (owner.variables) continue;
      const scope = old && !shares && !this.shared.has(old) ? old : copyOf(old);
      owner.variables = scope;
      this.assignIn(scope, name, assignment);
      if (!shares) continue;
      successors.set(old, scope);
      this.shared.add(scope);
    }
  }

  /** Unlike a target's assignment, a pattern's sees the private global variables. */
  private assignIn(scope: Scope, name: string, assignment: Assignment, { forPattern = false } = {}): void {
    const { variables, run } = this.engine;
    this.inScopes([scope], forPattern ? 2 : 1, () => variables.assign(name, { ...assignment, scope }));
    const own = scope.get(name);
    const global = variables.globals.get(name);
    // Each statement decides these anew, even a `?=` that only finds the global variable.
    const exported = assignment.export || (!own && name in run.environment ? false : undefined);
    if (exported === false) variables.exportable.add(name);
    Object.assign(own ?? global ?? {}, { exported, private: assignment.private });
    if (own && global && /^(command line|environment override)$/.test(global.origin) && own.origin !== "override")
      Object.assign(own, { parts: [...global.parts], lazy: global.lazy, origin: global.origin, inherits: false });
  }

  /** Runs `work` where the given scopes come before the global one. */
  private inScopes<T>(scopes: Scope[], own: number, work: () => T): T {
    const { variables } = this.engine;
    const { scopes: outer, ownScopes } = variables;
    variables.scopes = [...scopes, variables.globals];
    variables.ownScopes = own;
    try {
      return work();
    } finally {
      variables.scopes = outer;
      variables.ownScopes = ownScopes;
    }
  }

  /** Runs `work` with the variables that were set for the target of this name so far. */
  withOwn<T>(name: string, work: () => T): T {
    const own = this.engine.targets.byName.get(name)?.variables;
    return own ? this.inScopes([own], 1, work) : work();
  }

  /** It applies no pattern's assignments, which may have effects, and so knows only of those that were needed. */
  hasScopes(owner: Target): boolean {
    return !!owner.variables || !!this.matched.get(owner)?.length;
  }

  /** The assignments of the patterns that a target fits, in the order in which they are applied. */
  fitting(owner: Target): PatternAssignment[] {
    const fitting = this.forPatterns.filter(({ pattern }) => stemOf(pattern, owner.name));
    return fitting.sort((a, b) => a.length - b.length);
  }

  /** The variables that were set for a target, and then those of the patterns that it fits. */
  private scopesOf(owner: Target): Scope[] {
    const own = owner.variables ? [owner.variables] : [];
    if (this.forPatterns.length === 0) return own;
    const known = this.matched.get(owner);
    if (known) return known;
    const scope: Scope = new Map();
    for (const { name, assignment } of this.fitting(owner))
      this.assignIn(scope, name, assignment, { forPattern: true });
    if (scope.size > 0) own.push(scope);
    this.matched.set(owner, own);
    return own;
  }

  /** Runs `work` with the variables of a target and of the targets that asked for it. */
  within<T>(owner: Target, work: () => T): T {
    const own = this.scopesOf(owner);
    const scopes = [...own];
    for (let asker = owner.parent; asker; asker = asker.parent)
      if (asker.variables || this.forPatterns.length > 0) scopes.push(...this.scopesOf(asker));
    return this.inScopes(scopes, own.length, work);
  }
}

/** Variables that hold for some targets only. */
export function targetVariablesPart({ engine }: { engine: Engine }) {
  const targetVariables = new TargetVariables(engine);
  engine.assignForTargets = (owners, name, assignment) => targetVariables.assign(owners, name, assignment);
  engine.recipes.withVariablesOf = (owner, work) => targetVariables.within(owner, work);
  return { targetVariables };
}
