import type { Engine } from "../build/engine.ts";
import type { Rule, Steps } from "../rules/target.ts";
import { dirname, substitute, TEXT_FUNCTIONS } from "../text/functions.ts";
import { refuse, stop } from "../text/stop.ts";
import { joined, multiline } from "../text/tags.ts";
import { trim, trimEnd, trimStart, words } from "../text/words.ts";
import { reflectionOf } from "../variables/reflection.ts";
import type { Modifiers, Text } from "../variables/variables.ts";
import { MODIFIERS, requireOptions, requireText, RULE_OPTIONS } from "./owner-mistakes.ts";

/** The functions that each part adds to those below. */
export const FUNCTIONS_OF_PARTS = {
  help: "about",
  includes: "include evaluate",
  patterns: "builtInRule inTargetFolder matchedStem",
  templates: `assume call compare compiled definedAt each effect expectBlank flavor forEach onlyName origin otherThan
    plain sameNumber spaced template value withoutStem withText withWords`,
  vpath: "vpath",
};

function variableFunctions(engine: Engine) {
  const { variables, exports } = engine;
  const assigner =
    (operator: string) =>
    (name: string, value: Text, modifiers?: Modifiers): void => {
      requireOptions(name, modifiers, MODIFIERS);
      requireText(value, name);
      engine.assign(name, { ...modifiers, operator, value });
    };
  return {
    get: (name: string): string => variables.get(name),
    /** A variable whose name is worked out, and may end in `:from=to`. */
    lookUp: (reference: string): string => variables.lookUp(reference),
    isSet: (name: string): boolean => variables.isSet(name),
    /** The target whose recipe is being expanded, and its prerequisites. */
    auto: variables.automatic,
    /** `:=`, worked out now. */
    set: assigner(":="),
    /** `=`, worked out on each use. */
    lazy: assigner("="),
    /** `?=`, unless it is set already. */
    byDefault: assigner("?="),
    /** `+=` */
    append: assigner("+="),
    /** Like one of make's own variables, which anything else overrides. */
    builtIn(name: string, value: Text): void {
      if (!engine.run.options.noBuiltInVariables) engine.assign(name, { operator: "=", value, origin: "default" });
    },
    undefine: (name: string, modifiers?: Modifiers): void => variables.undefine(name, modifiers),
    exportVariables: (names: string): void => exports.mark(names, { exported: true }),
    unexportVariables: (names: string): void => exports.mark(names, { exported: false }),
    exportAll(all = true): void {
      exports.all = all;
    },
    /** A value in which `$(NAME)` stands for a variable, and the same expanded now. */
    compileText: (text: string): Text => variables.compile(text),
    reexpand: (text: string): string => variables.expand(variables.compile(text)),
  };
}

function ruleFunctions(engine: Engine) {
  const { rules, recipes } = engine;
  return {
    /** Declares how to make one or more files; a `%` makes it a pattern. */
    rule(outputs: string, rule?: Rule): void {
      requireOptions(outputs, rule, RULE_OPTIONS);
      rules.declare(outputs, rule);
    },
    /** Declares a name that is not a file, and so is always out of date. */
    task(name: string, rule?: Rule): void {
      requireOptions(name, rule, RULE_OPTIONS);
      rules.declare(".PHONY", { needs: name });
      rules.declare(name, rule);
    },
    /** Adds commands to the rule just declared. */
    steps(more: Steps): void {
      rules.openRecipe?.push(more);
    },
    inRule: (): boolean => rules.openRecipe !== undefined,
    endRule(): void {
      rules.openRecipe = undefined;
    },
    /** Commands as they would be typed, one on each line. Called with a text, it gives the commands in that. */
    lines(text: TemplateStringsArray | string, ...more: unknown[]): string[] {
      return typeof text === "string" ? recipes.lines(text, String(more[0] ?? "")) : recipes.typed(text, more);
    },
    /** The heading under which `--list` shows the tasks that follow. */
    section(title: string): void {
      rules.section = title;
      rules.described.push({ section: title });
    },
    /** Marks where the statements of an included makefile begin. */
    inlined(name: string): void {
      engine.makefiles.all.push({ name });
      engine.addToMakefileList(name);
    },
  };
}

function hostFunctions({ run, files, shell }: Engine) {
  return {
    /** A command's output on one line. */
    shell: (command: string, keepNewlines = false): string => shell.capture(command, { keepNewlines }),
    wildcard: (patterns: string): string => files.wildcard(patterns),
    abspath: (names: string): string => files.abspath(names),
    realpath: (names: string): string => files.realpath(names),
    /** `>name` writes, `>>name` appends and `<name` reads. */
    file: (operation: string, text?: string): string => files.file(operation, text),
    info(text: string): string {
      run.print(text);
      return "";
    },
    warning(text: string): string {
      run.warn(text);
      return "";
    },
    error: (text: string): string => stop(text || " "),
    refuse: (why: string): string => refuse(why),
  };
}

/** What every runner's tasks are written with. */
export function ownerFunctions(engine: Engine) {
  const text = { ...TEXT_FUNCTIONS, dirname, joined, multiline, substitute, trim, trimEnd, trimStart, words };
  return { ...text, ...variableFunctions(engine), ...ruleFunctions(engine), ...hostFunctions(engine) };
}

type MakeFunction = (...args: string[]) => string;

export type FunctionFinder = (name: string) => MakeFunction | undefined;

/** One of make's functions whose arguments are all expanded first, by the name that make has for it. */
export function namedFunction(engine: Engine, name: string): MakeFunction | undefined {
  const ownName = { "filter-out": "filterOut", words: "wordCount" }[name] ?? name;
  const all = Object.hasOwn(TEXT_FUNCTIONS, ownName)
    ? TEXT_FUNCTIONS
    : { ...hostFunctions(engine), ...reflectionOf(engine.variables) };
  return (all as Record<string, unknown>)[ownName] as MakeFunction | undefined;
}
