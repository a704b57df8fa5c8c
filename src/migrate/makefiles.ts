// Chooses the makefiles that a migration starts from. Conversion then finds those that they call or include.
import { paths } from "../../templates/typescript/host/system.ts";
import { destinationsOf } from "../calls/destinations.ts";
import { requestOf } from "../calls/make-arguments.ts";
import { isKnown } from "../calls/places.ts";
import { foreignKind, saysGenerated, type Repository } from "../calls/repository.ts";
import { scan } from "../calls/scan.ts";
import { isInside } from "../paths.ts";
import { isShim } from "./shim.ts";

/** A makefile and the folder that it works in, both from the top of the repository. */
export interface Start {
  path: string;
  folder: string;
}

const EXAMPLE = /(^|\/)_*(examples?|samples?|demos?|templates?|skeletons?|contrib|tutorials?|\{\{.*\}\})\//i;
const IN_A_TEST = /(^|\/)(tests?|spec|__tests__)\/.+\//;

/** The signs of a makefile that is written for another tool. */
const OTHER_TOOLS: [RegExp, string][] = [
  [/^obj-(y|m|\$)/m, "the kernel's build reads it"],
  [/\bPGXS\b/, "it is built by PostgreSQL's tools"],
  [/^\.(include|if|for)\b/m, "it is for BSD make"],
  [/^!(include|if)\b/im, "it is for nmake"],
];

export function isExample(path: string): boolean {
  return EXAMPLE.test(path);
}

/** Why a makefile that no converted one calls is better left to make, if it is. */
export function reasonToLeave(path: string, repository: Repository, scope: string): string | undefined {
  const text = repository.read(path, { followsLinks: true });
  const fromScope = paths.relative(scope, path);
  if (paths.dirname(fromScope) === ".") return undefined;
  const foreign = foreignKind(fromScope);
  if (foreign) return `it is ${foreign}`;
  if (isExample(fromScope)) return "it is an example, a template or a contribution";
  if (IN_A_TEST.test(fromScope)) return "it may be a test's data";
  if (saysGenerated(text) || repository.has(`${path}.in`) || repository.has(`${path}.am`)) return "it is generated";
  return OTHER_TOOLS.find(([sign]) => sign.test(text))?.[1];
}

/** The makefiles that calls name with `-f`, each with the folder of the first such call. */
async function namedByCalls(repository: Repository): Promise<Start[]> {
  const calls = (await scan(repository)).flatMap((file) => file.calls).filter(({ doubt }) => !doubt);
  return calls.flatMap((call) => {
    const request = requestOf(call.args);
    const found = request.makefiles.length === 1 ? destinationsOf(call, request, repository) : [];
    const { makefile, folder } = found.find((one) => one.makefile && isKnown(one.makefile)) ?? {};
    return makefile && folder !== undefined && !folder.startsWith("..")
      ? { path: makefile, folder: folder || "." }
      : [];
  });
}

/** The makefile that make would pick in each folder, those nearer to the top first. */
export function defaultMakefiles(repository: Repository, scope: string): string[] {
  const isPicked = (path: string): boolean =>
    path.endsWith("akefile") && repository.makefileIn(paths.dirname(path)) === path;
  const depth = (path: string): number => path.split("/").length;
  return repository.files
    .filter((path) => isInside(scope, path) && isPicked(path) && !isShim(repository.read(path)))
    .sort((one, other) => depth(one) - depth(other));
}

/** `scope` is the folder that is migrated. */
export async function chooseStarts(repository: Repository, scope: string): Promise<Start[]> {
  const usual = defaultMakefiles(repository, scope).map((path) => ({ path, folder: paths.dirname(path) }));
  const named = (await namedByCalls(repository)).filter(({ path }) => !isShim(repository.read(path)));
  const all = [...usual, ...named].filter(
    ({ path }) => isInside(scope, path) && !reasonToLeave(path, repository, scope),
  );
  return all.filter(({ path }, index) => all.findIndex((other) => other.path === path) === index);
}
