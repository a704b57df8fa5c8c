// The copies of a repository in which a migration is rehearsed. Conversion and dry runs start commands, which may write.
import { fs, paths } from "../../templates/typescript/host/system.ts";
import { Copies, type Captured } from "../check/copies.ts";
import { Grounds } from "../check/grounds.ts";
import { Processes } from "../check/processes.ts";
import type { Workplace } from "../check/workplace.ts";
import { locateMakefiles } from "../convert/options.ts";
import type { Conversion } from "../convert/result.ts";
import { Mk2tsError, usageError } from "../diagnostics/diagnostic.ts";
import { packagePath } from "../emit/package-files.ts";
import { applyChanges, type FileChange } from "../upgrade/apply.ts";
import type { Answer, Order } from "./converter.ts";
import type { Start } from "./makefiles.ts";

/** One copy keeps its makefiles, and the other is migrated. */
export type CopyName = "before" | "after";

interface StageOrder {
  root: string;
  starts: Start[];
  sandbox: boolean;
}

/** Where and how a command runs. */
interface Setting {
  copy: CopyName;
  folder?: string;
  isOffline?: boolean;
}

export class Stage {
  readonly copies: Copies;
  readonly root: string;
  private readonly order: StageOrder;
  private readonly grounds: Grounds;

  /** The copies last as long as `work`. */
  static async during<T>(order: StageOrder, work: (stage: Stage) => Promise<T>): Promise<T> {
    const { root, starts, sandbox } = order;
    const files = starts.map(({ path }) => path);
    const { invocation } = locateMakefiles({ directory: root, files });
    // There is no runner yet, so a makefile stands where a check has its output.
    const subject = {
      output: paths.join(root, files[0] ?? ""),
      format: "sh" as const,
      folder: root,
      invocation,
      variables: [],
    };
    return Processes.during(async (processes) => {
      const copies = new Copies(processes);
      try {
        const grounds = await Grounds.lay(subject, copies, { sandbox });
        await grounds.createCopy("before");
        return await work(new Stage(order, copies, grounds));
      } finally {
        copies.remove();
      }
    });
  }

  private constructor(order: StageOrder, copies: Copies, grounds: Grounds) {
    this.order = order;
    this.root = order.root;
    this.copies = copies;
    this.grounds = grounds;
  }

  withAnother<T>(work: (stage: Stage) => Promise<T>): Promise<T> {
    return Stage.during(this.order, work);
  }

  /** Runs commands in a folder of the repository. */
  workplaceIn(folder: string): Workplace {
    const { workplace } = this.grounds;
    const moving = ["/bin/sh", "-c", 'cd "./$0" && exec "$@"', folder];
    return {
      place: (path) => workplace.place(path),
      original: (seen) => workplace.original(seen),
      redirect: (text) => workplace.redirect(text),
      prepare: (copy) => workplace.prepare(copy),
      run: (job) => workplace.run({ ...job, argv: [...moving, ...job.argv] }),
    };
  }

  run(argv: string[], { copy, folder = ".", isOffline }: Setting): Promise<Captured> {
    return this.copies.capture((outputs) => this.workplaceIn(folder).run({ copy, argv, outputs, isOffline }));
  }

  /** Where a copy keeps a file of the repository. */
  stored(copy: CopyName, path: string): string {
    const stored = this.copies.changeable(copy, paths.resolve(this.root, path));
    if (!stored)
      throw usageError(`${paths.relative(".", path)} lies behind a link`, "A migration changes no such file.");
    return stored;
  }

  apply(copy: CopyName, changes: FileChange[]): void {
    applyChanges(changes.map((change) => ({ ...change, path: this.stored(copy, change.path) })));
  }

  /** Its files have the paths that they will have in the repository, and are not left in the copy. */
  async convert(order: Omit<Order, "root">): Promise<Conversion> {
    const { workplace } = this.grounds;
    const orderFile = paths.join(this.copies.tools, "order.json");
    fs.writeFileSync(orderFile, JSON.stringify({ ...order, root: workplace.place(this.root) }));
    const argv = [process.execPath, packagePath("dist", "cli.cjs"), "rehearse", "--", orderFile];
    const { status, stdout, stderr } = await this.run(argv, { copy: "before", folder: paths.relative(this.root, ".") });
    if (status !== 0) throw usageError(`cannot convert in a copy: ${stderr.trim() || `status ${status}`}`);
    const withRealPaths = (key: string, value: unknown): unknown =>
      typeof value === "string" && key !== "text" ? (workplace.original(value) ?? value) : value;
    // The makefile may have printed lines before it.
    const answer = JSON.parse(stdout.slice(stdout.lastIndexOf("\n")), withRealPaths) as Answer;
    if ("failure" in answer) throw new Mk2tsError(answer.failure);
    this.apply(
      "before",
      answer.conversion.files.map(({ path }) => ({ path })),
    );
    return answer.conversion;
  }
}
