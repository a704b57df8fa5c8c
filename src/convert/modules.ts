// With --runtime, an include that several makefiles share is written once.
import { runnerFor } from "../../templates/typescript/command-line/other-runners.ts";
import { fs, paths } from "../../templates/typescript/host/system.ts";
import { encode } from "../../templates/typescript/text/bytes.ts";
import { SHARED, stamp } from "../emit/stamp.ts";
import { inclusionsIn, largestAgreement, moduleFor, replaceInclusion, statementsIn } from "../ir/passes/sharing.ts";
import type { Inclusion } from "../ir/passes/sharing.ts";
import { FunctionNames } from "../ir/passes/unify.ts";
import type { Program } from "../ir/program.ts";
import { walk } from "../ir/walk.ts";
import { isInside } from "../paths.ts";
import { foreignOwnerOf } from "./deletion/in-repository.ts";
import type { OutputFile } from "./result.ts";
import type { RunnerTarget } from "./runners.ts";
import { runtimeFrom } from "./shared-runtime.ts";

export interface Includer {
  program: Program;
  folder: string;
  output: string;
}

export interface Sharing {
  files: OutputFile[];
  /** For the report. */
  lines: string[];
}

/** Whether a file is the project's own, and not that of a package or of another repository inside it. */
function belongsTo(root: string, file: string): boolean {
  return isInside(root, file) && !foreignOwnerOf(file, { root, hasGit: false });
}

function sizeOf(inclusion: Inclusion): number {
  let size = 0;
  walk(statementsIn(inclusion), {
    statement() {
      size++;
    },
  });
  return size;
}

export class Modules implements Sharing {
  readonly files: OutputFile[] = [];
  readonly lines: string[] = [];
  private readonly includers: Includer[];
  private readonly target: RunnerTarget;
  private readonly runtime: string;
  private readonly names = new Set<string>();

  constructor(includers: Includer[], target: RunnerTarget, runtime: string) {
    this.includers = includers;
    this.target = target;
    this.runtime = runtime;
  }

  /** The inlined makefiles by their real places, each with the inclusions that are left of it. */
  private inclusions(): Map<string, Inclusion[]> {
    const found = new Map<string, Inclusion[]>();
    for (const { program, folder } of this.includers) {
      const inlined = new Set(Object.keys(program.settings.inlined ?? {}).map((name) => paths.resolve(folder, name)));
      inlined.delete(paths.resolve(folder, program.settings.makefile));
      for (const inclusion of inclusionsIn(program.body)) {
        const named = paths.resolve(folder, inclusion.file);
        if (!inlined.has(named) || !fs.existsSync(named)) continue;
        const place = fs.realpathSync(named);
        found.set(place, [...(found.get(place) ?? []), inclusion]);
      }
    }
    return found;
  }

  /** Changes the programs. An include inside another one comes first. */
  async share(): Promise<void> {
    const sizes = [...this.inclusions()].map(([file, all]) => ({ file, size: Math.max(...all.map(sizeOf)) }));
    if (sizes.length === 0) return;
    const names = new FunctionNames();
    for (const { program } of this.includers) names.rename(program.body);
    for (const { file } of sizes.sort((one, other) => one.size - other.size)) await this.shareOne(file);
  }

  private placeFor(file: string): { path: string; name: string } {
    const plain = paths.basename(file).replace(/^(GNUm|[Mm])akefile[._-]?|\.(mk|mak|make|inc)$/g, "");
    const base = plain.replace(/^\.+/, "") || "shared";
    const taken = [this.runtime, ...this.includers.map(({ output }) => output), ...this.files.map(({ path }) => path)];
    const pathOf = (name: string): string => runnerFor(paths.join(paths.dirname(file), `${name}.mk`), this.target.path);
    let fileName = base;
    while (taken.includes(pathOf(fileName))) fileName += "-shared";
    return { path: pathOf(fileName), name: this.freeName(base) };
  }

  /** Names that differ only in case and marks would be spelt the same in code. */
  private freeName(base: string): string {
    const keyOf = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, "");
    let name = base;
    for (let number = 2; this.names.has(keyOf(name)); number++) name = `${base}${number}`;
    this.names.add(keyOf(name));
    return name;
  }

  private async shareOne(file: string): Promise<void> {
    const all = this.inclusions().get(file) ?? [];
    const agreement = largestAgreement(all);
    const users = this.includers.filter(({ program }) => agreement?.members.some(({ body }) => body === program.body));
    const roots = [paths.dirname(this.runtime), this.includers[0]?.folder ?? ""].map((root) => fs.realpathSync(root));
    // One that lies outside its includer's folder is there for others too, which a later conversion may bring.
    const isShared = users.length > 1 || users.some(({ folder }) => !isInside(folder, file));
    if (!agreement || !isShared || !roots.some((root) => belongsTo(root, file))) return;
    const { path, name } = this.placeFor(file);
    const module = moduleFor(agreement, { path, name, makefile: paths.basename(file) });
    const code = await this.target.language.moduleCode(module, { path, runtime: runtimeFrom(path, this.runtime) });
    const text = stamp(code, SHARED);
    const shown = `${paths.relative(".", file)}: ${paths.relative(".", path)}`;
    if (users.length === 1 && fs.existsSync(path) && !fs.readFileSync(path).equals(encode(text))) {
      this.lines.push(`${shown} holds other code, so the runner has a copy of its own`);
      return;
    }
    for (const member of agreement.members) replaceInclusion(member, module);
    this.files.push({ path, text });
    const copies = all.length - agreement.members.length;
    this.lines.push(
      copies === 0 ? shown : `${shown}; ${copies} of ${all.length} includes read it otherwise, and have a copy`,
    );
  }
}
