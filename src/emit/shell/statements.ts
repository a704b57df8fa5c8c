// Statements as shell code.
import { words } from "../../../templates/typescript/text/words.ts";
import type { Assign, Command, For, FunctionDeclaration, If, Rule, Statement, Value } from "../../ir/program.ts";
import { concat, isApply, isFixed, outline } from "../../ir/values.ts";
import { freeLocals, statementsOf, valuesOf } from "../../ir/walk.ts";
import { isTemplateStub, isWorkedOutAtOnce } from "../assignments.ts";
import { commentText } from "../identifiers.ts";
import { Code, type Word } from "./code.ts";
import { ValuePrinter, type Script } from "./values.ts";

const ASSIGNERS = { ":=": "assign", "=": "lazy", "?=": "by_default", "+=": "append" };

/** A function of the script, and the locals to hand to it. */
interface Closure {
  name: string;
  captured: Word[];
}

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

function modifierWords(assign: Assign, { isDirect }: { isDirect: boolean }): Value[] {
  const modifiers: Value[] = [];
  if (assign.owners !== undefined) modifiers.push("for_targets", assign.owners);
  if (assign.template) modifiers.push("as_template", assign.at);
  if (assign.source !== undefined && !isDirect) modifiers.push("with_text", assign.source);
  if (assign.override) modifiers.push("overriding");
  if (assign.export) modifiers.push("exported");
  if (assign.private) modifiers.push("privately");
  return modifiers;
}

function assigningWords({ name, operator, value }: Assign, later: Closure | undefined): Value[] {
  const text = isApply(value, "compileText") ? value.args[0] : undefined;
  const start = text === undefined ? [ASSIGNERS[operator], name] : ["assign_text", name, "=", text];
  if (isApply(value, "compiled")) return [...start, "from", "compiled", name];
  if (later) return [...start, "from", later.name];
  return text === undefined ? [...start, value] : start;
}

function option(key: string, ...args: Word[]): Word[] {
  return [[key], ...args];
}

function closureOption(key: string, { name, captured }: Closure): Word[] {
  return [...captured.flatMap((word) => option("with", word)), ...option(key, [name])];
}

/** Prints the body of one shell function. */
export class StatementPrinter {
  readonly code: Code;
  private readonly script: Script;
  private readonly values: ValuePrinter;
  private lastRule = "";

  constructor(script: Script, { temporaryPrefix = "part", depth = 0, positions = [] }: Frame = {}) {
    this.script = script;
    this.code = new Code(temporaryPrefix, depth);
    this.values = new ValuePrinter(script, this.code, positions, (body) => this.list(body));
  }

  list(body: Statement[]): void {
    for (const statement of body) this.code.statement(() => this.statement(statement));
  }

  private command(name: string, ...args: Value[]): void {
    this.values.withValues(args, () => this.code.command(name, ...args.map((arg) => this.values.word(arg))));
  }

