// Follows a recipe's line as its shell would, without running it, and lists the programs that it may start.
import { paths } from "../../templates/typescript/host/system.ts";
import { ASSIGNMENT, SHELL } from "../calls/shell/programs.ts";
import { parseShell, type Command, type Statement, type Word } from "../calls/shell/syntax.ts";
import { negated, outcomeOfTest, type Outcome, type TestSetting } from "./conditions.ts";
import { printedBy } from "./small-programs.ts";
import { fieldsOf, fits, isKnown, patternOf, textOf, UNKNOWN, wordsIn, type WordSource } from "./words.ts";

/** A program that the line may start. */
export interface Started {
  words: string[];
  folder: string;
  /** What the line has added to its environment. */
  exported: Record<string, string>;
  /** The words that only a run can tell, as they were written. */
  unknown: string[];
  /** No condition that only a run can tell leads to it. */
  isSure: boolean;
}

export interface ScriptSetting extends TestSetting {
  /** A variable of the recipe's environment. */
  inherited: (name: string) => string | undefined;
}

interface State {
  folder: string;
  variables: Map<string, string>;
  parameters: string[];
  /** What it has printed. */
  output: string;
  isCaptured?: boolean | undefined;
  /** A script that was not read may have set any variable. */
  hasReadScript?: boolean;
  /** `exit`, `return`, `break` or `continue`, once that was reached. */
  leaving?: string | undefined;
}

const DEEPEST = 40;
const MOST_STEPS = 200_000;
const SUCCEEDS_SILENTLY = /^(:|true|mkdir|rm|touch|cp|mv|ln|chmod|trap|umask|wait)$/;

function same<T>(values: T[], otherwise: T): T {
  return values.every((value) => value === values[0]) ? (values[0] as T) : otherwise;
}

/** Cuts a list before each statement that `starts` a group. */
function grouped(body: Statement[], starts: (statement: Statement) => boolean): Statement[][] {
  const groups: Statement[][] = [];
  for (const statement of body) {
    if (starts(statement) || groups.length === 0) groups.push([]);
    groups.at(-1)?.push(statement);
  }
  return groups;
}

class Script implements WordSource {
  readonly started: Started[] = [];
  private readonly setting: ScriptSetting;
  private readonly functions = new Map<string, { body: Statement[]; text: string }>();
  private readonly exportedNames = new Set<string>();
  private state: State;
  private text = "";
  /** What comes through the pipe. */
  private input = UNKNOWN;
  private outcome: Outcome = true;
  private openQuestions = 0;
  private depth = 0;
  private steps = 0;

  constructor(setting: ScriptSetting) {
    this.setting = setting;
    this.state = { folder: setting.folder, variables: new Map(), parameters: [], output: "" };
  }

  get folder(): string {
    return this.state.folder;
  }

  get parameters(): string[] {
    return this.state.parameters;
  }

  get isCutShort(): boolean {
    return this.steps > MOST_STEPS;
  }

  valueOf(name: string): string | undefined {
    return this.valueIn(this.state, name);
  }

  private valueIn({ folder, variables, parameters, hasReadScript }: State, name: string): string | undefined {
    if (name === "PWD") return folder;
    if (/^\d+$/.test(name)) return parameters.every(isKnown) ? parameters[Number(name) - 1] : UNKNOWN;
    return variables.get(name) ?? (hasReadScript ? UNKNOWN : this.setting.inherited(name));
  }

  outputOf(body: Statement[]): string {
    const output = this.inSubshell(() => {
      this.state.isCaptured = true;
      this.follow(body);
    });
    return output.replace(/\n+$/, "");
  }

  read(text: string, body = parseShell(text)): void {
    const outer = this.text;
    if (this.depth > DEEPEST) this.steps = Infinity;
    this.text = text;
    this.depth++;
    this.follow(body);
    this.depth--;
    this.text = outer;
  }

  /** Does something in a copy of the state, and returns that. */
  private aside(work: () => void): State {
    const before = this.state;
    this.state = { ...before, variables: new Map(before.variables) };
    work();
    const after = this.state;
    this.state = before;
    return after;
  }

  /** Returns what the work prints. */
  private inSubshell(work: () => void): string {
    const { output } = this.aside(() => {
      this.state.output = "";
      work();
    });
    return output;
  }

