// Values and tests as shell commands and words.
import type { Flow } from "../../ir/flow.ts";
import type { Each, Module, Statement, Test, Value } from "../../ir/program.ts";
import { apply, isApply, isFixed, nonEmpty } from "../../ir/values.ts";
import { childrenOf, someValue } from "../../ir/walk.ts";
import type { Identifiers } from "../identifiers.ts";
import type { Code, Word } from "./code.ts";

export const AUTOMATIC_NAMES = new Map(
  Object.entries({
    "@": "target",
    "<": "input",
    "^": "inputs",
    "+": "all_inputs",
    "?": "newer",
    "*": "stem",
    "|": "order_only",
  }),
);

export function functionName(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** What the printers of one script share. */
export interface Script {
  identifiers: Identifiers;
  /** Whether evaluating a value twice could give two results, or has an effect. */
  varies: (value: Value) => boolean;
  assignsWhileExpanding: (value: Value) => boolean;
  mayRecurse: (value: Value) => boolean;
  numberedVariables: boolean;
  /** It has so many targets that filling in the placeholders of its templates would be felt. */
  isLarge?: boolean;
  /** The variables of templates that lead to no other. */
  leafNames: Set<string>;
  /** How the script names a module that it loads. */
  pathOf?: (module: Module) => string;
}

export function analyse(
  flow: Flow,
  loopVariables: Set<unknown>,
): Pick<Script, "varies" | "assignsWhileExpanding" | "mayRecurse"> {
  const kindOf = (value: Value): string => (typeof value === "string" ? "" : value.kind);
  const readsFrame = (value: Value): boolean =>
    typeof value !== "string" &&
    value.kind === "variable" &&
    (typeof value.name !== "string" || /^(\d+|\.SHELLSTATUS)$/.test(value.name) || loopVariables.has(value.name));
  return {
    varies: flow.evaluation(
      (value) =>
        kindOf(value) === "effect" ||
        readsFrame(value) ||
        isApply(value, "shell", "shellLines", "info", "warning", "error", "file", "refuse", "compiled"),
    ),
    assignsWhileExpanding: flow.evaluation((value) => kindOf(value) === "effect"),
    mayRecurse: flow.evaluation((value) => kindOf(value) === "effect" || isApply(value, "call")),
  };
}

const readsVariable = (value: Value): boolean => someValue(value, (part) => !isFixed(part));

/** For a shared module, whose variables any runner may define. */
export const UNKNOWN_VARIABLES = {
  varies: readsVariable,
  assignsWhileExpanding: readsVariable,
  mayRecurse: readsVariable,
};

/** The operands that are evaluated whatever the others come to. */
function certainChildrenOf(value: Exclude<Value, string>): Value[] {
  if (value.kind === "choice") return childrenOf(value).slice(0, -2);
  if (value.kind === "and" || value.kind === "or") return value.args.slice(0, 1);
  return childrenOf(value);
}

/** Whether a list can follow `for NAME in` as it is written. */
function isPlainList(list: Value): boolean {
  if (typeof list !== "string") return false;
  return /^[\w./ -]*\S +\S[\w./ -]*$/.test(list) && !/[^\w./ -]|\b(do|done|in)\b/.test(list);
}

/** These give words that are parted by single spaces. */
const LIST_FUNCTIONS = ["strip", "sort", "filter", "filterOut", "wildcard", "dir", "notdir", "basename", "suffix"];

/** make also parts words at a carriage return, a form feed and a vertical tab, and a shell's `for` does not. */
function mayHoldRareBlanks(list: Value): boolean {
  return typeof list === "string" ? /[\r\f\v]/.test(list) : !isApply(list, ...LIST_FUNCTIONS);
}

export class ValuePrinter {
  /** It prints a template that leads to no other. */
  isLeaf = false;
  private readonly script: Script;
  private readonly code: Code;
  /** The locals that this function gets as arguments. */
  private readonly positions: string[];
  private readonly printBlock: (body: Statement[]) => void;
  /** The variables whose value is in `$v_NAME`. */
  private ready = new Set<string>();
  private mayShare = true;

  constructor(script: Script, code: Code, positions: string[], printBlock: (body: Statement[]) => void) {
    this.script = script;
    this.code = code;
    this.positions = positions;
    this.printBlock = printBlock;
  }

  /** Runs `work` for one statement's values, after one `use` of all the plain variables in them. */
  withValues(values: Value[], work: () => void): void {
    const { ready, mayShare } = this;
    this.ready = new Set();
    this.mayShare = !values.some(this.script.assignsWhileExpanding);
    this.use(values);
    work();
    this.ready = ready;
    this.mayShare = mayShare;
  }

  private use(values: Value[]): void {
    const names = new Set<string>();
    const collect = (value: Value): void => {
      if (typeof value === "string") return;
      const name = value.kind === "variable" && typeof value.name === "string" ? value.name : "";
      if (/^[A-Za-z_]\w*$/.test(name) && !this.script.varies(value)) names.add(name);
      certainChildrenOf(value).forEach(collect);
    };
    if (this.mayShare) values.forEach(collect);
    const fresh = [...names].filter((name) => !this.ready.has(name));
    for (const name of fresh) this.ready.add(name);
    if (fresh.length > 0) this.code.line(`use ${fresh.join(" ")}`);
  }

  /** Puts a value into a shell variable, in code that may not run. */
  private arm(name: string, value: Value): void {
    const ready = this.ready;
    this.ready = new Set(ready);
    this.code.indented(() => {
      this.use([value]);
      this.code.line(`${name}=`, this.word(value));
    });
    this.ready = ready;
  }

  local(name: string): Word {
    const position = this.positions.indexOf(name) + 1;
    return [{ variable: position > 0 ? String(position) : this.script.identifiers.of(name) }];
  }

  /** No two functions that call no other run at once, so they can have the same names. */
  private reusedName(name: string): string | undefined {
    const { identifiers, leafNames } = this.script;
    const spelling = identifiers.plainSpelling(name);
    const fits = (taken: string): boolean => taken.replace(/\d+$/, "") === spelling && !this.code.variables.has(taken);
    const free = this.isLeaf ? [...leafNames].find(fits) : undefined;
    if (free) identifiers.adopt(name, free);
    return free;
  }

  declare(name: string): string {
    const identifier = this.reusedName(name) ?? this.script.identifiers.declare(name);
    if (this.isLeaf) this.script.leafNames.add(identifier);
    this.code.variables.add(identifier);
    return identifier;
  }

  word(value: Value): Word {
    const { code } = this;
    if (typeof value === "string") return [value];
    switch (value.kind) {
      case "concat":
        return value.parts.flatMap((part) => this.word(part));
      case "local":
        return this.local(value.name);
      case "variable":
        return this.variable(value.name);
      case "apply":
        code.command(functionName(value.name), ...value.args.map((arg) => this.word(arg)));
        return /^(info|warning|error|refuse)$/.test(value.name) ? [] : code.it();
      case "choice": {
        const name = code.temporary();
        code.line("if ", ...this.test(value.test), "; then");
        this.arm(name, value.yes);
        code.line("else");
        this.arm(name, value.no);
        code.line("fi");
        return [{ variable: name }];
      }
      case "and":
      case "or": {
        const name = code.temporary();
        const [first = "", ...others] = value.args;
        code.line(`${name}=`, this.word(first));
        for (const next of others) {
          code.line(`if [ ${value.kind === "and" ? "-n" : "-z"} "$${name}" ]; then`);
          this.arm(name, next);
          code.line("fi");
        }
        return [{ variable: name }];
      }
      case "each":
        return this.each(value);
      case "let": {
        const names = this.held(value.names);
        const list = this.held(value.list);
        const name = code.temporary();
        code.command("hold", names);
        code.command("bind_words", names, list);
        code.line(`${name}=`, this.word(value.body));
        code.command("release", names);
        return [{ variable: name }];
      }
      case "effect":
        this.printBlock(value.body);
        return [];
    }
  }

  /** The shell variable that holds a make variable's value already, if one does. */
  private holderOf(name: string): string | undefined {
    if (/^[1-9]\d?$/.test(name) && !this.script.numberedVariables) return `arg${name}`;
    return this.ready.has(name) ? `v_${name}` : AUTOMATIC_NAMES.get(name);
  }

  private variable(name: Value): Word {
    const direct = typeof name === "string" && this.holderOf(name);
    if (direct) return [{ variable: direct }];
    this.code.command(typeof name === "string" ? "get" : "look_up", this.word(name));
    return this.code.it();
  }

  /** A word that can be read more than once. */
  private held(value: Value): Word {
    const word = this.word(value);
    if (word.every((piece) => typeof piece === "string")) return word;
    const name = this.code.temporary();
    this.code.line(`${name}=`, word);
    return [{ variable: name }];
  }

  private each(loop: Each): Word {
    const name = this.code.temporary();
    this.code.line(`${name}=`, [""]);
    this.loop(loop, () => this.code.line(`${name}=`, [{ variable: name }, " ", ...this.word(loop.body)]));
    this.code.line(`${name}=\${${name}# }`);
    return [{ variable: name }];
  }

  /** `before` gets the variable that holds the list. */
  loop(
    { local, variable, list }: Pick<Each, "local" | "variable" | "list">,
    body: () => void,
    before?: (list: Word) => void,
  ): void {
    const { code } = this;
    const name = variable === undefined ? undefined : this.held(variable);
    let items = this.word(mayHoldRareBlanks(list) ? apply("strip", list) : list);
    const [only] = items;
    const isOneVariable = items.length === 1 && typeof only === "object";
    const wouldBeOverwritten = isOneVariable && only.variable === "it" && !!(name || before);
    if (!isPlainList(list) && (!isOneVariable || wouldBeOverwritten)) {
      const holder = code.temporary();
      code.line(`${holder}=`, items);
      items = [{ variable: holder }];
    }
    const [source] = items;
    code.discard(items);
    before?.(items);
    if (name) code.command("hold", name);
    const item = this.declare(local);
    code.line(`for ${item} in ${typeof source === "object" ? `$${source.variable}` : source?.trim()}; do`);
    code.indented(() => {
      if (name) code.command("bind", name, [{ variable: item }]);
      body();
    });
    code.line("done");
    if (name) code.command("release", name);
  }

  /** The parts of a command that succeeds if the test holds. */
  test(test: Test): (string | Word)[] {
    const not = test.negated ? "! " : "";
    if (test.kind === "in-rule") return [`${not}in_rule`];
    if (test.kind === "set") return [`${not}is_set `, this.word(test.name)];
    if (test.left === "" && test.right !== "") return this.test({ ...nonEmpty(test.right), negated: test.negated });
    const left = this.word(test.left);
    const right = this.word(test.right);
    return test.right === ""
      ? [`[ ${test.negated ? "-n" : "-z"} `, left, " ]"]
      : ["[ ", left, test.negated ? " != " : " = ", right, " ]"];
  }
}
