// Statements as TypeScript.
import type { Assign, Case, Command, For, If, Rule, Statement, Value } from "../../ir/program.ts";
import { concat, isApply, isFixed, outline, partsOf } from "../../ir/values.ts";
import { statementsOf } from "../../ir/walk.ts";
import { commentText, Identifiers } from "../identifiers.ts";
import type { Language } from "./libraries.ts";
import { objectLiteral, stringLiteral } from "./literals.ts";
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

  private call(name: string, ...args: (Value | undefined)[]): string {
    return `${name}(${args
      .filter((arg) => arg !== undefined)
      .map((arg) => this.values.print(arg))
      .join(", ")});`;
  }

  private statement(statement: Statement): string {
    switch (statement.kind) {
      case "gap":
      case "relies":
        return "";
      case "comment":
        return statement.lines
          .map((line) =>
            `// ${commentText(line)
              .replace(/[\p{Zs}\u180e\u200b\ufeff]/gu, " ")
              .replace(/^(\s*)(@ts-|prettier-ignore|eslint|-{4} Support|mk2ts-|[@#] ?source)/, "$1- $2")}`.trimEnd(),
          )
          .join("\n");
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
        return this.identifiers.inScope(() => {
          const [parameterType, resultType] = this.language === "ts" ? [": string", ": void"] : ["", ""];
          const parameters = statement.parameters.map((name) => this.identifiers.declare(name) + parameterType);
          const head = `function ${this.identifiers.of(statement.name)}(${parameters.join(", ")})${resultType}`;
          return `${head} ${this.block(statement.body, statement.parameters)}`;
        });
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
      case "include": {
        const converted = objectLiteral(
          statement.cases.map(({ key, body }) => [outline(key), `() => ${this.block(body)}`]),
          true,
        );
        const options = objectLiteral([
          ["optional", statement.optional && "true"],
          ["converted", statement.cases.length > 0 && converted],
        ]);
        return `include(${this.values.print(statement.names)}${options === "{}" ? "" : `, ${options}`});`;
      }
      case "evaluate": {
        const known = ({ key, body }: Case): string => `[${this.values.print(key)}, () => ${this.block(body)}]`;
        return `evaluate(${this.values.print(statement.text)}, ${stringLiteral(statement.at)}${statement.cases.length > 0 ? `, [${statement.cases.map(known).join(", ")}]` : ""});`;
      }
    }
  }

  private assignment(assign: Assign): string {
    const { value, source } = assign;
    const direct =
      assign.eager ||
      (isFixed(value) && value !== "" && source === undefined) ||
      (value === "" && assign.operator === ":=");
    const computed = direct ? this.values.print(value) : this.values.arrow("variable", () => this.values.print(value));
    const text = source === undefined || direct ? computed : `withText(${this.values.print(source)}, ${computed})`;
    const options = objectLiteral([
      ["for", assign.owners !== undefined && this.values.print(assign.owners)],
      ...(["export", "override", "private"] as const).map((key): [string, string | false] => [
        key,
        !!assign[key] && "true",
      ]),
      ["template", assign.template && stringLiteral(assign.at)],
    ]);
    const isStub =
      isApply(value, "compiled") && assign.operator === "=" && !assign.override && assign.owners === undefined;
    if (isStub) return this.call("template", assign.name, assign.at);
    return `${ASSIGNERS[assign.operator]}(${this.values.print(assign.name)}, ${text}${options === "{}" ? "" : `, ${options}`});`;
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
    const entries: [string, string | false | undefined][] = [
      ["about", rule.about && stringLiteral(rule.about)],
      ["pattern", rule.pattern !== undefined && this.values.print(rule.pattern)],
      ["needs", needs && this.values.print(needs)],
      ["after", after && this.values.print(after)],
      ["needsLater", rule.late && this.values.arrow("recipe", () => this.values.print(rule.needs))],
      ["grouped", rule.grouped && "true"],
      ["doubleColon", rule.doubleColon && "true"],
      ["run", rule.recipe && this.recipe(rule.recipe)],
    ];
    const spec = objectLiteral(entries, !!rule.recipe && entries.filter(([, value]) => value).length > 1);
    return `${rule.phony ? "task" : "rule"}(${targets}${spec === "{}" ? "" : `, ${spec}`});`;
  }

  private conditional({ test, yes, no }: If): string {
    const head = `if (${this.values.test(test)}) ${this.values.assuming(test, true, () => this.block(yes))}`;
    const [only] = no;
    if (!only) return head;
    return `${head} else ${this.values.assuming(test, false, () => (no.length === 1 && only.kind === "if" ? this.conditional(only) : this.block(no)))}`;
  }

  private loop({ local, variable, list, gap, body }: For): string {
    const items = this.values.print(list);
    const name = variable === undefined ? undefined : this.values.print(variable);
    const source = gap
      ? `spaced(${[items, this.values.print(gap.last), name].filter(Boolean).join(", ")})`
      : name
        ? `each(${name}, ${items})`
        : `words(${items})`;
    return this.identifiers.inScope(() => {
      const item = this.identifiers.declare(local);
      return `for (const ${gap ? `[${item}, ${this.identifiers.declare(gap.local)}]` : item} of ${source}) ${this.block(body, gap ? [local, gap.local] : [local])}`;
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
