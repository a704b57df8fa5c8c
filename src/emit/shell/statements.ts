// Statements as shell code.
import type { Command, For, FunctionDeclaration, If, Statement, Value } from "../../ir/program.ts";
import { concat, isFixed, local, outline } from "../../ir/values.ts";
import { freeLocals, statementsOf, valuesIn, valuesOf } from "../../ir/walk.ts";
import { marksOf } from "../commands.ts";
import { commentText } from "../identifiers.ts";
import { writeAssignment } from "./assignments.ts";
import { Code, type Word } from "./code.ts";
import { PlaceholderPrinter } from "./placeholders.ts";
import { shellWord } from "./quoting.ts";
import { writeRule, writeSteps } from "./rules.ts";
import { functionName, ValuePrinter, type Script } from "./values.ts";
import { callOf, wordsOf, type Closure, type Writer } from "./writer.ts";

interface Frame {
  /** What the names of its temporary variables start with. */
  temporaryPrefix?: string;
  depth?: number;
  /** The locals that it reads from its arguments. */
  positions?: string[];
}

interface Signature {
  positions?: string[];
  argumentCount?: number;
  /** It can be entered again while it runs, and so puts its variables back when it ends. */
  reentrant?: boolean;
}

/** Gives a function's arguments their names. */
function namingLine(names: string[]): string {
  return names.map((name, index) => `${name}=${index < 9 ? `$${index + 1}` : `\${${index + 1}}`}`).join(" ");
}

/** A comment that no tool takes for one of its marks. */
function commentLine(line: string): string {
  const text = commentText(line).replace(/^(\s*)(shellcheck|---- Support code|mk2ts-support:)/i, "$1- $2");
  return `# ${text}`.trimEnd();
}

function hintFor(value: Value): string {
  return typeof value !== "string" && value.kind === "each" ? "list for" : "text for";
}

/** Prints the body of one shell function. */
export class StatementPrinter implements Writer {
  readonly code: Code;
  readonly values: ValuePrinter;
  readonly placeholders: PlaceholderPrinter;
  readonly script: Script;
  isDirect = false;
  subject = "";

  constructor(script: Script, { temporaryPrefix = "part", depth = 0, positions = [] }: Frame = {}) {
    this.script = script;
    this.code = new Code(temporaryPrefix, depth);
    this.values = new ValuePrinter(script, this.code, positions, (body) => this.list(body));
    this.placeholders = new PlaceholderPrinter({
      script,
      variableOf: (local) => this.variableOf(local),
      functionFor: (value) => callOf(this.closure(`${hintFor(value)} ${this.subject}`, value)),
    });
  }

  /** A placeholder cannot read the arguments of the function that it stands in. */
  private variableOf(local: string): string {
    const word = this.values.local(local);
    const [only] = word;
    if (typeof only === "object" && !/^\d/.test(only.variable)) return only.variable;
    const copy = this.code.temporary();
    this.code.line(`${copy}=`, word);
    return copy;
  }

  private captured(locals: string[]): string[] {
    return locals.map((name) => this.placeholders.print(local(name)));
  }

  texts(values: Value[]): string[] {
    return values.map((value) => this.placeholders.print(value));
  }

  private areInline(values: Value[]): boolean {
    return !this.isDirect && values.every((value) => this.placeholders.isInline(value));
  }

  list(body: Statement[]): void {
    for (const statement of body) this.code.statement(() => this.statement(statement));
  }

  /** A command that takes its arguments as they are. */
  plainCommand(name: string, ...args: Value[]): void {
    this.values.withValues(args, () => this.code.command(name, ...args.map((arg) => this.values.word(arg))));
  }

  command(name: string, ...args: Value[]): void {
    const readsBetter = !args.every(isFixed) && this.areInline(args);
    if (readsBetter) this.code.line(`expanded ${name} ${wordsOf(this.texts(args))}`);
    else this.plainCommand(name, ...args);
  }

  private effect(value: Value): void {
    if (typeof value !== "string" && value.kind === "apply") this.command(functionName(value.name), ...value.args);
    else this.values.withValues([value], () => this.code.discard(this.values.word(value)));
  }

  private constant(name: string, value: Value): void {
    const { code, values, placeholders } = this;
    if (!isFixed(value) && this.areInline([value])) {
      const text = shellWord(placeholders.print(value));
      code.line(`remember ${values.declare(name)} ${text}`);
      return;
    }
    values.withValues([value], () => {
      const word = values.word(value);
      code.line(`${values.declare(name)}=`, word);
    });
  }

