// Values and tests as TypeScript expressions.
import type { Each, Statement, Test, Value } from "../../ir/program.ts";
import { isApply } from "../../ir/values.ts";
import type { Identifiers } from "../identifiers.ts";
import { stringLiteral, templateText } from "./literals.ts";

export const AUTOMATIC_NAMES = new Map(
  Object.entries({
    "@": "target",
    "<": "input",
    "^": "inputs",
    "+": "allInputs",
    "?": "newer",
    "*": "stem",
    "|": "orderOnly",
  }),
);

/** The function that a value stands in, which collects the parameters that the value uses. */
interface Closure {
  kind: "recipe" | "variable";
  automatic: Set<string>;
  /** The numbers of the arguments of `call`. */
  arguments: Set<number>;
}

/** Whether it is printed as a plain name, whose type TypeScript can narrow. */
function isNamed(value: Value): boolean {
  if (typeof value === "string") return false;
  return value.kind === "local" || (value.kind === "variable" && typeof value.name === "string");
}

export class ValuePrinter {
  /** The locals that were read so far. */
  readonly used = new Set<string>();
  private closure: Closure | undefined;
  /** The operands that a test around this point has pinned, which TypeScript would not let be compared again. */
  private readonly pinned: string[] = [];
  private readonly identifiers: Identifiers;
  private readonly printBlock: (body: Statement[]) => string;
  private readonly numberedVariables: boolean;

  constructor(identifiers: Identifiers, printBlock: (body: Statement[]) => string, numberedVariables: boolean) {
    this.identifiers = identifiers;
    this.printBlock = printBlock;
    this.numberedVariables = numberedVariables;
  }

  print(value: Value): string {
    if (typeof value === "string") return stringLiteral(value);
    switch (value.kind) {
      case "concat":
        return this.template(value.parts);
      case "variable":
        return this.variable(value.name);
      case "local":
        this.used.add(value.name);
        return this.identifiers.of(value.name);
      case "apply": {
        const args = value.args.map((arg) => this.print(arg));
        return value.name === "shellLines" ? `shell(${args.join()}, true)` : `${value.name}(${args.join(", ")})`;
      }
      case "choice": {
        const condition = this.test(value.test);
        const yes = this.whereHolds(value.test, () => this.print(value.yes));
        const no = this.whereFails(value.test, () => this.print(value.no));
        return `(${condition} ? ${yes} : ${no})`;
      }
      case "and":
      case "or":
        return `(${value.args.map((arg) => this.print(arg)).join(value.kind === "and" ? " && " : " || ")})`;
      case "each":
        return this.each(value);
      case "let":
        return `withWords(${this.print(value.names)}, ${this.print(value.list)}, () => ${this.print(value.body)})`;
      case "effect":
        return `effect(() => ${this.printBlock(value.body)})`;
    }
  }

  private each({ list, variable, local, body }: Each): string {
    const items = this.print(list);
    const name = variable === undefined ? "" : `, ${this.print(variable)}`;
    return this.identifiers.inScope(() => {
      const item = this.identifiers.declare(local);
      const text = this.print(body);
      return `forEach(${items}, (${this.used.has(local) ? item : ""}) => ${text}${name})`;
    });
  }

  private template(parts: Value[]): string {
    const pieces = parts.map((part) => (typeof part === "string" ? templateText(part) : `\${${this.print(part)}}`));
    return `\`${pieces.join("")}\``;
  }

  private variable(name: Value): string {
    if (typeof name !== "string") return `lookUp(${this.print(name)})`;
    const automatic = AUTOMATIC_NAMES.get(name);
    if (automatic && this.closure?.kind === "recipe") {
      this.closure.automatic.add(automatic);
      return automatic;
    }
    if (automatic) return `auto.${automatic}`;
    if (/^[1-9]\d?$/.test(name) && this.closure?.kind === "variable" && !this.numberedVariables) {
      this.closure.arguments.add(Number(name));
      return `arg${name}`;
    }
    return /^[A-Za-z_]\w*$/.test(name) && !(name in Object.prototype) ? `v.${name}` : `get(${stringLiteral(name)})`;
  }

  test(test: Test): string {
    const not = test.negated ? "!" : "";
    if (test.kind === "in-rule") return `${not}inRule()`;
    if (test.kind === "set") return `${not}isSet(${this.print(test.name)})`;
    const [left, right] = typeof test.left === "string" ? [test.right, test.left] : [test.left, test.right];
    if (right === "") return `${test.negated ? "" : "!"}${this.print(left)}`;
    const operand = (value: Value): string => {
      const text = this.print(value);
      const literalType =
        typeof value !== "string" && (value.kind === "choice" || value.kind === "and" || value.kind === "or");
      return this.pinned.includes(text) || literalType || isApply(value, "refuse") ? `String(${text})` : text;
    };
    return `${operand(left)} ${test.negated ? "!==" : "==="} ${operand(right)}`;
  }

  /** Prints the code that runs when a test holds. */
  whereHolds(test: Test, work: () => string): string {
    return this.pinning(test.kind === "equal" && !test.negated ? [test.left, test.right] : [], work);
  }

  whereFails(test: Test, work: () => string): string {
    return this.whereHolds({ ...test, negated: !test.negated }, work);
  }

  private pinning(operands: Value[], work: () => string): string {
    const simple = operands.filter(isNamed);
    const depth = this.pinned.length;
    this.pinned.push(...simple.map((one) => this.print(one)));
    const text = work();
    this.pinned.length = depth;
    return text;
  }

  /** An arrow function around `body`, with the parameters that it turns out to use. */
  arrow(kind: Closure["kind"], body: () => string): string {
    const outer = this.closure;
    const closure: Closure = { kind, automatic: new Set(), arguments: new Set() };
    this.closure = closure;
    const text = body();
    this.closure = outer;
    const automatic = [...AUTOMATIC_NAMES.values()].filter((name) => closure.automatic.has(name));
    const numbered = Array.from({ length: Math.max(0, ...closure.arguments) }, (_, index) =>
      closure.arguments.has(index + 1) ? `arg${index + 1} = ""` : `_arg${index + 1} = ""`,
    );
    return `(${automatic.length > 0 ? `{ ${automatic.join(", ")} }` : numbered.join(", ")}) => ${text}`;
  }
}
