import type { Environment } from "../host/host.ts";
import { words } from "../text/words.ts";
import type { Variable, Variables } from "./variables.ts";

/** Which variables reach the environment of recipes. */
export class Exports {
  all = false;
  private readonly variables: Variables;

  constructor(variables: Variables) {
    this.variables = variables;
  }

  mark(names: string, { exported }: { exported: boolean }): void {
    const { globals, exportable } = this.variables;
    for (const name of words(names)) {
      if (!globals.has(name)) this.variables.set(name, "");
      const variable = globals.get(name);
      if (variable) variable.exported = exported;
      exportable.add(name);
    }
  }

  private isExported(name: string, { exported, origin }: Variable): boolean {
    const said = exported ?? this.variables.globals.get(name)?.exported;
    if (said !== undefined) return said;
    const isImplied = origin === "command line" || (this.all && origin !== "default");
    return isImplied && /^(?!SHELL$)[A-Za-z_]\w*$/.test(name);
  }

  /** The nearest exported variable of a name, even a private one. A `+=` has the value that the recipe sees. */
  private nearest(name: string): Variable | undefined {
    const { scopes, globals } = this.variables;
    const all = [...scopes, globals].flatMap((scope) => scope.get(name) ?? []);
    const first = all.find((one) => this.isExported(name, one));
    if (!first?.inherits) return first;
    return this.variables.find(name) ?? { parts: [], lazy: false, origin: "file" };
  }

  /** The variables that a recipe's environment gains, changes or (as undefined) loses. */
  changes(): Map<string, Variable | undefined> {
    const { exportable, scopes, globals, run } = this.variables;
    const everyName = this.all ? [...scopes, globals].flatMap((scope) => [...scope.keys()]) : [];
    const changes = new Map<string, Variable | undefined>();
    for (const name of new Set([...exportable, ...everyName])) {
      const variable = this.nearest(name);
      const isUnchanged = variable ? variable.origin.startsWith("env") && name in run.environment : name === "SHELL";
      if (!isUnchanged) changes.set(name, variable);
    }
    return changes;
  }

  environment(): Environment {
    const { run } = this.variables;
    const values = [...this.changes()].map(([name, one]) => [name, one && this.variables.valueOf(name, one)]);
    return { ...run.environment, ...Object.fromEntries(values), MAKELEVEL: String(run.level + 1) };
  }
}