  private statement(statement: Statement): void {
    const { code, values } = this;
    switch (statement.kind) {
      case "relies":
      case "boundary":
        return;
      case "gap":
        return code.line("");
      case "comment":
        return statement.lines.forEach((line) => code.line(commentLine(line)));
      case "section":
        return this.command("section", statement.title);
      case "do":
        return this.effect(statement.value);
      case "constant":
        return this.constant(statement.name, statement.value);
      case "shared":
        return this.command("load_tasks", this.script.pathOf?.(statement.module) ?? "");
      case "invoke":
        return this.command(this.script.identifiers.of(statement.name), ...statement.args);
      case "function":
        return this.template(statement);
      case "assign":
        return writeAssignment(this, statement);
      case "undefine":
        return this.command(statement.override ? "overriding undefine" : "undefine", statement.name);
      case "export":
        return statement.names === undefined
          ? code.line(statement.exported ? "export_all" : "unexport_all")
          : this.command(statement.exported ? "export_variables" : "unexport_variables", statement.names);
      case "rule":
        return writeRule(this, statement);
      case "steps":
        return writeSteps(this, statement.recipe);
      case "if":
        return this.conditional(statement);
      case "for":
        return this.loop(statement);
      case "include":
        return this.include(statement);
      case "evaluate":
        return values.withValues(valuesOf(statement), () => this.evaluation(statement));
    }
  }

  private evaluation({ text, cases, at }: Extract<Statement, { kind: "evaluate" }>): void {
    const subject = this.values.word(text);
    const known = cases.map(({ key, body }): [Word, Statement[]] => [this.values.word(key), body]);
    this.cases(subject, known, () => this.code.command("evaluate", subject, ...(at ? [[at]] : [])));
  }

  /** Defines a function here. */
  private define(name: string, signature: Signature, fill: (inner: StatementPrinter) => void): void {
    const { positions = [], argumentCount = positions.length, reentrant = false } = signature;
    const temporaryPrefix = name.startsWith("make_") ? "part" : `${name}_`;
    const inner = new StatementPrinter(this.script, { temporaryPrefix, depth: this.code.indentation, positions });
    inner.code.indented(() => fill(inner));
    const kept = reentrant ? [...inner.code.variables] : [];
    const saved = kept.map((variable) => `"$${variable}"`);
    const restored = kept.map((variable, index) => `${variable}=\${${argumentCount + index + 1}}`);
    this.code.line(`${name}() {`);
    if (kept.length > 0) this.code.line(`  set -- "$@" ${saved.join(" ")}`);
    for (const line of inner.code.lines) this.code.lines.push(line);
    if (kept.length > 0) this.code.line(`  ${restored.join(" ")}`);
    this.code.line("}");
  }

  private template({ name, parameters, body }: FunctionDeclaration): void {
    const signature = { argumentCount: parameters.length, reentrant: statementsOf(body, "invoke").length > 0 };
    this.define(this.script.identifiers.of(name), signature, (inner) => {
      inner.isDirect = !!this.script.isLarge;
      inner.values.isLeaf = !signature.reentrant && !valuesIn(body).some(this.script.assignsWhileExpanding);
      const names = parameters.map((parameter) => inner.values.declare(parameter));
      if (names.length > 0) inner.code.line(namingLine(names));
      inner.list(body);
    });
  }

  /** A function that works a value out later. */
  closure(hint: string, value: Value): Closure {
    const name = this.script.identifiers.declare(hint);
    const locals = freeLocals([value]);
    const signature = { positions: locals, reentrant: this.script.mayRecurse(value) };
    this.define(name, signature, (inner) => {
      inner.isDirect = !!this.script.isLarge && this.script.assignsWhileExpanding(value);
      inner.values.withValues([value], () => inner.result(value));
    });
    return { name, locals, captured: this.captured(locals) };
  }

  /** Leaves a value in `$it`. */
  result(value: Value): void {
    const word = this.values.word(value);
    const [only] = word;
    const isThere = word.length === 1 && typeof only === "object" && only.variable === "it";
    if (!isThere) this.code.line("it=", word);
  }

