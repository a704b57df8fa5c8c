// Plays a dry run under make in one copy, and under the runner in a copy that is migrated.
import { fs, orNothing, paths } from "../../templates/typescript/host/system.ts";
import { typeScriptFlags } from "../check/commands.ts";
import { compare, type Difference, type Rules } from "../check/compare.ts";
import type { Reference } from "../check/reference.ts";
import type { Observation } from "../check/side.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import type { FileChange } from "../upgrade/apply.ts";
import type { Plan } from "./plan.ts";
import type { CopyName, Stage } from "./stage.ts";
import type { Trial } from "./trials.ts";

export interface TrialResult {
  title: string;
  /** `failing`: make fails too, and at the same point. */
  verdict: "same" | "failing" | "different" | "refused";
  difference?: Difference;
  /** The last words of a make that fails. */
  failure?: string;
  /** A new file that the task comes upon, as with `$(wildcard *.sh)`. */
  seenFile?: string;
}

/** Once the change is committed, `git describe --dirty` says what it said before. */
const HIDE_FROM_GIT = `git ls-files -z --modified -- "$@" | git update-index -z --skip-worktree --stdin
git -c core.quotePath=off ls-files --others --exclude-standard -- "$@" |
  sed 's|^|/|' >>"$(git rev-parse --git-path info/exclude)"`;

const MOST_REPEATS = 2;

/** A runner can name two intermediate files in another order than make. */
function withSortedRemovals(text: string): string {
  return text.replace(/(?<=^rm )[^-].*/gm, (files) => files.split(" ").sort().join(" "));
}

/** The two word a failure differently. And among jobs side by side, it is chance which ones come before it. */
function withoutFailure(run: Observation, { isParallel }: Trial): Observation {
  return { ...run, stdout: isParallel ? "" : run.stdout, stderr: "" };
}

export class Rehearsal {
  private readonly stage: Stage;
  private readonly plan: Plan;
  private readonly reference: Reference;
  /** What stands before each command. */
  private prefix: string[] = [];

  static async prepare(stage: Stage, plan: Plan, reference: Reference): Promise<Rehearsal> {
    const rehearsal = new Rehearsal(stage, plan, reference);
    await stage.copies.clone("before", "after");
    // With the runners in both copies, a list of the folder's files is the same in both.
    await rehearsal.change("before", plan.created);
    await rehearsal.change("after", [...plan.created, ...plan.changed]);

    await rehearsal.prepareTypeScript();
    return rehearsal;
  }

  private constructor(stage: Stage, plan: Plan, reference: Reference) {
    this.stage = stage;
    this.plan = plan;
    this.reference = reference;
  }

  private get outputs(): string[] {
    return [...this.plan.succession.outputs.keys()];
  }

  private async change(copy: CopyName, changes: FileChange[]): Promise<void> {
    const { stage } = this;
    stage.apply(copy, changes);
    await this.alignTimes(copy);
    if (!this.plan.succession.repository.hasGit) return;
    if (copy === "after") await this.requireSeenByGit();
    const names = changes.map(({ path }) => paths.relative(stage.root, path));
    await stage.run(["sh", "-c", HIDE_FROM_GIT, "sh", ...names], { copy });
  }

  /** A target that depends on a makefile depends on its runner instead, so all of those get one time. */
  private async alignTimes(copy: CopyName): Promise<void> {
    const { stage } = this;
    const { makefiles, repository } = this.plan.succession;
    const own = [...makefiles.keys()].filter((path) => repository.has(path));
    const timeOf = (path: string): number => orNothing(() => fs.statSync(paths.join(stage.root, path)).mtimeMs) ?? 0;
    const [newest = "."] = own.toSorted((one, other) => timeOf(other) - timeOf(one));
    const files = [...own, ...this.outputs].map((path) => stage.stored(copy, path));
    const plain = files.filter((file) => fs.lstatSync(file, { throwIfNoEntry: false })?.isFile());
    await stage.copies.setTimes(plain, paths.join(stage.root, newest));
  }

  /** No line of .gitignore brings a file back whose folder is ignored. */
  private async requireSeenByGit(): Promise<void> {
    const { stdout } = await this.stage.run(["git", "check-ignore", "--", ...this.outputs], { copy: "after" });
    const [lost] = stdout.split("\n");
    if (lost)
      throw usageError(`git ignores the folder of ${lost}, so a commit would lack it`, "Change .gitignore first.");
  }

  /** Through the environment, an old Node's flags also reach a runner that a script starts. */
  private async prepareTypeScript(): Promise<void> {
    const { stage } = this;
    const scripts = this.outputs.filter((path) => path.endsWith(".ts")).map((path) => stage.stored("after", path));
    const flags = scripts.length > 0 ? await typeScriptFlags(scripts, stage.copies.tools) : [];
    if (flags.length > 0) this.prefix = ["env", `NODE_OPTIONS=${process.env.NODE_OPTIONS ?? ""} ${flags.join(" ")}`];
  }

  private async observe(copy: CopyName, { folder, runner, reading, goals }: Trial): Promise<Observation> {
    const interpreter = this.plan.succession.interpreter === "sh" ? "sh" : process.execPath;
    const program = copy === "before" ? ["make", ...reading] : [interpreter, runner];
    const endOfFlags = goals[0]?.startsWith("-") ? ["--"] : [];
    const argv = [...this.prefix, ...program, "-n", ...endOfFlags, ...goals];
    // Even a dry run starts some commands, and no text shows whether one of them publishes.
    const captured = await this.stage.run(argv, { copy, folder, isOffline: true });
    return { ...captured, stdout: withSortedRemovals(captured.stdout), tree: new Map(), rebuilt: new Set() };
  }

  async play(trial: Trial): Promise<TrialResult> {
    const { title } = trial;
    const make = await this.observe("before", trial);
    const output = await this.observe("after", trial);
    const bothFail = make.status !== 0 && output.status === make.status;
    const comparable = (run: Observation): Observation => (bothFail ? withoutFailure(run, trial) : run);
    const rules: Rules = {
      ninja: false,
      parallel: trial.isParallel,
      makeCommand: this.reference.command,
      skippedLines: new Set(),
      echoes: new Set(),
      skippedFiles: new Set(),
    };
    // What two runs of make do differently, such as a time stamp, is no difference.
    const repeats: Observation[] = [];
    const firstDifference = (): Difference | undefined =>
      compare(comparable(make), comparable(output), rules, repeats.map(comparable))[0];
    while (repeats.length < MOST_REPEATS && firstDifference()) repeats.push(await this.observe("before", trial));
    const difference = firstDifference();
    if (difference) return { title, verdict: output.status === 3 ? "refused" : "different", difference };
    if (bothFail) return { title, verdict: "failing", failure: make.stderr.trimEnd().split("\n").at(-1) };
    const words = new Set(make.stdout.split(/[\s/"']+/));
    return {
      title,
      verdict: "same",
      seenFile: this.outputs.map((path) => paths.basename(path)).find((name) => words.has(name)),
    };
  }
}
