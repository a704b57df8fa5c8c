// Statements as TypeScript.
import type { Assign, Case, Command, For, FunctionDeclaration, If, Rule, Statement, Value } from "../../ir/program.ts";
import { concat, isFixed, outline } from "../../ir/values.ts";
import { statementsOf } from "../../ir/walk.ts";
import { isTemplateStub, isWorkedOutAtOnce, stubArguments } from "../assignments.ts";
import { isOneTypedLine, marksOf, withPrefix } from "../commands.ts";
import { commentText, Identifiers } from "../identifiers.ts";
import { namesOf, splitOrderOnly, writtenLinesOf } from "../lists.ts";
import type { Language } from "./libraries.ts";
import { objectLiteral, stringLiteral, type Entry } from "./literals.ts";
import type { Links } from "./links.ts";
import { camelCase, RESERVED_NAMES } from "./names.ts";
import { fitsTag, tagged } from "./tags.ts";
import { ValuePrinter } from "./values.ts";

const ASSIGNERS = { ":=": "set", "=": "lazy", "?=": "byDefault", "+=": "append" };

/** A comment that no tool takes for one of its marks. */
function commentLine(line: string): string {
  const text = commentText(line)
    .replace(/[\p{Zs}\u180e\u200b\ufeff]/gu, " ")
    .replace(/^(\s*)(@ts-|prettier-ignore|eslint|-{4} Support|mk2ts-|[@#] ?source)/, "$1- $2");
  return `// ${text}`.trimEnd();
}

/** An object literal as a call's last argument, which is left out if it is empty. */
function lastArgument(options: string): string {
  return options === "{}" ? "" : `, ${options}`;
}

export class StatementPrinter {
  private readonly identifiers: Identifiers;
  private readonly values: ValuePrinter;
  private readonly language: Language;

  private readonly links: Links;

  constructor(all: Statement[], language: Language, links: Links) {
    this.links = links;
    this.language = language;
    const numbered = Array.from({ length: 20 }, (_, index) => `arg${index + 1}`);
    const reserved = [...RESERVED_NAMES, ...links.names];
    const numberedVariables = statementsOf(all, "assign").some(({ name }) => /^\d+$/.test(outline(name)));
    const hasLazyTemplates = statementsOf(all, "assign").some(({ value }) =>
      JSON.stringify(value).includes('"kind":"constant"'),
    );
    this.identifiers = new Identifiers(hasLazyTemplates ? [...reserved, ...numbered] : reserved, camelCase);
    this.values = new ValuePrinter(this.identifiers, (body) => this.block(body), numberedVariables);
    for (const one of all)
      if (one.kind === "function" && !links.nameOfFunction(one.name)) this.identifiers.declare(one.name);
  }

  /** `bound` are the parameters or loop variables that it gets. A linter wants each of them used. */
  private block(body: Statement[], bound: string[] = []): string {
    return this.identifiers.inScope(() => {
      const statements = this.list(body);
      const unused = bound.filter((name) => !this.values.used.has(name));
      const mentions = unused.map((name) => `void ${this.identifiers.of(name)};\n`).join("");
      return `{\n${mentions}${statements.trim() || mentions ? statements : "// Nothing to do."}\n}`;
    });
  }

  list(body: Statement[]): string {
    const shown = body.filter(({ kind }) => kind !== "boundary");
    return shown.map((statement) => this.statement(statement)).join("\n");
  }

  private call(name: string, ...args: Value[]): string {
    const printed = args.map((arg) => this.values.print(arg));
    return `${name}(${printed.join(", ")});`;
  }

  private statement(statement: Statement): string {
    switch (statement.kind) {
      case "gap":
      case "boundary":
      case "relies":
        return "";
      case "comment":
        return statement.lines.map(commentLine).join("\n");
      case "section":
        return this.call("section", statement.title);
      case "do":
        return `${this.values.print(statement.value)};`;
      case "constant": {
        const value = this.values.print(statement.value);
        return `const ${this.identifiers.declare(statement.name)} = ${value};`;
      }
      case "shared":
        return `${this.links.nameOfModule(statement.module)}(make);`;
      case "invoke":
        return this.invocation(statement);
      case "function":
        return this.identifiers.inScope(() => this.template(statement));
      case "assign":
        return this.assignment(statement);
      case "undefine":
        return `undefine(${this.values.print(statement.name)}${statement.override ? ", { override: true }" : ""});`;
      case "export":
        if (statement.names === undefined) return `exportAll(${statement.exported ? "" : "false"});`;
        return this.call(statement.exported ? "exportVariables" : "unexportVariables", statement.names);
      case "rule":
        return this.rule(statement);
      case "steps":
        return `steps(${this.recipe(statement.recipe)});`;
      case "if":
        return this.conditional(statement);
      case "for":
        return this.loop(statement);
      case "include":
        return this.include(statement);
      case "evaluate":
        return this.evaluation(statement);
    }
  }

  private invocation({ name, args }: Extract<Statement, { kind: "invoke" }>): string {
    const shared = this.links.nameOfFunction(name);
    if (!shared) return this.call(this.identifiers.of(name), ...args);
    return `${shared}(${["make", ...args.map((arg) => this.values.print(arg))].join(", ")});`;
  }

  /** The names of a function's parameters, and its statements. */
  exported({ parameters, body }: FunctionDeclaration): { parameters: string[]; statements: string } {
    return this.identifiers.inScope(() => ({
      parameters: parameters.map((parameter) => this.identifiers.declare(parameter)),
      statements: this.block(body, parameters).slice(1, -1),
    }));
  }

  private template({ name, parameters, body }: FunctionDeclaration): string {
    const typed = (type: string): string => (this.language === "ts" ? `: ${type}` : "");
    const declared = parameters.map((parameter) => this.identifiers.declare(parameter) + typed("string"));
    const head = `function ${this.identifiers.of(name)}(${declared.join(", ")})${typed("void")}`;
    return `${head} ${this.block(body, parameters)}`;
  }

  private include({ names, optional, cases }: Extract<Statement, { kind: "include" }>): string {
    const converted = cases.map(({ key, body }): Entry => [outline(key), `() => ${this.block(body)}`]);
    const options = objectLiteral([
      ["optional", optional && "true"],
      ["converted", cases.length > 0 && objectLiteral(converted, { broken: true })],
    ]);
    return `include(${this.values.print(names)}${lastArgument(options)});`;
  }

  private evaluation({ text, cases }: Extract<Statement, { kind: "evaluate" }>): string {
    const known = ({ key, body }: Case): string => `[${this.values.print(key)}, () => ${this.block(body)}]`;
    const args = [this.values.print(text)];
    if (cases.length > 0) args.push(`[${cases.map(known).join(", ")}]`);
    return `evaluate(${args.join(", ")});`;
  }

  private tagged(tag: string, lines: Value[]): string {
    const text = concat(...lines.flatMap((line, index) => (index > 0 ? ["\n", line] : [line])));
    return tagged(tag, text, (part) => this.values.print(part));
  }

  /** A value on the lines that it had. */
  private asWritten({ value, breaks }: Assign): string {
    const text = outline(value);
    const lines = writtenLinesOf(value, breaks);
    if (!fitsTag(value) || !/^\S/.test(text)) return this.values.print(value);
    if (text.includes("\n")) return this.tagged("multiline", [value]);
    return lines.length > 1 ? this.tagged("joined", lines) : this.values.print(value);
  }

  private assignedText(assign: Assign): string {
    const { source } = assign;
    if (isWorkedOutAtOnce(assign)) return this.asWritten(assign);
    const computed = this.values.arrow("variable", () => this.asWritten(assign));
    return source === undefined ? computed : `withText(${this.values.print(source)}, ${computed})`;
  }

  private assignment(assign: Assign): string {
    if (isTemplateStub(assign)) return this.call("template", ...stubArguments(assign));
    const text = this.assignedText(assign);
    const options = objectLiteral([
      ["for", assign.owners !== undefined && this.values.print(assign.owners)],
      ["export", assign.export && "true"],
      ["override", assign.override && "true"],
      ["private", assign.private && "true"],
      ["template", assign.template && stringLiteral(assign.at)],
    ]);
    return `${ASSIGNERS[assign.operator]}(${this.values.print(assign.name)}, ${text}${lastArgument(options)});`;
  }

  private recipe(commands: Command[]): string {
    const lines = commands.map(withPrefix);
    const isTyped = commands.every(isOneTypedLine) && lines.every(fitsTag) && lines[0] !== "";
    return isTyped ? this.values.arrow("recipe", () => this.tagged("lines", lines)) : this.commandList(commands);
  }

  private names(list: Value | undefined): string | undefined {
    const names = namesOf(list ?? "").map((name) => this.values.print(name));
    return names.length > 0 ? `[${names.join(", ")}]` : undefined;
  }

  private commandList(commands: Command[]): string {
    const item = (command: Command): string => {
      const { value, multiline } = command;
      const marks = marksOf(command);
      return multiline
        ? `...lines(${this.values.print(value)}${marks && `, ${stringLiteral(marks)}`})`
        : this.values.print(concat(marks, value));
    };
    const list = (): string => `[${commands.map(item).join(", ")}]`;
    return commands.every(({ value, multiline }) => isFixed(value) && !multiline)
      ? list()
      : this.values.arrow("recipe", list);
  }

  private rule(rule: Rule): string {
    const targets = this.values.print(rule.targets);
    const [needs, after] = rule.late ? [] : splitOrderOnly(rule.needs);
    const entries: Entry[] = [
      ["about", rule.about && stringLiteral(rule.about)],
      ["helpName", rule.helpName && stringLiteral(rule.helpName)],
      ["pattern", rule.pattern !== undefined && this.values.print(rule.pattern)],
      ["needs", this.names(needs)],
      ["after", this.names(after)],
      ["needsLater", rule.late && this.values.arrow("recipe", () => this.values.print(rule.needs))],
      ["grouped", rule.grouped && "true"],
      ["doubleColon", rule.doubleColon && "true"],
      ["run", rule.recipe && this.recipe(rule.recipe)],
    ];
    const broken = !!rule.recipe && entries.filter(([, value]) => value).length > 1;
    return `${rule.phony ? "task" : "rule"}(${targets}${lastArgument(objectLiteral(entries, { broken }))});`;
  }

  private conditional({ test, yes, no }: If): string {
    const condition = this.values.test(test);
    const head = `if (${condition}) ${this.values.whereHolds(test, () => this.block(yes))}`;
    const [only] = no;
    if (!only) return head;
    const otherwise = (): string => (no.length === 1 && only.kind === "if" ? this.conditional(only) : this.block(no));
    return `${head} else ${this.values.whereFails(test, otherwise)}`;
  }

  private loopSource({ variable, list, gap }: For): string {
    const items = this.values.print(list);
    const name = variable === undefined ? undefined : this.values.print(variable);
    if (gap) return `spaced(${[items, this.values.print(gap.last), name].filter(Boolean).join(", ")})`;
    return name ? `each(${name}, ${items})` : `words(${items})`;
  }

  private loop(loop: For): string {
    const source = this.loopSource(loop);
    const locals = loop.gap ? [loop.local, loop.gap.local] : [loop.local];
    return this.identifiers.inScope(() => {
      const names = locals.map((local) => this.identifiers.declare(local)).join(", ");
      return `for (const ${loop.gap ? `[${names}]` : names} of ${source}) ${this.block(loop.body, locals)}`;
    });
  }
}