  recipe(hint: string, commands: Command[]): Closure {
    const { identifiers } = this.script;
    const texts = commands.map(({ value }) => value);
    const name = identifiers.declare(hint);
    const locals = freeLocals(texts);
    this.define(name, {}, (inner) => {
      if (locals.length > 0) inner.code.line(namingLine(locals.map((one) => identifiers.of(one))));
      inner.values.withValues(texts, () => {
        for (const command of commands) inner.code.statement(() => inner.recipeLine(command));
      });
    });
    return { name, locals, captured: this.captured(locals) };
  }

  recipeLine(command: Command): void {
    const { value, multiline } = command;
    const marks = marksOf(command);
    if (multiline) this.code.command("run_lines", this.values.word(value), ...(marks ? [[marks]] : []));
    else this.code.command("run", this.values.word(concat(marks, value)));
  }

  /** The command for a test, if placeholders can say all of it. */
  private condition(statement: If): string | undefined {
    const { test } = statement;
    const operands = valuesOf(statement);
    if (test.kind === "in-rule" || operands.every(isFixed) || !this.areInline(operands)) return undefined;
    const not = test.negated ? "! " : "";
    const texts = this.texts(operands).filter((text) => text !== "");
    if (test.kind === "set") return `${not}expanded is_set ${wordsOf(texts)}`;
    return `${not}${texts.length === 1 ? "empty" : "equal"} ${wordsOf(texts)}`;
  }

  private openArm(keyword: string, statement: If): void {
    const { code, values } = this;
    const condition = this.condition(statement);
    if (condition) code.line(`${keyword} ${condition}; then`);
    else
      values.withValues(valuesOf(statement), () => code.line(`${keyword} `, ...values.test(statement.test), "; then"));
  }

  /** The `if` that is all of an `else`, if its test is one command. */
  private chainedTo({ no }: If): If | undefined {
    const [next] = no;
    if (no.length !== 1 || next?.kind !== "if") return undefined;
    const operands = valuesOf(next);
    const isInline = this.areInline(operands) && freeLocals(operands).length === 0;
    return isInline || operands.every(isFixed) ? next : undefined;
  }

  private conditional(first: If): void {
    const { code } = this;
    let statement = first;
    this.openArm("if", first);
    code.indented(() => this.list(first.yes));
    for (let next = this.chainedTo(first); next; next = this.chainedTo(next)) {
      statement = next;
      this.openArm("elif", statement);
      code.indented(() => this.list(statement.yes));
    }
    if (statement.no.length > 0) {
      code.line("else");
      code.indented(() => this.list(statement.no));
    }
    code.line("fi");
  }

  private loop(loop: For): void {
    const { code, values } = this;
    const { gap } = loop;
    const left = gap ? code.temporary() : "";
    const body = (): void => {
      if (gap) {
        const name = values.declare(gap.local);
        code.line(`if [ $((${left} -= 1)) -gt 0 ]; then ${name}=' '; else ${name}=`, values.word(gap.last), "; fi");
      }
      this.list(loop.body);
    };
    const count = (list: Word): void => {
      code.command("word_count", list);
      code.line(`${left}=$it`);
    };
    values.withValues(valuesOf(loop), () => values.loop(loop, body, gap && count));
  }

  private cases(subject: Word, cases: [Word, Statement[]][], otherwise: () => void): void {
    const { code } = this;
    if (cases.length === 0) return otherwise();
    code.line("case ", subject, " in");
    code.indented(() => {
      for (const [key, body] of [...cases, []]) {
        code.line(key ?? "*", ")");
        code.indented(() => {
          if (body) this.list(body);
          else otherwise();
          code.line(";;");
        });
      }
    });
    code.line("esac");
  }

  private include({ names, optional, cases }: Extract<Statement, { kind: "include" }>): void {
    const bodies = cases.flatMap(({ body }) => body);
    const locals = freeLocals([], bodies);
    const name = cases.length > 0 ? this.script.identifiers.declare("converted makefiles") : undefined;
    if (name) {
      this.define(name, { positions: locals }, (inner) => {
        const known = cases.map(({ key, body }): [Word, Statement[]] => [[outline(key)], body]);
        inner.cases([{ variable: "included" }], known, () => inner.code.line("return 1"));
        inner.code.line("return 0");
      });
    }
    this.command(optional ? "include_if_present" : "include", names, ...(name ? [name, ...locals.map(local)] : []));
  }
}
