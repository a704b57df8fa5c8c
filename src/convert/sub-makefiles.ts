// Finds the makefiles that a makefile's commands, and the scripts that they start, hand to make.
import { statOf } from "../../templates/typescript/host/node-host.ts";
import { NAME_OF_MAKEFILE } from "../../templates/typescript/host/stand-ins.ts";
import { fs, paths } from "../../templates/typescript/host/system.ts";
import type { Target } from "../../templates/typescript/rules/target.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { expandRecipeLine, writtenLines } from "../evaluate/rules.ts";
import type { Environment } from "../ir/graph.ts";
import { UNKNOWN } from "../ir/line-filters.ts";
import { environmentOf, includeDirsOf, type MakeCall } from "../ir/make-calls.ts";
import type { CommandUse } from "../ir/outside-uses.ts";
import { FROM_THE_SHELL, possibleMakeCalls } from "../mentions/possible-calls.ts";
import type { Script } from "../mentions/scripts.ts";
import { ShellText } from "../mentions/shell-text.ts";
import { isInside } from "../paths.ts";
import { resolveEnvironment, withoutEffects } from "../resolve/recipes.ts";
import { ifKnown } from "../resolve/simplify.ts";
import { branchesOf, resolveStructure } from "../resolve/structure.ts";
import { defaultMakefile } from "./options.ts";

/** A makefile, and how a call would read it. */
export interface SubMakefile {
  folder: string;
  makefile: string;
  assignments: string[];
  includeDirs: string[];
  environment: Environment;
}

interface Caller {
  shell: ShellText;
  /** Where it may start. */
  folders: string[];
  environment?: Environment;
  /** What make fills in can be any name, as the stem of a pattern rule can. */
  takesAnyName?: boolean;
}

const MAY_CALL = /make|MAKE/;

/** The commands of recipes as they expand now. */
function currentCallers(evaluator: Evaluator): Caller[] {
  const { recipes, run } = evaluator.engine;
  const callersIn = (owner: Target): Caller[] => {
    const lines = writtenLines(owner);
    const expanded = lines.flatMap((line) => ifKnown(evaluator, () => expandRecipeLine(evaluator, line, lines)) ?? []);
    const calling = recipes.toCommands(expanded).filter(({ text }) => MAY_CALL.test(text));
    const environment = calling.length > 0 ? resolveEnvironment(evaluator).environment : {};
    return calling.map(({ text }) => ({ shell: new ShellText(text), folders: [run.folder], environment }));
  };
  const { observer } = evaluator;
  evaluator.observer = withoutEffects(evaluator);
  try {
    return resolveStructure(evaluator, [], { warns: false })
      .flatMap(branchesOf)
      .flatMap((owner) => (owner.recipe ? recipes.within(owner, () => callersIn(owner)) : []));
  } finally {
    evaluator.observer = observer;
  }
}

export class SubMakefileFinder {
  private readonly evaluator: Evaluator;
  /** Folders of the machine, which lie outside this one, are left to make. */
  private readonly root: string;

  /** Use it in the state that evaluation left. */
  constructor(evaluator: Evaluator, root: string) {
    this.evaluator = evaluator;
    this.root = root;
  }

  /** With today's values. */
  current(): SubMakefile[] {
    return currentCallers(this.evaluator).flatMap((caller) => this.calledBy(caller));
  }

  /** With the values that other runs could have. */
  written(commands: CommandUse[]): SubMakefile[] {
    const folders = [this.evaluator.place.folder];
    return commands.flatMap(({ texts, targets }) => {
      const takesAnyName = targets.some((name) => name.includes("%"));
      const calling = texts.filter((text) => MAY_CALL.test(text));
      return calling.flatMap((text) => this.calledBy({ shell: new ShellText(text), folders, takesAnyName }));
    });
  }

  inScripts(scripts: Script[]): SubMakefile[] {
    return scripts.flatMap(({ shell, folder = this.evaluator.place.folder, isOutside }) =>
      shell && !isOutside ? this.calledBy({ shell, folders: [folder] }) : [],
    );
  }

  private calledBy(caller: Caller): SubMakefile[] {
    const level = String(this.evaluator.engine.run.level + 1);
    return possibleMakeCalls(caller.shell).flatMap((call) => {
      const environment = { ...caller.environment, ...environmentOf(call), MAKELEVEL: level };
      const includeDirs = includeDirsOf(call).filter((name) => !name.includes(UNKNOWN) && !name.includes("$"));
      return this.placesOf(call, caller).map((place) => ({
        ...place,
        assignments: call.assignments,
        includeDirs,
        environment,
      }));
    });
  }

  private placesOf({ folders: steps, files }: MakeCall, caller: Caller): { folder: string; makefile: string }[] {
    if (files.length > 1) return [];
    let folders = caller.folders;
    for (const step of steps) folders = folders.flatMap((folder) => this.pathsFor(step, folder, caller));
    return folders
      .filter((folder) => statOf(folder)?.isDirectory())
      .flatMap((folder) => {
        const named = files[0] ?? defaultMakefile(folder);
        const found = named === undefined ? [] : this.pathsFor(named, folder, caller);
        const isOwn = (path: string): boolean =>
          ![...steps, ...files].some(paths.isAbsolute) || isInside(this.root, path);
        const isMakefile = (path: string): boolean => !!statOf(path)?.isFile() && isOwn(path);
        return found
          .filter(isMakefile)
          .map((path) => ({ folder: fs.realpathSync(folder), makefile: paths.relative(folder, path) }));
      });
  }

  /** What a word may mean. A wrong guess only converts a makefile of the project that nothing calls. */
  private pathsFor(word: string, folder: string, { shell, takesAnyName }: Caller): string[] {
    const matching = (pattern: string): string[] => {
      const start = paths.isAbsolute(pattern) ? "" : `${folder.replace(/[*?[\\]/g, "\\$&")}/`;
      return this.evaluator.engine.files.glob(start + pattern).map((path) => paths.resolve(path));
    };
    if (!word.includes(UNKNOWN) && !word.includes(FROM_THE_SHELL))
      return /[*?[]/.test(word) ? matching(word) : [paths.resolve(folder, word)];
    const filled = (text: string): string =>
      word.replaceAll(UNKNOWN, () => text).replaceAll(FROM_THE_SHELL, () => text);
    const isAllUnknown = filled("").replace(/^[./]*$/, "") === "";
    if (isAllUnknown && word.includes(UNKNOWN) && !takesAnyName) return [];
    const nearby = word.includes(FROM_THE_SHELL) ? shell.plainWords().map(filled) : [];
    const fromHere = /^.\//s.test(word) ? [filled(".")] : [];
    const named = [...nearby, ...fromHere].flatMap(matching).filter((path) => this.couldBeMeant(path, folder));
    const guessed = named.length > 0 ? named : matching(filled("*")).filter((path) => this.couldBeMeant(path, folder));
    return [...new Set(guessed)];
  }

  private couldBeMeant(path: string, from: string): boolean {
    const isMakefile = NAME_OF_MAKEFILE.test(path);
    return path !== from && isInside(this.root, path) && (isMakefile || !!statOf(path)?.isDirectory());
  }
}
