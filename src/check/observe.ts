// Runs one side, and notes all that it did.
import { childProcess, fs, paths } from "../../templates/typescript/host.ts";
import { sha256 } from "../emit/stamp.ts";

export interface FileState {
  /** Its kind and mode, such as `file 644`. */
  kind: string;
  digest: string;
  /** The content of a small text file. */
  text?: string;
  time: bigint;
  size: bigint;
}

export type Tree = Map<string, FileState>;

export interface Observation {
  status: number | string;
  stdout: string;
  stderr: string;
  tree: Tree;
  /** The files that it wrote or touched. */
  rebuilt: Set<string>;
}

const LARGEST_SHOWN = 64 * 1024;
const BOOKKEEPING = /^(\.git|\.mk2ts|\.ninja_\w+)$/;

/** `known` spares reading the files that have not changed. */
export function readTree(root: string, known: Tree = new Map(), folder = "", tree: Tree = new Map()): Tree {
  for (const entry of fs.readdirSync(paths.join(root, folder)).filter((name) => !BOOKKEEPING.test(name))) {
    const [name, path] = [paths.join(folder, entry), paths.join(root, folder, entry)];
    const stats = fs.lstatSync(path, { bigint: true, throwIfNoEntry: false });
    if (!stats) continue;
    const { mtimeNs: time, size } = stats;
    const kind = stats.isSymbolicLink()
      ? `link to ${fs.readlinkSync(path)}`
      : `${stats.isDirectory() ? "folder" : "file"} ${(stats.mode & 0o7777n).toString(8)}`;
    const old = known.get(name);
    const bytes = stats.isFile() && !(old?.time === time && old.size === size) ? fs.readFileSync(path) : undefined;
    const content = bytes
      ? {
          digest: sha256(bytes),
          text: bytes.length < LARGEST_SHOWN && !bytes.includes(0) ? bytes.toString() : undefined,
        }
      : stats.isFile()
        ? old
        : undefined;
    tree.set(name, { digest: "", ...content, kind, time, size });
    if (stats.isDirectory()) readTree(root, known, name, tree);
  }
  return tree;
}

export async function observe(
  [program = "", ...args]: string[],
  cwd: string,
  root: string,
  before: Tree,
  scratch: string,
): Promise<Observation> {
  const [out, err] = ["stdout", "stderr"].map((name) => paths.join(scratch, name)) as [string, string];
  for (const file of [out, err]) fs.rmSync(file, { force: true });
  const streams = [out, err].map((file) => fs.openSync(file, "a"));
  const { MAKEFLAGS: _flags, MFLAGS: _oldFlags, MAKELEVEL: _level, MK2TS_JOBS: _jobs, ...inherited } = process.env;
  const env = { ...inherited, PWD: cwd, NINJA_STATUS: "ninja: ", LANGUAGE: "C" };
  const status = await new Promise<number | string>((resolve, reject) => {
    childProcess
      .spawn(program, args, { cwd, env, stdio: ["ignore", ...streams] })
      .on("error", reject)
      .on("exit", (code, signal) => resolve(code ?? String(signal)));
  });
  for (const stream of streams) fs.closeSync(stream);
  const tree = readTree(root, before);
  const rebuilt = new Set(
    [...tree]
      .filter(([name, { kind, time }]) => !kind.startsWith("folder") && before.get(name)?.time !== time)
      .map(([name]) => name),
  );
  return { status, stdout: fs.readFileSync(out, "utf8"), stderr: fs.readFileSync(err, "utf8"), tree, rebuilt };
}
