// The files under .mk2ts/ that a build.ninja needs.
import { fs } from "../../../templates/typescript/host/system.ts";
import { environmentStatements, escapeName } from "../../ir/freeze.ts";
import type { Graph, GraphTarget } from "../../ir/graph.ts";
import type { Statement } from "../../ir/program.ts";
import { commentText } from "../identifiers.ts";
import { packagePath } from "../package-files.ts";
import { printFunction, printRecipe, scriptFor } from "../shell/index.ts";
import { partsCalledBy } from "../shell/needed-parts.ts";
import { shellWord } from "../shell/quoting.ts";
import { supportOfNinja } from "../shell/support.ts";
import { fingerprint } from "../stamp.ts";

export class Helpers {
  readonly folder: string;
  readonly files = new Map<string, string>();
  /** The code that uses the shared support file. */
  private readonly supported: string[] = [];

  constructor(ninjaFile: string) {
    this.folder = ninjaFile === "build.ninja" ? ".mk2ts" : `.mk2ts/${ninjaFile.replace(/[^\w.-]/g, "_")}`;
  }

  add(name: string, text: string): string {
    this.files.set(`${this.folder}/${name}`, text);
    return `${this.folder}/${name}`;
  }

  template(name: string, as = name): string {
    return this.files.has(`${this.folder}/${as}`)
      ? `${this.folder}/${as}`
      : this.add(as, fs.readFileSync(packagePath("templates", "ninja", name), "utf8"));
  }

  makeFolder(): string {
    return this.template("make", "bin/make").slice(0, -"/make".length);
  }

  /** A name for a file that belongs to an output. */
  nameFor(kind: string, output: string, content: string): string {
    return `${kind}/${output
      .replace(/.*\/(?=.)/, "")
      .replace(/[^\w.-]/g, "_")
      .slice(0, 60)}-${fingerprint(content).slice(0, 12)}`;
  }

  commandScript(code: string, output: string): string {
    return this.add(`${this.nameFor("recipes", output, code)}.sh`, `${code}\n`);
  }

  /** Notes that `code` calls the shell runtime. */
  needSupport(code: string): void {
    this.supported.push(code);
  }

  /** A script that expands a recipe when its edge runs. */
  recipeScript({ name, stem = "", prerequisites, orderOnly = [], deferred, shell }: GraphTarget, graph: Graph): string {
    const recipe = deferred?.recipe ?? [];
    const oneShell: Statement[] = graph.oneShell ? [{ kind: "rule", targets: ".ONESHELL", needs: "", at: "" }] : [];
    const setup = [...environmentStatements({}, shell ?? graph.shell), ...(deferred?.setup ?? []), ...oneShell];
    const all: Statement[] = [...setup, { kind: "steps", recipe }];
    const script = scriptFor(all);
    const declarations = printFunction(script, "declarations", setup);
    const { code: commands, name: recipeName } = printRecipe(script, name, recipe);
    const args = [name, stem, ...[prerequisites, orderOnly].map((names) => names.map(escapeName).join(" "))];
    const code = `${declarations}\n${commands}\nrun_edge ${recipeName} ${args.map(shellWord).join(" ")}\n`;
    this.needSupport(code);
    return this.add(
      `${this.nameFor("recipes", name, code)}.sh`,
      `# The recipe for ${commentText(name)}\n. "\${0%/*}/../support.sh"\n\n${code}`,
    );
  }

  finish(): void {
    if (this.supported.length === 0) return;
    // The names of an edge's files may look like patterns.
    const called = partsCalledBy(this.supported.join("\n")).filter((part) => part !== "functions");
    this.add("support.sh", supportOfNinja(["functions", ...called]));
  }
}
