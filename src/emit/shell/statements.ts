// Statements as shell code.
import { words } from "../../../templates/typescript/text/words.ts";
import type { Assign, Command, For, FunctionDeclaration, If, Rule, Statement, Value } from "../../ir/program.ts";
import { concat, isApply, isFixed, outline } from "../../ir/values.ts";
import { freeLocals, statementsOf, valuesOf } from "../../ir/walk.ts";
import { commentText } from "../identifiers.ts";
import { Code, type Word } from "./code.ts";
import { ValuePrinter, type Script } from "./values.ts";

const ASSIGNERS = { ":=": "assign", "=": "lazy", "?=": "by_default", "+=": "append" };

/** Prints the body of one shell function. */
export class StatementPrinter {
  readonly code: Code;
  private readonly script: Script;
  private readonly values: ValuePrinter;
  private lastRule = "";

  constructor(script: Script, temporaryPrefix: string, depth: number, positions: string[] = []) {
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
        return statement.lines.forEach((line) =>
          code.line(
            `# ${commentText(line).replace(/^(\s*)(shellcheck|---- Support code|mk2ts-support:)/i, "$1- $2")}`.trimEnd(),
          ),
        );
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
        return values.withValues(valuesOf(statement), () => {
          const [text, keys] = [values.word(statement.text), statement.cases.map(({ key }) => values.word(key))];
          this.cases(
            text,
            statement.cases.map(({ body }, index) => [keys[index] ?? [], body]),
            () => code.command("evaluate", text, [statement.at]),
          );
        });
    }
  }

  /** Defines a function here. If it can be entered again while it runs, it puts its variables back when it ends. */
  private define(
    name: string,
    positions: string[],
    argumentCount: number,
    reentrant: boolean,
    fill: (inner: StatementPrinter) => void,
  ): void {
    const inner = new StatementPrinter(
      this.script,
      name.startsWith("make_") ? "part" : `${name}_`,
      this.code.indentation,
      positions,
    );
    inner.code.indented(() => fill(inner));
    const kept = reentrant ? [...inner.code.variables] : [];
    this.code.line(`${name}() {`);
    if (kept.length > 0) this.code.line(`  set -- "$@" ${kept.map((variable) => `"$${variable}"`).join(" ")}`);
    for (const line of inner.code.lines) this.code.lines.push(line);
    if (kept.length > 0)
      this.code.line(`  ${kept.map((variable, index) => `${variable}=\${${argumentCount + index + 1}}`).join(" ")}`);
    this.code.line("}");
  }

  private template({ name, parameters, body }: FunctionDeclaration): void {
    this.define(
      this.script.identifiers.of(name),
      [],
      parameters.length,
      statementsOf(body, "invoke").length > 0,
      (inner) => {
        if (parameters.length > 0)
          inner.code.line(
            parameters
              .map(
                (parameter, index) => `${inner.values.declare(parameter)}=$${index < 9 ? index + 1 : `{${index + 1}}`}`,
              )
              .join(" "),
          );
        inner.list(body);
      },
    );
  }

  /** A function that works a value out later, and the locals to hand to it. */
  private closure(hint: string, value: Value): { name: string; captured: Word[] } {
    const [name, locals] = [this.script.identifiers.declare(hint), freeLocals([value])];
    this.define(name, locals, locals.length, this.script.mayRecurse(value), ({ values, code }) =>
      values.withValues([value], () => {
        const word = values.word(value);
        const [only] = word;
        if (word.length !== 1 || typeof only !== "object" || only.variable !== "it") code.line("it=", word);
      }),
    );
    return { name, captured: locals.map((local) => this.values.local(local)) };
  }

  recipe(hint: string, commands: Command[]): { name: string; captured: Word[] } {
    const texts = commands.map(({ value }) => value);
    const [name, locals] = [this.script.identifiers.declare(hint), freeLocals(texts)];
    this.define(name, [], 0, false, ({ values, code }) => {
      if (locals.length > 0)
        code.line(
          locals
            .map((local, index) => `${this.script.identifiers.of(local)}=$${index < 9 ? index + 1 : `{${index + 1}}`}`)
            .join(" "),
        );
      values.withValues(texts, () => {
        for (const { prefix, value, multiline } of commands) {
          const marks = prefix.replace(/\s/g, "");
          code.statement(() =>
            multiline
              ? code.command("run_lines", values.word(value), ...(marks ? [[marks]] : []))
              : code.command("run", values.word(concat(marks, value))),
          );
        }
      });
    });
    return { name, captured: locals.map((local) => this.values.local(local)) };
  }

  private assignment(assign: Assign): void {
    const { value, source } = assign;
    const stub = isApply(value, "compiled");
    if (stub && assign.operator === "=" && !assign.override && assign.owners === undefined)
      return this.command("template", assign.name, assign.at);
    const text = isApply(value, "compileText") ? value.args[0] : undefined;
    const direct =
      assign.eager ||
      (isFixed(value) && value !== "" && source === undefined) ||
      (value === "" && assign.operator === ":=");
    const later = direct ? undefined : this.closure(`value of ${outline(assign.name, " ")}`, value);
    const leading: Value[] = [
      ...(assign.owners === undefined ? [] : ["for_targets", assign.owners]),
      ...(assign.template ? ["as_template", assign.at] : []),
      ...(source === undefined || direct ? [] : ["with_text", source]),
      ...[assign.override && "overriding", assign.export && "exported", assign.private && "privately"].filter(
        (word) => typeof word === "string",
      ),
      ...(text === undefined ? [ASSIGNERS[assign.operator], assign.name] : ["assign_text", assign.name, "=", text]),
      ...(stub ? ["from", "compiled", assign.name] : later ? ["from", later.name] : text === undefined ? [value] : []),
    ];
    const [name, ...args] = leading;
    this.values.withValues(args, () =>
      this.code.command(String(name), ...args.map((arg) => this.values.word(arg)), ...(later?.captured ?? [])),
    );
  }

  private rule(rule: Rule): void {
    const written = outline(concat(rule.targets, " ", rule.pattern ?? ""), " ");
    this.lastRule = words(written.replaceAll("%", " any ")).slice(0, 3).join(" ").slice(0, 40) || "targets";
    const option = (key: string, ...args: Word[]): Word[] => [[key], ...args];
    const closure = (key: string, { name, captured }: { name: string; captured: Word[] }): Word[] => [
      ...captured.flatMap((word) => option("with", word)),
      ...option(key, [name]),
    ];
    const late = rule.late ? closure("needs_later", this.closure(`needs of ${this.lastRule}`, rule.needs)) : [];
    const recipe = rule.recipe ? closure("recipe", this.recipe(`make ${this.lastRule}`, rule.recipe)) : [];
    const [pattern, needs] = [rule.pattern, rule.late ? "" : rule.needs];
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

  private conditional(first: If): void {
    const { code, values } = this;
    let statement = first;
    values.withValues(valuesOf(statement), () => code.line("if ", ...values.test(statement.test), "; then"));
    for (;;) {
      code.indented(() => this.list(statement.yes));
      const [next] = statement.no;
      const simple =
        next?.kind === "if" &&
        statement.no.length === 1 &&
        valuesOf(next).every(
          (value) =>
            isFixed(value) ||
            (typeof value !== "string" &&
              value.kind === "variable" &&
              typeof value.name === "string" &&
              !this.script.varies(value)),
        );
      if (next?.kind !== "if" || !simple) break;
      statement = next;
      const start = code.lines.length;
      values.withValues(valuesOf(next), () => code.line(...values.test(next.test)));
      code.line(
        `elif ${code.lines
          .splice(start)
          .map((line) => line.trimStart())
          .join("; ")}; then`,
      );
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
      if (gap)
        code.line(
          `if [ $((${left} -= 1)) -gt 0 ]; then ${values.declare(gap.local)}=' '; else ${this.script.identifiers.of(gap.local)}=`,
          values.word(gap.last),
          "; fi",
        );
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
    const locals = freeLocals(
      [],
      cases.flatMap(({ body }) => body),
    );
    const name = cases.length > 0 ? this.script.identifiers.declare("converted makefiles") : undefined;
    if (name) {
      this.define(name, locals, locals.length, false, (inner) => {
        inner.cases(
          [{ variable: "included" }],
          cases.map(({ key, body }) => [[outline(key)], body]),
          () => inner.code.line("return 1"),
        );
        inner.code.line("return 0");
      });
    }
    this.values.withValues([names], () =>
      this.code.command(
        optional ? "include_if_present" : "include",
        this.values.word(names),
        ...(name ? [[name], ...locals.map((local) => this.values.local(local))] : []),
      ),
    );
  }
}
