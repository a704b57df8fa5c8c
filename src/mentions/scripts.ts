// The scripts of a repository that commands may start, directly or through other scripts.
import { statOf } from "../../templates/typescript/host/node-host.ts";
import { paths } from "../../templates/typescript/host/system.ts";
import type { SimpleCommand } from "../../templates/typescript/parts/help/commands.ts";
import type { Repository } from "../calls/repository.ts";
import { UNKNOWN } from "../ir/line-filters.ts";
import { isInside } from "../paths.ts";
import { programOf } from "./in-commands.ts";
import { leavesPathBehind } from "./real-make.ts";
import { ShellText } from "./shell-text.ts";

export interface Script {
  /** Absolute. */
  path: string;
  text: string;
  /** Nothing for a script in another language. */
  shell?: ShellText;
  /** The folder that it starts in, if that is known. */
  folder?: string;
  /** It runs without the runner's PATH, as in a container. */
  isOutside: boolean;
}

type Starter = Pick<Script, "folder" | "isOutside"> & { shell: ShellText; near: string };

const NAME_OF_SCRIPT = /\.((ba|z|k)?sh|py|[cm]?[jt]s|rb|pl|awk|php|lua|ps1|go)$|^\.{0,2}\/[^.]*$/;
const STARTS_NOTHING =
  /^(echo|printf|rm|cp|mv|chmod|install|test|\[|cat|shellcheck|shfmt|tar|g?fmt|gofmt|black|eslint|prettier)$/;
const INTERPRETER = /^((ba|da|z|k)?sh|\.|source|exec|env|python[\d.]*|node|perl|ruby|sudo|time)$/;

function isForShell(path: string, text: string): boolean {
  const [, interpreter] = /^#!(.*)/.exec(text) ?? [];
  return interpreter ? /\b(ba|da|z|k)?sh\b/.test(interpreter) : /(^[^.]*|\.(ba|z|k)?sh)$/.test(paths.basename(path));
}

function namesIn(command: SimpleCommand, shell: ShellText): string[] {
  if (STARTS_NOTHING.test(programOf(command))) return [];
  const startsAnother = INTERPRETER.test(programOf(command)) || leavesPathBehind(command);
  return command.words.flatMap(({ text }, index) => {
    const names = shell.valuesOf(text).flatMap((value) => value.split(/[\s;&|]+/));
    return index === 0 || startsAnother ? names : names.filter((name) => NAME_OF_SCRIPT.test(name));
  });
}

class ScriptFinder {
  readonly found = new Map<string, Script>();
  private readonly repository: Repository;
  private readonly home: string;

  constructor(repository: Repository, home: string) {
    this.repository = repository;
    this.home = home;
  }

  follow({ shell, folder, isOutside, near }: Starter): void {
    const folders = folder === undefined ? undefined : shell.foldersFrom(folder);
    for (const command of shell.commands) {
      const start = {
        folder: folders?.length === 1 ? folder : undefined,
        isOutside: isOutside || leavesPathBehind(command),
      };
      for (const name of namesIn(command, shell))
        for (const path of this.placesOf(name, { folders, near })) this.add(path, start);
    }
  }

  /** A name with an unknown start most likely leads from a folder around the file that has it. */
  private placesOf(name: string, { folders, near }: { folders?: string[]; near: string }): string[] {
    const { root } = this.repository;
    const known = name.slice(name.lastIndexOf(UNKNOWN) + 1);
    if (folders && known === name) return folders.map((folder) => paths.resolve(folder, name));
    const around = [this.home, near, paths.dirname(near), root];
    return around.map((folder) => (known === name ? paths.resolve(folder, name) : paths.join(folder, known)));
  }

  private add(path: string, start: Pick<Script, "folder" | "isOutside">): void {
    const known = this.found.get(path);
    const isNews = !known || (start.isOutside && !known.isOutside);
    if (!isNews || !isInside(this.repository.root, path)) return;
    const stats = statOf(path);
    const text = stats?.isFile() ? this.repository.read(path, { followsLinks: true }) : "";
    if (text === "" || /akefile[^/]*$|\.mk$|\/node_modules\//.test(path)) return;
    const shell = isForShell(path, text) ? new ShellText(text.replaceAll("\r\n", "\n")) : undefined;
    this.found.set(path, { path, text, shell, ...start });
    if (shell) this.follow({ ...start, shell, near: paths.dirname(path) });
  }
}

/** The commands run in `folder`. */
export function scriptsStartedBy(commands: ShellText[], folder: string, repository: Repository): Script[] {
  const finder = new ScriptFinder(repository, folder);
  for (const shell of commands) finder.follow({ shell, folder, isOutside: false, near: folder });
  return [...finder.found.values()];
}
