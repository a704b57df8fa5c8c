// Without a sandbox, the ways out of a copy that cannot be redirected. Each is refused by its name.
import { statOf } from "../../templates/typescript/host/node-host.ts";
import { paths } from "../../templates/typescript/host/system.ts";
import { Mk2tsError } from "../diagnostics/diagnostic.ts";
import { isInside } from "../paths.ts";
import type { Inspection } from "./inspection.ts";
import { destination, isToolOrText, mayWrite, nearestFolder, pathsIn, patternOf } from "./places.ts";
import { namedIn, withoutComments, writtenIn } from "./shell-text.ts";
import type { Survey } from "./survey.ts";

/** A large folder in such a variable is a toolchain, which builds only read. */
const TOOLCHAIN_VARIABLE = /(HOME|ROOT|PATH|PREFIX|SDK|NDK|_ENV)$/;

function refuse(what: string): never {
  throw new Mk2tsError({
    severity: "refusal",
    action: "check",
    message: `${what}, so a build in a copy could write to your files`,
    hint: "In a sandbox, which needs bubblewrap (bwrap), check has no need to refuse this.",
  });
}

/** Such as `/tmp/build.log` and `/dev/null`. */
function isThrowaway(path: string): boolean {
  const temporary = destination("/tmp");
  const isTemporaryFile = paths.dirname(path) === temporary && !statOf(path)?.isDirectory();
  return path === temporary || isTemporaryFile || isInside("/dev", path) || isInside("/proc", path);
}

/** Such as `/opt/sdk` on a machine that has none: a place that is looked for. */
function isAbsent(path: string): boolean {
  return !statOf(path) && paths.dirname(nearestFolder(path)) === "/";
}

/** Call it before anything runs. */
export function refuseSurveyedWays(survey: Survey, folder: string): void {
  const aliases = [...survey.named].filter((path) => destination(path) === folder);
  const ownFolder = patternOf([folder, ...aliases]);
  for (const [file, whole] of survey.texts) {
    const text = withoutComments(whole);
    if (text.search(ownFolder) >= 0 || pathsIn(text).some((path) => isInside(folder, destination(path))))
      refuse(`${paths.relative(".", file)} names the project's folder by its full path`);
  }
  for (const { path, name, variable = "" } of survey.uncopied) {
    const isHarmless = isThrowaway(path) || path === paths.dirname(survey.scratch) || TOOLCHAIN_VARIABLE.test(variable);
    if (!isHarmless && mayWrite(path)) refuse(`${name} leads to ${path}, which is too large to copy`);
  }
}

/** Call it before the first build, with what the makefile came to in a copy. */
export function refuseInspectedWays(survey: Survey, { outputs, written, commands, sources }: Inspection): void {
  const isOutside = (path: string): boolean => !isInside(survey.scratch, path) && !isThrowaway(path) && mayWrite(path);
  for (const { name, path } of outputs) if (isOutside(path)) refuse(`the target ${name} is outside the project`);
  for (const { name, path } of written) if (isOutside(path)) refuse(`the recipe for ${name} writes to ${path}`);

  const onlyRead = [...sources, ...survey.uncopied].map(({ path }) => path);
  const mayBeWritten = (path: string): boolean =>
    isOutside(path) && !isToolOrText(path) && !isAbsent(path) && !onlyRead.some((one) => isInside(one, path));
  const refuseNamed = (owner: string, text: string): void => {
    const named = namedIn(text).find((path) => mayBeWritten(destination(path)));
    if (named) refuse(`${owner} names ${named}`);
  };
  for (const { target, text } of commands) refuseNamed(`the recipe for ${target}`, text);
  for (const [file, text] of survey.texts.scriptsIn(commands.map((command) => command.text))) {
    const script = paths.relative(".", file);
    const target = writtenIn(text).find((path) => paths.isAbsolute(path) && isOutside(destination(path)));
    if (target) refuse(`${script} writes to ${target}`);
    refuseNamed(script, text);
  }
}
