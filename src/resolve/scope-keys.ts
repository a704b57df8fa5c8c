// Tells which targets see variables that are written alike.
import type { Scope, Variable, Variables } from "../../templates/typescript/variables/variables.ts";

function asData({ parts, lazy, origin, exported, private: isPrivate, inherits }: Variable): unknown {
  const texts = parts.map((part) => (typeof part === "string" ? part : [part.source]));
  return [texts, lazy, origin, exported, isPrivate, inherits];
}

/** Use it only once the makefiles are read, when no target's variables change any more. */
export class ScopeKeys {
  private readonly byScope = new WeakMap<Scope, number>();
  private readonly byContent = new Map<string, number>();

  /** For the target that is being expanded. */
  current({ scopes, ownScopes, globals }: Variables): string {
    const numbers = scopes.filter((scope) => scope !== globals).map((scope) => this.numberOf(scope));
    return `${ownScopes} of ${numbers.join(" ")}`;
  }

  private numberOf(scope: Scope): number {
    const known = this.byScope.get(scope);
    if (known !== undefined) return known;
    const content = JSON.stringify([...scope].map(([name, variable]) => [name, asData(variable)]));
    const number = this.byContent.get(content) ?? this.byContent.size;
    this.byContent.set(content, number);
    this.byScope.set(scope, number);
    return number;
  }
}
