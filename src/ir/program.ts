// The live IR: what a makefile does, as statements over values. Includes are inlined and `$(eval)` is gone.
import type { Settings } from "../../templates/typescript/command-line/settings.ts";

/** A computation of text. */
export type Value = string | Concat | VariableRead | Local | Apply | Choice | Logic | Each | Let | Effect;

export interface Concat {
  kind: "concat";
  parts: Value[];
}

/** A make variable: global, target-specific, automatic, or an argument of the running `call`. */
export interface VariableRead {
  kind: "variable";
  name: Value;
}

/** A constant, parameter or loop variable of the output's own language. */
export interface Local {
  kind: "local";
  name: string;
}

/** A function of the runtime, by its name in `templates/typescript`. Its arguments are evaluated in order. */
export interface Apply {
  kind: "apply";
  name: string;
  args: Value[];
}

export interface Choice {
  kind: "choice";
  test: Test;
  yes: Value;
  no: Value;
}

export interface Logic {
  kind: "and" | "or";
  args: Value[];
}

/** `body` for each word, joined by spaces. `variable` is set where other variables must see the word too. */
export interface Each {
  kind: "each";
  local: string;
  variable?: Value;
  list: Value;
  body: Value;
}

export interface Let {
  kind: "let";
  names: Value;
  list: Value;
  body: Value;
}

/** Runs statements, and is empty. */
export interface Effect {
  kind: "effect";
  body: Statement[];
}

export type Test =
  | { kind: "equal"; negated: boolean; left: Value; right: Value }
  | { kind: "set"; negated: boolean; name: Value }
  | { kind: "in-rule"; negated: boolean };

export interface Assign {
  kind: "assign";
  name: Value;
  operator: "=" | ":=" | "+=" | "?=";
  value: Value;
  /** The value needs no variable and has no effect, or make works it out at once whatever the operator. */
  eager?: boolean;
  export?: boolean;
  override?: boolean;
  private?: boolean;
  /** The targets or patterns that it is for. */
  owners?: Value;
  /** The text as written; after the passes, only where `$(value)` may ask for it. */
  source?: Value;
  /** Its text became code, under the assumption that only such assignments set it. */
  template?: boolean;
  /** Where the value was continued on a further line: how many words follow each such place. */
  breaks?: number[];
  at: string;
}

export interface Command {
  /** The `@`, `-` and `+` that cover every line of `value`. */
  prefix: string;
  value: Value;
  /** The value may hold several lines, each with a prefix of its own. */
  multiline?: boolean;
  /** It is a later line of one script, whose indentation can matter. */
  keepsIndentation?: boolean;
}

export interface Rule {
  kind: "rule";
  targets: Value;
  needs: Value;
  /** The prerequisites are worked out late, once for each target. */
  late?: boolean;
  pattern?: Value;
  grouped?: boolean;
  doubleColon?: boolean;
  phony?: boolean;
  about?: string;
  /** What the lines that a help target reads call it, if its targets are worked out. */
  helpName?: string;
  recipe?: Command[];
  at: string;
}

export interface If {
  kind: "if";
  test: Test;
  yes: Statement[];
  no: Statement[];
}

export interface For {
  kind: "for";
  local: string;
  variable?: Value;
  list: Value;
  /** A second local: a space after each word but the last, and `last` after that one. */
  gap?: { local: string; last: Value };
  body: Statement[];
}

export interface FunctionDeclaration {
  kind: "function";
  name: string;
  parameters: string[];
  body: Statement[];
  /** The template that it was made from. */
  template?: string;
}

/** Statements under the file name or text that selects them. */
export interface Case {
  key: Value;
  body: Statement[];
}

export type Statement =
  | Assign
  | Rule
  | If
  | For
  | FunctionDeclaration
  /** One that describes a task moves there, if that is found. */
  | { kind: "comment"; lines: string[]; describes?: { name: string; text: string } }
  | { kind: "gap" }
  /** The statements of an included makefile begin or end here. */
  | { kind: "boundary"; file: string; side: "start" | "end" }
  /** Runs the statements that several runners share. */
  | { kind: "shared"; module: Module }
  | { kind: "section"; title: string }
  /** Evaluates a value for its effects. */
  | { kind: "do"; value: Value }
  | { kind: "constant"; name: string; value: Value }
  | { kind: "invoke"; name: string; args: Value[] }
  | { kind: "undefine"; name: Value; override?: boolean }
  /** Without names, it is about all variables. */
  | { kind: "export"; exported: boolean; names?: Value }
  /** More commands for the rule declared last. */
  | { kind: "steps"; recipe: Command[] }
  /** Reads data files; a converted makefile runs its case instead. */
  | { kind: "include"; names: Value; optional: boolean; cases: Case[]; at: string }
  /** Reads a text as data; a text seen at conversion runs its case instead. */
  | { kind: "evaluate"; text: Value; cases: Case[]; at: string }
  /** The following code comes from this definition of a template. The passes remove it or make it a check. */
  | { kind: "relies"; name: string; definedAt: string; at: string };

/** An included makefile that is written once, for all the runners that include it. */
export interface Module {
  /** The absolute path of its output. */
  path: string;
  /** What its code is named after. No other module of the conversion has it. */
  name: string;
  /** The makefile's name in that folder. */
  makefile: string;
  body: Statement[];
  /** Those of its functions that runners call. */
  exported: string[];
}

export interface Program {
  body: Statement[];
  /** Here `inlined` and `generated` hold each file's text; an emitter keeps a digest of it. */
  settings: Settings;
  /** The `NAME=value` that other makefiles call it with. */
  givenVariables?: string[];
  /** A rule remakes one of the converted makefiles. */
  remakesItself?: boolean;
  /** At conversion it had pattern rules, or one of make's own rules could make a file that it names. */
  usesPatterns?: boolean;
  /** It had so many files at conversion that code which only speeds up long builds is worth its lines. */
  isLarge?: boolean;
}
