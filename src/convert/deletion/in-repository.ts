// Why a converted makefile must stay, whatever its runner does: whose it is, and what else in the repository needs it.
import { fs, orNothing, paths } from "../../../templates/typescript/host/system.ts";
import { words } from "../../../templates/typescript/text/words.ts";
import { isMakefileName, MOST_WALKED, type Repository } from "../../calls/repository.ts";
import { UNKNOWN } from "../../ir/line-filters.ts";
import { possibleMakeCalls } from "../../mentions/possible-calls.ts";
import { ShellText } from "../../mentions/shell-text.ts";
import { isInside, shown } from "../../paths.ts";
import { realPlaceOf } from "./converted-files.ts";
import type { Inquiry } from "./evidence.ts";

const GENERATED = /^#.*\b(generated (file|by|automatically|from)|(auto(matically)?[- ]?)generated)\b/im;
const REFERENCE = /\$[({]([\w.-]+)[)}]/g;

/** Why a file is not the repository's to change, if it is not. */
export function foreignOwnerOf(
  file: string,
  { root, hasGit }: Pick<Repository, "root" | "hasGit">,
): string | undefined {
  if (!isInside(root, file)) return hasGit ? "it is outside the repository" : undefined;
  for (let folder = paths.dirname(file); folder !== root; folder = paths.dirname(folder)) {
    if (fs.existsSync(paths.join(folder, ".git"))) return `it belongs to the repository in ${shown(folder)}`;
    if (paths.basename(folder) === "node_modules") return "it belongs to a package";
  }
  return undefined;
}

function saysGenerated(text: string): boolean {
  return GENERATED.test(/^(\s*#.*\n)*/.exec(text.slice(0, 300))?.[0] ?? "");
}

/** Its lines, with the variables filled in that it sets to one word. It is not evaluated, since that runs commands. */
function linesOf(text: string): string[] {
  const values = new Map([
    ["MAKE", "make"],
    ["CURDIR", "."],
  ]);
  const filled = (line: string): string => line.replace(REFERENCE, (_, name) => values.get(name) ?? UNKNOWN);
  return text.split(/(?<!\\\r?)\n/).map((written) => {
    const line = filled(written.replace(/\\\r?\n|\r$/g, " "));
    const [, name, value] = /^ *([\w.-]+)\s*[:?]*=\s*(\S+)\s*$/.exec(line) ?? [];
    if (name && value && !values.has(name)) values.set(name, value);
    return line;
  });
}

function inOtherMakefile(path: string, repository: Repository, { files, keep }: Inquiry): void {
  const folder = paths.dirname(path);
  const text = repository.read(path);
  for (const line of /include|make/i.test(text) ? linesOf(text) : []) {
    const included = words(/^ *[-s]?include\s([^#]*)/.exec(line)?.[1] ?? "");
    const names = included.map((name) => name.replace(/^.*\)(?=.)/, UNKNOWN).replace(/\)+$/, ""));
    const folders = [folder, repository.root];
    for (const file of names.flatMap((name) => files.names.meantBy({ name, folders })))
      keep(file, `${shown(path)} includes it`);
    const command = /^\t.*\bmake\b/.test(line) ? line.replace(/^[\s@+-]+/, "").replaceAll("$$", "$") : "";
    const calls = possibleMakeCalls(new ShellText(command)).filter(
      (call) => call.folders.length + call.files.length > 0,
    );
    const called = calls.flatMap((call) => files.readBy(call, folder)).flatMap((file) => files.withSubMakefiles(file));
    for (const file of called) keep(file, `${shown(path)}, which is not converted, runs make on it`);
  }
}

export function inRepository(repository: Repository, leftToMake: string[], inquiry: Inquiry): void {
  const { files, keep } = inquiry;
  const converted = new Set(files.all);
  for (const file of converted) {
    const owner = foreignOwnerOf(file, repository);
    if (owner) keep(file, owner);
    if (!repository.isWhole) keep(file, `without git, only ${MOST_WALKED} files were searched for what needs it`);
    if (!saysGenerated(repository.read(file))) continue;
    keep(file, "it is generated, and its generator may look for it");
    inquiry.comingAndGoing.add(file);
  }
  const others = repository.files.filter(isMakefileName).map((name) => paths.join(repository.root, name));
  for (const path of [...new Set([...others, ...leftToMake])].filter((one) => !converted.has(one))) {
    const isLink = orNothing(() => fs.lstatSync(path))?.isSymbolicLink();
    if (isLink && converted.has(realPlaceOf(path))) keep(realPlaceOf(path), `${shown(path)} is a link to it`);
    else inOtherMakefile(path, repository, inquiry);
  }
}