  private statement(statement: Statement): void {
    const { code, values } = this;
    switch (statement.kind) {
      case "relies":
        return;
      case "gap":
        return code.line("");
      case "comment":
        return statement.lines.forEach((line) => code.line(commentLine(line)));
      case "section":
        return this.command("section", statement.title);
      case "do":
        return values.withValues([statement.value], () => code.discard(values.word(statement.value)));
      case "constant":
        return values.withValues([statement.value], () => {
          const word = values.word(statement.value);
          code.line(`${values.declare(statement.name)}=`, word);
        });
      case "invoke":
        return this.command(this.script.identifiers.of(statement.name), ...statement.args);
      case "function":
        return this.template(statement);
      case "assign":
        return this.assignment(statement);
      case "undefine":
        return this.command(statement.override ? "overriding undefine" : "undefine", statement.name);
      case "export":
        return statement.names === undefined
          ? code.line(statement.exported ? "export_all" : "unexport_all")
          : this.command(statement.exported ? "export_variables" : "unexport_variables", statement.names);
      case "rule":
        return this.rule(statement);
      case "steps": {
        const { name, captured } = this.recipe(`make ${this.lastRule}`, statement.recipe);
        return code.command(`steps ${name}`, ...captured);
      }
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
    this.cases(subject, known, () => this.code.command("evaluate", subject, [at]));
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
      const names = parameters.map((parameter) => inner.values.declare(parameter));
      if (names.length > 0) inner.code.line(namingLine(names));
      inner.list(body);
    });
  }

  /** A function that works a value out later. */
  private closure(hint: string, value: Value): Closure {
    const name = this.script.identifiers.declare(hint);
    const locals = freeLocals([value]);
    const signature = { positions: locals, reentrant: this.script.mayRecurse(value) };
    this.define(name, signature, (inner) => inner.values.withValues([value], () => inner.result(value)));
    return { name, captured: locals.map((local) => this.values.local(local)) };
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
      if (locals.length > 0) inner.code.line(namingLine(locals.map((local) => identifiers.of(local))));
      inner.values.withValues(texts, () => {
        for (const command of commands) inner.code.statement(() => inner.recipeLine(command));
      });
    });
    return { name, captured: locals.map((local) => this.values.local(local)) };
  }

  recipeLine({ prefix, value, multiline }: Command): void {
    const marks = prefix.replace(/\s/g, "");
    if (multiline) this.code.command("run_lines", this.values.word(value), ...(marks ? [[marks]] : []));
    else this.code.command("run", this.values.word(concat(marks, value)));
  }

  private assignment(assign: Assign): void {
    if (isTemplateStub(assign)) return this.command("template", assign.name, assign.at);
    const isDirect = isWorkedOutAtOnce(assign);
    const later = isDirect ? undefined : this.closure(`value of ${outline(assign.name, " ")}`, assign.value);
    const statement = [...modifierWords(assign, { isDirect }), ...assigningWords(assign, later)];
    const [name, ...args] = statement;
    this.values.withValues(args, () => {
      const given = args.map((arg) => this.values.word(arg));
      this.code.command(String(name), ...given, ...(later?.captured ?? []));
    });
  }

  private rule(rule: Rule): void {
    const written = outline(concat(rule.targets, " ", rule.pattern ?? ""), " ");
    this.lastRule = words(written.replaceAll("%", " any ")).slice(0, 3).join(" ").slice(0, 40) || "targets";
    const late = rule.late ? closureOption("needs_later", this.closure(`needs of ${this.lastRule}`, rule.needs)) : [];
    const recipe = rule.recipe ? closureOption("recipe", this.recipe(`make ${this.lastRule}`, rule.recipe)) : [];
    const { pattern } = rule;
    const needs = rule.late ? "" : rule.needs;
    this.values.withValues([rule.targets, pattern ?? "", needs], () => {
      const word = (value: Value): Word => this.values.word(value);
      const heading = [
        word(rule.targets),
        ...(pattern === undefined ? [] : option("pattern", word(pattern))),
        ...(needs === "" ? [] : option("needs", word(needs))),
      ];
      const marks = [
        ...(rule.about ? option("about", [rule.about]) : []),
        ...(rule.grouped ? option("grouped") : []),
        ...(rule.doubleColon ? option("double_colon") : []),
      ];
      this.code.command(rule.phony ? "task" : "rule", ...heading, ...marks, ...late, ...recipe);
    });
  }

  /** The `if` that is all of an `else`, if its test is simple enough to follow an `elif`. */
  private chainedTo({ no }: If): If | undefined {
    const [next] = no;
    const isSimple = (value: Value): boolean => {
      if (typeof value === "string" || isFixed(value)) return true;
      return value.kind === "variable" && typeof value.name === "string" && !this.script.varies(value);
    };
    return no.length === 1 && next?.kind === "if" && valuesOf(next).every(isSimple) ? next : undefined;
  }

  private elseIf(statement: If): void {
    const { code, values } = this;
    const start = code.lines.length;
    values.withValues(valuesOf(statement), () => code.line(...values.test(statement.test)));
    const commands = code.lines.splice(start).map((line) => line.trimStart());
    code.line(`elif ${commands.join("; ")}; then`);
  }

  private conditional(first: If): void {
    const { code, values } = this;
    let statement = first;
    values.withValues(valuesOf(first), () => code.line("if ", ...values.test(first.test), "; then"));
    code.indented(() => this.list(first.yes));
    for (let next = this.chainedTo(first); next; next = this.chainedTo(next)) {
      statement = next;
      this.elseIf(statement);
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
    this.values.withValues([names], () => {
      const converted = name ? [[name], ...locals.map((local) => this.values.local(local))] : [];
      this.code.command(optional ? "include_if_present" : "include", this.values.word(names), ...converted);
    });
  }
}
