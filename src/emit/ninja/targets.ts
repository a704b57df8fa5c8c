// A unit's targets as edges.
import type { Files } from "../../../templates/typescript/host/files.ts";
import { allPrerequisites, hasRecipe, type GraphTarget } from "../../ir/graph.ts";
import { shellWord } from "../shell/quoting.ts";
import type { CommandWriter } from "./commands.ts";
import { pathIn, type Edge, type Unit } from "./edge.ts";
import type { Helpers } from "./helpers.ts";
import { seemsToMake } from "./absence.ts";

export class EdgeMaker {
  private readonly unit: Unit;
  private readonly writer: CommandWriter;
  private readonly helpers: Helpers;
  private readonly disk: Files;
  /** The tasks that go by another name in Ninja. */
  private readonly renamed: Map<string, string>;
  /** Intermediate files that are made and removed within the one edge that needs them. */
  private readonly folded = new Map<string, GraphTarget>();

  constructor(unit: Unit, writer: CommandWriter, helpers: Helpers, disk: Files, renamed: Map<string, string>) {
    this.unit = unit;
    this.writer = writer;
    this.helpers = helpers;
    this.disk = disk;
    this.renamed = renamed;
  }

  readonly node = (name: string): string =>
    (this.renamed.size > 0 && this.renamed.get(name)) || pathIn(this.unit, name);

  edgesFor(targets: GraphTarget[]): Edge[] {
    this.foldIntermediates(targets);
    const branches = new Map<string, GraphTarget[]>();
    for (const target of targets)
      if (target.doubleColon && !branches.get(target.name)?.push(target)) branches.set(target.name, [target]);
    const edges: Edge[] = [];
    for (const target of targets) {
      const all = target.doubleColon ? branches.get(target.name) : undefined;
      if (all ? all[0] === target : !this.folded.has(target.name))
        edges.push(all && all.length + Number(!target.phony) > 1 ? this.doubleColon(all) : this.edge(target));
    }
    return edges;
  }

  private foldIntermediates(targets: GraphTarget[]): void {
    const candidates = targets.filter(
      (one) =>
        one.intermediate &&
        !one.secondary &&
        !one.precious &&
        !one.alsoMakes &&
        !one.doubleColon &&
        hasRecipe(one) &&
        !this.disk.stat(pathIn(this.unit, one.name)),
    );
    if (candidates.length === 0) return;
    const users = new Map(candidates.map(({ name }): [string, GraphTarget[]] => [name, []]));
    for (const target of targets) for (const need of allPrerequisites(target)) users.get(need)?.push(target);
    for (const candidate of candidates) {
      const [user, second] = users.get(candidate.name) ?? [];
      if (user && !second && hasRecipe(user) && !user.doubleColon && !this.unit.graph.goals.includes(candidate.name))
        this.folded.set(candidate.name, candidate);
    }
  }

  /** The target, after the intermediate files that are folded into it. */
  private chain(target: GraphTarget): GraphTarget[] {
    return [
      ...allPrerequisites(target).flatMap((need) =>
        this.folded.has(need) ? this.chain(this.folded.get(need) as GraphTarget) : [],
      ),
      target,
    ];
  }

  private nodes(lists: (string[] | undefined)[]): string[] {
    return lists.flatMap((names) => names?.filter((name) => !this.folded.has(name)) ?? []).map(this.node);
  }

  private edge(target: GraphTarget): Edge {
    const { unit, writer } = this;
    const outputs = target.alsoMakes ? [target.name, ...target.alsoMakes].map(this.node) : [this.node(target.name)];
    const edge: Edge = {
      kind: "alias",
      outputs,
      inputs: target.prerequisites.map(this.node),
      orderOnly: target.orderOnly?.map(this.node) ?? [],
      unit,
      target,
      command: undefined,
      serial: undefined,
      always: undefined,
      mayStayMissing: undefined,
      makesNothing: undefined,
    };
    if (target.waits) edge.waits = target.waits.map(this.node);
    if (!hasRecipe(target)) return edge;
    edge.kind = target.phony ? "task" : "file";
    edge.serial = unit.graph.notParallel;
    edge.always = target.doubleColon && target.prerequisites.length === 0;
    const chain = this.folded.size > 0 ? this.chain(target) : [target];
    const after = target.phony ? "" : this.depfile(edge, target);
    const guarded = unit.graph.deleteOnError && !target.phony && !target.precious;
    let code =
      chain.length === 1
        ? writer.recipe(unit, target, target.commands, !!(after || guarded))
        : chain.map((link) => writer.recipe(unit, link, link.commands, true)).join(" && ");
    edge.mayStayMissing = !target.phony && !seemsToMake(code, target.name);
    edge.makesNothing =
      edge.mayStayMissing && !target.name.includes(".") && !target.deferred && !this.disk.stat(outputs[0] ?? "");
    if (chain.length > 1) {
      Object.assign(edge, {
        inputs: [...new Set(this.nodes(chain.map((link) => link.prerequisites)))],
        orderOnly: [...new Set(this.nodes(chain.map((link) => link.orderOnly)))],
      });
      code = `( ${code}; status=$?; rm -f -- ${chain
        .slice(0, -1)
        .map(({ name }) => shellWord(this.node(name)))
        .join(" ")}; exit $status )`;
    }
    if (guarded)
      code = `${code} || sh ${this.helpers.template("discard.sh")} ${[outputs[0] ?? "", ...edge.inputs.slice(0, 20)].map(shellWord).join(" ")}`;
    // Clang reads this flag from a compilation database, where it makes up for the `cd`; the shell reads a comment.
    const folderHint =
      unit.folder && /\s-c\s/.test(code) && /^[\w./-]+$/.test(unit.folder)
        ? ` # -working-directory=${unit.folder}`
        : "";
    edge.command = writer.fitted(code + after + folderHint, target.name);
    return edge;
  }

