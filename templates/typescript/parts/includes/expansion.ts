import type { Engine } from "../../build/engine.ts";
import { readDataText } from "../../command-line/data.ts";
import type { FunctionFinder } from "../../command-line/owner-functions.ts";
import { firstword } from "../../text/functions.ts";
import { refuse, stop } from "../../text/stop.ts";
import { trim } from "../../text/words.ts";
import { reflectionOf } from "../../variables/reflection.ts";
import type { Text } from "../../variables/variables.ts";
import { argumentsByCall, ARITY, parseExpression, type Expression } from "./expression.ts";

/** Expands the values that come from outside the tasks: from data files, the command line and the environment. */
export class DataExpansion {
  private readonly engine: Engine;
  private readonly functionNamed: FunctionFinder;

  constructor(engine: Engine, functionNamed: FunctionFinder) {
    this.engine = engine;
    this.functionNamed = functionNamed;
  }

  compile(source: string): Text {
    if (!source.includes("$")) return source;
    let parsed: Expression | undefined;
    const expand = (): string => {
      parsed ??= parseExpression(source);
      return this.expand(parsed);
    };
    return Object.assign(expand, { source });
  }

  private expand(expression: Expression = ""): string {
    if (typeof expression === "string") return expression;
    switch (expression.kind) {
      case "sequence":
        return this.expandAll(expression.parts).join("");
      case "reference":
        return this.engine.variables.lookUp(this.expand(expression.name));
      case "call":
        return this.apply(expression.name, expression.args);
      case "invalid":
        return stop(expression.message);
    }
  }

  private expandAll(expressions: Expression[]): string[] {
    return expressions.map((expression) => this.expand(expression));
  }

  private apply(name: string, args: Expression[]): string {
    const { engine } = this;
    const [first, second, third] = args;
    switch (name) {
      case "if":
        return this.expand(this.expand(first) ? second : third);
      case "and":
      case "or":
        return this.firstDeciding(args, { isEmpty: name === "and" });
      case "foreach": {
        const turns = reflectionOf(engine.variables).each(firstword(this.expand(first)), this.expand(second));
        return Array.from(turns, () => this.expand(third)).join(" ");
      }
      case "let":
        return reflectionOf(engine.variables).withWords(this.expand(first), this.expand(second), () =>
          this.expand(third),
        );
      case "call":
        return this.call(this.expandAll(args));
      case "eval":
        readDataText(engine, this.expand(first));
        return "";
      default: {
        const found = this.functionNamed(name) ?? refuse(`A value calls '${name}', which only a makefile can`);
        return found(...this.expandAll(args));
      }
    }
  }

  /** The first argument that is empty, or that is not; otherwise the last. */
  private firstDeciding(args: Expression[], { isEmpty }: { isEmpty: boolean }): string {
    let result = "";
    for (const arg of args) {
      result = this.expand(arg);
      if ((result === "") === isEmpty) break;
    }
    return result;
  }

  private call([written = "", ...args]: string[]): string {
    const { variables } = this.engine;
    const name = trim(written);
    if (ARITY.has(name)) {
      const given = argumentsByCall(name, args);
      return given.length === 0 ? "" : this.apply(name, given);
    }
    const variable = variables.find(name);
    return variable ? variables.call(name, variable, args) : name && variables.get(name);
  }
}
