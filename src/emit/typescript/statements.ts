// Statements as TypeScript.
import type { Assign, Case, Command, For, FunctionDeclaration, If, Rule, Statement, Value } from "../../ir/program.ts";
import { concat, isFixed, outline, partsOf } from "../../ir/values.ts";
import { statementsOf } from "../../ir/walk.ts";
import { isTemplateStub, isWorkedOutAtOnce } from "../assignments.ts";
import { commentText, Identifiers } from "../identifiers.ts";
import type { Language } from "./libraries.ts";
import { objectLiteral, stringLiteral, type Entry } from "./literals.ts";
import { OWNER_NAMES } from "./parts.ts";
import { AUTOMATIC_NAMES, ValuePrinter } from "./values.ts";

const KEYWORDS = `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`;

/** The names of the frame around the statements, and the one global that they use. */
const FRAME = ["make", "tasks", "settings", "supportCode", "module", "String"];

const ASSIGNERS = { ":=": "set", "=": "lazy", "?=": "byDefault", "+=": "append" };

function camelCase(words: string[]): string {
  return words.map((word, index) => (index === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1))).join("");
}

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

  constructor(all: Statement[], language: Language) {
    this.language = language;
    const numbered = Array.from({ length: 20 }, (_, index) => `arg${index + 1}`);
    const reserved = [...KEYWORDS.split(/\s+/), ...FRAME, ...OWNER_NAMES, ...AUTOMATIC_NAMES.values()];
    const numberedVariables = statementsOf(all, "assign").some(({ name }) => /^\d+$/.test(outline(name)));
    const hasLazyTemplates = statementsOf(all, "assign").some(({ value }) =>
      JSON.stringify(value).includes('"kind":"constant"'),
    );
    this.identifiers = new Identifiers(hasLazyTemplates ? [...reserved, ...numbered] : reserved, camelCase);
    this.values = new ValuePrinter(this.identifiers, (body) => this.block(body), numberedVariables);
    for (const statement of all) if (statement.kind === "function") this.identifiers.declare(statement.name);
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
    return body.map((statement) => this.statement(statement)).join("\n");
  }

  private call(name: string, ...args: Value[]): string {
    const printed = args.map((arg) => this.values.print(arg));
    return `${name}(${printed.join(", ")});`;
  }

  private statement(statement: Statement): string {
    switch (statement.kind) {
      case "gap":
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
      case "invoke":
        return this.call(this.identifiers.of(statement.name), ...statement.args);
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

  private evaluation({ text, at, cases }: Extract<Statement, { kind: "evaluate" }>): string {
    const known = ({ key, body }: Case): string => `[${this.values.print(key)}, () => ${this.block(body)}]`;
    const args = [this.values.print(text), stringLiteral(at)];
    if (cases.length > 0) args.push(`[${cases.map(known).join(", ")}]`);
    return `evaluate(${args.join(", ")});`;
  }

  private assignedText(assign: Assign): string {
    const { value, source } = assign;
    if (isWorkedOutAtOnce(assign)) return this.values.print(value);
    const computed = this.values.arrow("variable", () => this.values.print(value));
    return source === undefined ? computed : `withText(${this.values.print(source)}, ${computed})`;
  }

  private assignment(assign: Assign): string {
    if (isTemplateStub(assign)) return this.call("template", assign.name, assign.at);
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
    const item = ({ prefix, value, multiline }: Command): string => {
      const marks = prefix.replace(/\s/g, "");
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
      ["pattern", rule.pattern !== undefined && this.values.print(rule.pattern)],
      ["needs", needs && this.values.print(needs)],
      ["after", after && this.values.print(after)],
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

/** The prerequisites before and after a written `|`. */
function splitOrderOnly(needs: Value): [Value, Value?] {
  const parts = partsOf(needs);
  const index = parts.findIndex((part) => typeof part === "string" && part.includes("|"));
  const [, before = "", after] = /^(.*?) ?\| ?(.*)$/s.exec(String(parts[index] ?? "")) ?? [];
  return after === undefined
    ? [needs]
    : [concat(...parts.slice(0, index), before), concat(after, ...parts.slice(index + 1))];
}