  /** Sets the edge's depfile. If Ninja cannot read the compiler's as it is, returns the code that rewrites it. */
  private depfile(edge: Edge, target: GraphTarget): string {
    const written = this.unit.depfiles.get(target.name);
    if (written === undefined) return "";
    const output = edge.outputs[0] ?? "";
    const text = JSON.stringify(target.commands ?? target.deferred);
    const named = [...text.matchAll(/-M[TQ]\s*(\S+)/g)].map(([, name]) => name);
    edge.depfile = pathIn(this.unit, written);
    if (!this.unit.folder && named.every((name) => name === target.name) && /\s-o/.test(text) && written.endsWith(".d"))
      return "";
    const original = edge.depfile;
    edge.depfile = this.helpers.add(
      `${this.helpers.nameFor("deps", output, output)}.d`,
      rebased(this.disk, original, this.unit, output),
    );
    return ` && sh ${this.helpers.template("depfile.sh")} ${[this.unit.folder || ".", original, edge.depfile, output].map(shellWord).join(" ")}`;
  }

  /** One edge, in which each rule is weighed against the file as it was before any of them ran. */
  private doubleColon(branches: GraphTarget[]): Edge {
    const [first] = branches as [GraphTarget];
    const output = this.node(first.name);
    const tasks = new Set(this.unit.graph.targets.filter((one) => one.phony).map(({ name }) => name));
    const runs = branches.filter(hasRecipe).map((branch, index) => {
      const always =
        first.phony || branch.prerequisites.length === 0 || branch.prerequisites.some((need) => tasks.has(need));
      const tests = branch.prerequisites
        .map((need) => shellWord(this.node(need)))
        .map((need) => `[ ! -e ${need} ] || [ ${need} -nt ${shellWord(output)} ]`);
      const code = this.writer.recipe(this.unit, branch, branch.commands, true);
      return always
        ? { always, test: "", code }
        : {
            always,
            test: `due${index}=; if [ ! -e ${shellWord(output)} ] || ${tests.join(" || ")}; then due${index}=1; fi; `,
            code: `if [ -n "$due${index}" ]; then ${code}; fi`,
          };
    });
    const [inputs, orderOnly] = [branches.map((one) => one.prerequisites), branches.map((one) => one.orderOnly)].map(
      (lists) => [...new Set(this.nodes(lists))],
    ) as [string[], string[]];
    const outputs = [...new Set([output, ...this.nodes(branches.map((one) => one.alsoMakes))])];
    const edge: Edge = { kind: "alias", outputs, inputs, orderOnly, unit: this.unit, target: first };
    if (runs.length === 0) return edge;
    const command = this.writer.fitted(
      runs.map(({ test }) => test).join("") + runs.map(({ code }) => code).join(" && "),
      first.name,
    );
    return {
      ...edge,
      kind: first.phony ? "task" : "file",
      command,
      always: runs.some(({ always }) => always),
      serial: this.unit.graph.notParallel,
    };
  }
}

/** What templates/ninja/depfile.sh writes, for a tree that was built before the conversion. */
function rebased(disk: Files, depfile: string, unit: Unit, output: string): string {
  const rule = disk.stat(depfile)
    ? (/:((?:\\\n|.)*)/.exec(disk.readText(depfile).replace(/^#.*/gm, ""))?.[1] ?? "")
    : "";
  const names = rule.replaceAll("\\\n", " ").match(/(?:\\ |\S)+/g) ?? [];
  return `${[`${output.replaceAll(" ", "\\ ")}:`, ...names.map((name) => pathIn(unit, name))].join(" ")}\n`;
}
