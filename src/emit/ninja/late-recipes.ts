// The scripts that expand a recipe when its edge runs. The targets of a rule share one, and get their names as arguments.
import { paths } from "../../../templates/typescript/host/system.ts";
import { environmentStatements, escapeName } from "../../ir/freeze.ts";
import type { DeferredRecipe, Graph, GraphTarget } from "../../ir/graph.ts";
import type { Statement } from "../../ir/program.ts";
import { perform } from "../../ir/values.ts";
import { commentText } from "../identifiers.ts";
import { printFunction, printRecipe, scriptFor } from "../shell/index.ts";
import { partsCalledBy } from "../shell/needed-parts.ts";
import { shellWord } from "../shell/quoting.ts";
import { supportOfNinja, type Part } from "../shell/support.ts";
import { SupportFunctions } from "../shell/used-functions.ts";
import { fingerprint } from "../stamp.ts";
import type { Helpers } from "./helpers.ts";

export class LateRecipes {
  private readonly scripts = new Map<DeferredRecipe["recipe"], string>();
  /** By the names of their parts. */
  private readonly supports = new Map<string, SupportFunctions>();
  private readonly graph: Graph;
  private readonly helpers: Helpers;
  private readonly isPhony: (name: string) => boolean;

  constructor({ graph, helpers, isPhony }: { graph: Graph; helpers: Helpers; isPhony: (name: string) => boolean }) {
    this.graph = graph;
    this.helpers = helpers;
    this.isPhony = isPhony;
  }

  command(rule: GraphTarget, deferred: DeferredRecipe): string {
    const { stem = "", allInputs = [], orderOnly = [] } = deferred.automatic ?? {};
    // For make a task is never there, so all its prerequisites are newer.
    const alwaysNewer = rule.phony ? allInputs : allInputs.filter(this.isPhony);
    const lists = [allInputs, orderOnly, alwaysNewer].map((names) => names.map(escapeName).join(" "));
    const args = [rule.name, stem, ...lists];
    while (args.at(-1) === "") args.pop();
    return ["sh", this.script(rule, deferred), ...args].map(shellWord).join(" ");
  }

  private script({ at = "", shell }: GraphTarget, { recipe, setup, once = [] }: DeferredRecipe): string {
    const known = this.scripts.get(recipe);
    if (known) return known;
    const { graph, helpers } = this;
    const oneShell: Statement[] = graph.oneShell ? [{ kind: "rule", targets: ".ONESHELL", needs: "", at: "" }] : [];
    const shared = once.map((name) => perform("once", name, fingerprint(name).slice(0, 12)));
    const declared = [...environmentStatements({}, shell ?? graph.shell), ...setup, ...shared, ...oneShell];
    const script = scriptFor([...declared, { kind: "steps", recipe }]);
    const declarations = printFunction(script, "declarations", declared);
    const { code: commands, name } = printRecipe(script, "target", recipe);
    const code = `${declarations}\n${commands}\nrun_edge ${name} "$@"\n`;
    const support = paths.basename(this.supportFor(code));
    const path = helpers.addScript(at, `# The recipe at ${commentText(at)}\n. "\${0%/*}/${support}"\n\n${code}`);
    this.scripts.set(recipe, path);
    return path;
  }

  private supportFor(code: string): string {
    // The names of an edge's files may look like patterns.
    const parts: Part[] = ["functions", ...partsCalledBy(code)];
    const functions = this.supports.get(parts.join()) ?? new SupportFunctions(supportOfNinja(parts));
    this.supports.set(parts.join(), functions);
    // Data may call any function.
    const used = parts.includes("includes") ? supportOfNinja(parts) : functions.usedBy(code);
    return this.helpers.addScript("support", `# make's behaviour, for scripts in this folder.\n${used}`);
  }
}