  /** Goes each way, and keeps what holds after all of them. */
  private eachOf(ways: (() => void)[]): void {
    this.openQuestions++;
    const all = ways.map((way) => this.aside(way));
    this.openQuestions--;
    const goingOn = all.filter(({ leaving }) => !leaving);
    const states = goingOn.length > 0 ? goingOn : all;
    const common = (pick: (state: State) => string): string => same(states.map(pick), UNKNOWN);
    const names = new Set(states.flatMap(({ variables }) => [...variables.keys()]));
    this.state = {
      folder: common(({ folder }) => folder),
      variables: new Map([...names].map((name) => [name, common((state) => this.valueIn(state, name) ?? "")])),
      parameters: same(
        states.map(({ parameters }) => parameters),
        [UNKNOWN],
      ),
      output: same(
        all.map(({ output }) => output),
        UNKNOWN,
      ),
      isCaptured: this.state.isCaptured,
      hasReadScript: states.some(({ hasReadScript }) => hasReadScript),
      leaving: same(
        states.map(({ leaving }) => leaving),
        "continue",
      ),
    };
    this.outcome = undefined;
  }

  private follow(body: Statement[]): void {
    for (const list of grouped(body, ({ joint }) => !joint)) this.chain(grouped(list, ({ joint }) => joint !== "|"));
  }

  /** Pipelines with `&&` and `||` between them. */
  private chain(pipelines: Statement[][]): void {
    for (const [index, pipeline] of pipelines.entries()) {
      if (this.state.leaving || ++this.steps > MOST_STEPS) return;
      const joint = pipeline[0]?.joint;
      if (joint && this.outcome === undefined) {
        const goOnAfter = (outcome: boolean) => (): void => {
          this.outcome = outcome;
          this.chain(pipelines.slice(index));
        };
        this.eachOf([goOnAfter(true), goOnAfter(false)]);
        return;
      }
      if (!joint || this.outcome === (joint === "&&")) this.pipeline(pipeline);
    }
  }

  private pipeline(statements: Statement[]): void {
    const [first] = statements;
    if (first && statements.length === 1) this.statement(first);
    else {
      for (const statement of statements) this.input = this.inSubshell(() => this.statement(statement));
      this.state.output += this.input;
      this.input = UNKNOWN;
    }
    if (first?.isNegated) this.outcome = negated(this.outcome);
  }

  private statement(statement: Statement): void {
    if (statement.kind === "command") this.command(statement);
    else if (statement.kind === "block") this.follow(statement.body);
    else if (statement.kind === "choice") this.choose(statement);
    else if (statement.kind === "loop") this.loop(statement);
    else if (statement.kind === "function")
      this.functions.set(statement.name, { body: statement.body, text: this.text });
    else this.state.output += this.inSubshell(() => this.follow(statement.body));
  }

  private choose({ arms, subject, patterns = [] }: Extract<Statement, { kind: "choice" }>): void {
    const index = subject ? this.armFor(textOf(subject, this), patterns) : this.armOfIf();
    this.outcome = true;
    if (index === undefined) this.eachOf(arms.map((arm) => () => this.follow(arm)));
    else this.follow(arms[index] ?? []);
  }

  private armOfIf(): number | undefined {
    if (this.outcome === undefined) return undefined;
    return this.outcome ? 0 : 1;
  }

  private armFor(subject: string, heads: string[]): number | undefined {
    const arms = heads.map((head) => wordsIn(head.replaceAll("|", " ")).map((word) => patternOf(word, this)));
    if (![subject, ...arms.flat()].every(isKnown)) return undefined;
    return arms.findIndex((patterns) => patterns.some((pattern) => fits(subject, pattern))) + 1;
  }

  private loop({ name, words, body }: Extract<Statement, { kind: "loop" }>): void {
    const values = name === undefined ? [UNKNOWN] : words.flatMap((word) => fieldsOf(word, this));
    for (const value of values) {
      if (name !== undefined) this.state.variables.set(name, value);
      if (isKnown(value)) this.follow(body);
      else this.eachOf([() => this.follow(body), () => {}]);
      const { leaving } = this.state;
      if (leaving === "break" || leaving === "continue") this.state.leaving = undefined;
      if (leaving && leaving !== "continue") return;
    }
  }

  private isAssignment({ parts: [first] }: Word): boolean {
    return first?.kind === "text" && !first.isQuoted && ASSIGNMENT.test(first.text);
  }

  private assign(text: string, { exports = false } = {}): void {
    const [, name = "", adds, value] = /^(\w*)(?:(\+?)=(.*))?/s.exec(text) ?? [];
    if (value !== undefined) this.state.variables.set(name, adds ? (this.valueOf(name) ?? "") + value : value);
    if (exports) this.exportedNames.add(name);
  }

