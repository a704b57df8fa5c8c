// Compares a dry run of each task under make with one in the migrated repository.
import { fs, orNothing, paths } from "../../templates/typescript/host/system.ts";
import { typeScriptFlags } from "../check/commands.ts";
import { compare, type Difference, type Rules } from "../check/compare.ts";
import type { Captured } from "../check/copies.ts";
import { inspect } from "../check/inspection.ts";
import type { Reference } from "../check/reference.ts";
import type { Observation } from "../check/side.ts";
import { locateMakefiles, makeArguments } from "../convert/options.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import type { Plan } from "./plan.ts";
import type { CopyName, Stage } from "./stage.ts";
import { trialsOf } from "./tasks.ts";

export interface DryRuns {
  same: number;
  /** How many tasks fail under make too. */
  failing: number;
  skipped: string[];
  /** The tasks that come upon a new file, as with `$(wildcard *.sh)`. */
  seeingRunners: string[];
  different: (Difference & { task: string; isRefusal: boolean })[];
}

/** Once the change is committed, `git describe --dirty` says what it said before. */
const HIDE_FROM_GIT = `git rev-parse --git-dir || exit 0
git ls-files -z --modified -- "$@" | git update-index -z --skip-worktree --stdin
git -c core.quotePath=off ls-files --others --exclude-standard -- "$@" | sed 's|^|/|' >>"$(git rev-parse --git-path info/exclude)"`;

const MOST_REPEATS = 2;

function observation(captured: Captured): Observation {
  return { ...captured, tree: new Map(), rebuilt: new Set() };
}

export class Rehearsal {
  private readonly stage: Stage;
  private readonly plan: Plan;
  private readonly reference: Reference;
  private readonly result: DryRuns = { same: 0, failing: 0, skipped: [], seeingRunners: [], different: [] };

  constructor(stage: Stage, plan: Plan, reference: Reference) {
    this.stage = stage;
    this.plan = plan;
    this.reference = reference;
  }

  /** Both copies get the runners, and a target that depends on a makefile is as old beside a runner. */
  private async prepare(): Promise<void> {
    const { stage, plan } = this;
    const makefiles = [...plan.succession.makefiles.keys()].filter((path) => plan.succession.repository.has(path));
    const timeOf = (path: string): number => orNothing(() => fs.statSync(paths.join(stage.root, path)).mtimeMs) ?? 0;
    const newest = makefiles.reduce((one, other) => (timeOf(other) > timeOf(one) ? other : one), makefiles[0] ?? ".");
    const settle = async (copy: CopyName, changes: Plan["changed"]): Promise<void> => {
      stage.apply(copy, changes);
      const files = [...makefiles, ...plan.succession.outputs.keys()].map((path) => stage.stored(copy, path));
      const plain = files.filter((file) => fs.lstatSync(file, { throwIfNoEntry: false })?.isFile());
      await stage.copies.setTimes(plain, paths.join(stage.root, newest));
      const names = [...plan.created, ...changes].map(({ path }) => paths.relative(stage.root, path));
      if (copy === "after") await this.requireSeenByGit();
      await stage.run(["sh", "-c", HIDE_FROM_GIT, "sh", ...names], { copy });
    };
    await stage.copies.clone("before", "after");
    await settle("before", plan.created);
    await settle("after", [...plan.created, ...plan.changed]);
  }

  /** No line of .gitignore brings a file back whose folder is ignored. */
  private async requireSeenByGit(): Promise<void> {
    const { stdout } = await this.stage.run(["git", "check-ignore", "--", ...this.plan.succession.outputs.keys()], {
      copy: "after",
    });
    const [lost] = stdout.split("\n");
    if (lost)
      throw usageError(`git ignores the folder of ${lost}, so a commit would lack it`, "Change .gitignore first.");
  }

  async run(onTask: (task: string) => void): Promise<DryRuns> {
    const { stage, plan } = this;
    const { succession, uses } = plan;
    await this.prepare();
    const scripts = [...succession.outputs.keys()].filter((path) => path.endsWith(".ts"));
    const stored = scripts.map((path) => stage.stored("after", path));
    const flags = scripts.length > 0 ? await typeScriptFlags(stored, stage.copies.tools) : [];
    // Through the environment, they also reach a runner that a script starts.
    const options = [process.env.NODE_OPTIONS ?? "", ...flags].join(" ").trim();
    const environment = flags.length > 0 ? ["env", `NODE_OPTIONS=${options}`] : [];
    const program = succession.interpreter === "sh" ? "sh" : process.execPath;
    for (const { path, runner } of succession.withRunners) {
      const { folder } = runner;
      const place = locateMakefiles({
        directory: paths.join(stage.root, folder),
        files: [paths.relative(folder, path)],
      });
      const make = [...environment, "make", ...makeArguments(place.invocation, place.folder), "-n"];
      const output = [...environment, program, paths.relative(folder, runner.path), "-n"];
      const request = { invocation: place.invocation, remakes: false };
      await stage.copies.clone("before", "inspected");
      const { graph } = await inspect(request, {
        copy: "inspected",
        copies: stage.copies,
        workplace: stage.workplaceIn(folder),
      });
      const called = uses.rewritten.flatMap(({ makefiles, goals }) => (makefiles.includes(path) ? goals : []));
      for (const { goals, danger } of trialsOf(graph, called)) {
        const task = `${paths.relative(".", paths.join(stage.root, path))}: ${goals[0] ?? "the default goal"}`;
        const args = goals[0]?.startsWith("-") ? ["--", ...goals] : goals;
        onTask(task);
        if (danger) this.result.skipped.push(`${task}: it would really run ${danger}`);
        else await this.compareRuns(task, { make: [...make, ...args], output: [...output, ...args], folder });
      }
    }
    return this.result;
  }

  private async compareRuns(
    task: string,
    commands: { make: string[]; output: string[]; folder: string },
  ): Promise<void> {
    const { stage, result, reference } = this;
    const { folder } = commands;
    const runMake = async (): Promise<Observation> =>
      observation(await stage.run(commands.make, { copy: "before", folder }));
    const runOutput = async (): Promise<Observation> =>
      observation(await stage.run(commands.output, { copy: "after", folder }));
    const make = await runMake();
    const output = await runOutput();
    if (make.status !== 0 && output.status !== 0) {
      result.failing++;
      return;
    }
    const rules: Rules = {
      ninja: false,
      parallel:
        /(^|\s)(-j|--jobs)/m.test(make.stdout) ||
        /^\s*MAKEFLAGS\b.*(-j|--jobs)/m.test(this.plan.succession.textOf(paths.join(folder, "Makefile"))),
      makeCommand: reference.command,
      skippedLines: new Set(),
      echoes: new Set(),
      skippedFiles: new Set(),
    };
    // What two runs of make do differently, such as a time stamp, is no difference.
    const repeats: Observation[] = [];
    while (compare(make, output, rules, repeats).length > 0 && repeats.length < MOST_REPEATS)
      repeats.push(await runMake());
    const [difference] = compare(make, output, rules, repeats);
    if (difference) result.different.push({ ...difference, task, isRefusal: output.status === 3 });
    else result.same++;
    const words = new Set(make.stdout.split(/[\s/"']+/));
    const seen = this.plan.created.map(({ path }) => paths.basename(path)).find((name) => words.has(name));
    if (seen) result.seeingRunners.push(`${task}: ${seen}`);
  }
}