  private command({ words: written, files }: Command): void {
    const start = written.findIndex((word) => !this.isAssignment(word));
    if (start < 0) {
      this.outcome = true;
      for (const word of written) this.assign(textOf(word, this));
      return;
    }
    const assignments = written.slice(0, start).map((word) => textOf(word, this));
    const words: string[] = [];
    const unknown: string[] = [];
    for (const word of written.slice(start)) {
      const isDeclared = /^(export|local|readonly)$/.test(words[0] ?? "") && this.isAssignment(word);
      const fields = isDeclared ? [textOf(word, this)] : fieldsOf(word, this);
      if (!fields.every(isKnown)) unknown.push(this.text.slice(word.start, word.end));
      for (const field of fields) words.push(field);
    }
    this.outcome = true;
    if (words.length === 0 || this.runBuiltIn(words)) return;
    const printed = printedBy(words, { folder: this.folder, input: this.input });
    this.state.output += printed === undefined || files.length > 0 ? UNKNOWN : printed;
    if (printed === undefined) this.start(words, { assignments, unknown });
  }

  /** Returns false for a program. */
  private runBuiltIn([program = "", ...args]: string[]): boolean {
    const { state } = this;
    if (this.functions.has(program)) this.call(program, args);
    else if (program === "cd" || program === "pushd") this.changeFolder(args.find((arg) => !/^-./.test(arg)));
    else if (program === "popd") this.changeFolder("-");
    else if (program === "false") this.outcome = false;
    else if (program === "test" || program === "[") this.test(program === "[" ? args.slice(0, -1) : args);
    else if (/^(exit|return|break|continue)$/.test(program)) this.leave(program, args);
    else if (/^(export|local|readonly)$/.test(program))
      for (const arg of args) this.assign(arg, { exports: program === "export" });
    else if (program === "unset" || program === "read")
      for (const name of args) state.variables.set(name, program === "read" ? UNKNOWN : "");
    else if (program === "shift") state.parameters = state.parameters.slice(Number(args[0] ?? 1));
    else if (program === "set") this.set(args);
    else if (program === "eval" && args.every(isKnown)) this.read(args.join(" "));
    else if (/^(eval|\.|source)$/.test(program)) state.hasReadScript = true;
    else return SUCCEEDS_SILENTLY.test(program);
    return true;
  }

  private test(args: string[]): void {
    this.outcome = outcomeOfTest(args, { ...this.setting, folder: this.folder, picksName: !!this.state.isCaptured });
  }

  private leave(how: string, [status]: string[]): void {
    this.state.leaving = how;
    this.outcome = status === undefined ? undefined : status === "0";
  }

  private set([first = "-", ...rest]: string[]): void {
    if (first === "--") this.state.parameters = rest;
    else if (!/^[-+]/.test(first)) this.state.parameters = [first, ...rest];
  }

  private call(name: string, args: string[]): void {
    const { body = [], text = "" } = this.functions.get(name) ?? {};
    const { parameters } = this.state;
    this.state.parameters = args;
    this.read(text, body);
    this.state.parameters = parameters;
    if (this.state.leaving === "return") this.state.leaving = undefined;
  }

  private changeFolder(operand = this.valueOf("HOME") ?? UNKNOWN): void {
    const { state } = this;
    const way = operand === "-" ? (state.variables.get("OLDPWD") ?? UNKNOWN) : operand;
    state.variables.set("OLDPWD", state.folder);
    state.folder = isKnown(way.startsWith("/") ? way : state.folder + way) ? paths.resolve(state.folder, way) : UNKNOWN;
  }

  private start(words: string[], { assignments, unknown }: { assignments: string[]; unknown: string[] }): void {
    const [program = "", flag = "", text = "", , ...parameters] = words;
    this.aside(() => {
      for (const assignment of assignments) this.assign(assignment);
      if (SHELL.test(program) && /^-\w*c$/.test(flag)) {
        this.state.parameters = parameters;
        this.read(text);
        return;
      }
      const own = assignments.map((assignment) => assignment.replace(/\+?=.*/s, ""));
      const isExported = ([name]: [string, string]): boolean =>
        own.includes(name) || this.exportedNames.has(name) || this.setting.inherited(name) !== undefined;
      const exported = Object.fromEntries([...this.state.variables].filter(isExported));
      this.started.push({ words, folder: this.folder, exported, unknown, isSure: this.openQuestions === 0 });
    });
    this.outcome = undefined;
  }
}

/** Where a condition cannot be told, those of both ways are listed. */
export function programsStartedBy(text: string, setting: ScriptSetting): { started: Started[]; isCutShort: boolean } {
  const script = new Script(setting);
  script.read(text);
  return { started: script.started, isCutShort: script.isCutShort };
}
