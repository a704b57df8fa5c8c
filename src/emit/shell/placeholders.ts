// Values as texts with {{placeholders}}, which templates/shell/core/variables/placeholders.sh fills in.
import { splitPattern } from "../../../templates/typescript/text/words.ts";
import type { Apply, Each, Value } from "../../ir/program.ts";
import { apply, concat, isFixed, partsOf } from "../../ir/values.ts";
import { someValue } from "../../ir/walk.ts";
import { AUTOMATIC_NAMES, functionName, type Script } from "./values.ts";

/** The functions that can start a placeholder. Any other follows `from`. */
const HEADS = /^(about|call|error|get|info|look_up|shell|warning|wildcard)$/;
const STARTS_PLACEHOLDER =
  /^([\w$-]+(\}\}| \| )|(about|call|error|from|get|info|look_up|shell|text|warning|wildcard) )/;
const AUTOMATIC_WORDS = new Set(AUTOMATIC_NAMES.values());

/** What a placeholder cannot say is left to the code around it. */
export interface Surroundings {
  script: Script;
  /** The shell variable that holds a local. */
  variableOf: (local: string) => string;
  /** Defines a function that works the value out, and gives the words that call it. */
  functionFor: (value: Value) => string[];
}

class NotInline extends Error {}

/** Doubles the braces that would be read as the start of a placeholder. `isLast` says that none follows. */
function escapeBraces(text: string, { isLast }: { isLast: boolean }): string {
  return text.replace(/\{{2,}/g, (braces, at: number) => {
    const rest = text.slice(at + braces.length);
    const isAmbiguous = braces.length > 3 || STARTS_PLACEHOLDER.test(rest) || (rest === "" && !isLast);
    return isAmbiguous ? braces.replaceAll("{{", "{{{{") : braces;
  });
}

function quotedArgument(text: string): string {
  if (/^[^\s'"{}|]+$/.test(text)) return text;
  const quote = text.includes('"') ? "'" : '"';
  if (text.includes(quote) || text.includes("\n")) throw new NotInline();
  return quote + text + quote;
}

/** The same call with its subject as the last argument, where it has another order. */
function withSubjectLast(call: Apply): Apply {
  const [subject = "", from = "", to = ""] = call.args;
  if (call.name === "plain" && call.args.length === 2) return { ...call, name: "plainIn", args: [from, subject] };
  if (call.name !== "substitute" || typeof from !== "string" || from.includes("\\") || !isFixed(to)) return call;
  const isPattern = splitPattern(from)[1] !== undefined;
  return { ...call, name: "patsubst", args: isPattern ? [from, to, subject] : [`%${from}`, concat("%", to), subject] };
}

/** A choice between fixed texts, for which it does not matter that a call works out both. */
function withoutBranches(value: Value): Apply {
  if (typeof value !== "string" && value.kind === "or" && value.args.length === 2) {
    const [subject = "", other = ""] = value.args;
    if (isFixed(other)) return { kind: "apply", name: "orElse", args: [other, subject] };
  }
  if (typeof value !== "string" && value.kind === "choice" && isFixed(value.yes) && isFixed(value.no)) {
    const { test, yes, no } = value;
    const asksForText = test.kind === "equal" && test.negated && test.right === "";
    if (asksForText) return { kind: "apply", name: "choose", args: [yes, no, test.left] };
  }
  throw new NotInline();
}

export class PlaceholderPrinter {
  private readonly surroundings: Surroundings;

  constructor(surroundings: Surroundings) {
    this.surroundings = surroundings;
  }

  print(value: Value): string {
    return this.text(value, (part) => {
      try {
        return this.expression(part);
      } catch (problem) {
        if (!(problem instanceof NotInline)) throw problem;
        return `from ${this.surroundings.functionFor(part).map(quotedArgument).join(" ")}`;
      }
    });
  }

  /** Whether it needs no function of its own. */
  isInline(value: Value): boolean {
    const probe = new PlaceholderPrinter({ ...this.surroundings, variableOf: () => "local" });
    try {
      probe.inline(value);
      return true;
    } catch (problem) {
      if (problem instanceof NotInline) return false;
      throw problem;
    }
  }

  private text(value: Value, inside: (part: Exclude<Value, string>) => string): string {
    const pieces = partsOf(value).map((part, index, all) =>
      typeof part === "string" ? escapeBraces(part, { isLast: index === all.length - 1 }) : `{{${inside(part)}}}`,
    );
    return pieces.join("");
  }

  private inline(value: Value): string {
    return this.text(value, (part) => this.expression(part));
  }

  private arguments(values: Value[]): string {
    return values.map((value) => ` ${quotedArgument(this.inline(value))}`).join("");
  }

  private expression(value: Value): string {
    if (typeof value === "string" || value.kind === "concat") return `text${this.arguments([value])}`;
    if (value.kind === "local") return `$${this.surroundings.variableOf(value.name)}`;
    if (value.kind === "variable") return this.variable(value.name);
    if (value.kind === "apply") return this.call(withSubjectLast(value));
    if (value.kind === "each") return this.expression(this.withoutLoop(value));
    return this.call(withoutBranches(value));
  }

  private variable(name: Value): string {
    if (typeof name !== "string")
      return name.kind === "concat" ? `look_up${this.arguments([name])}` : `${this.expression(name)} | look_up`;
    const isPlain = /^[\w-]+$/.test(name) && !AUTOMATIC_WORDS.has(name);
    return AUTOMATIC_NAMES.get(name) ?? (isPlain ? name : `get${this.arguments([name])}`);
  }

  private call({ name: given, args }: Apply): string {
    const name = functionName(given);
    if (HEADS.test(name)) return name + this.arguments(args);
    const others = args.slice(0, -1);
    const subject = args.at(-1);
    const isFiltered = subject !== undefined && typeof subject !== "string" && this.mayComeFirst(subject, others);
    if (isFiltered) return `${this.expression(subject)} | ${name}${this.arguments(others)}`;
    return `from ${name}${this.arguments(args)}`;
  }

  /** Whether it makes no difference that a value is worked out before the others. */
  private mayComeFirst(value: Value, others: Value[]): boolean {
    const { varies, assignsWhileExpanding } = this.surroundings.script;
    return others.every(isFixed) || !(others.some(varies) || assignsWhileExpanding(value));
  }

  /** A loop that only puts the same texts around each word. */
  private withoutLoop({ local, variable, list, body }: Each): Value {
    const isItem = (part: Value): boolean => typeof part !== "string" && part.kind === "local" && part.name === local;
    const parts = partsOf(body);
    const at = parts.findIndex(isItem);
    const before = concat(...parts.slice(0, at));
    const after = concat(...parts.slice(at + 1));
    const isSame = (text: Value): boolean => !someValue(text, isItem) && !this.surroundings.script.varies(text);
    if (variable !== undefined || at < 0 || !isSame(before) || !isSame(after)) throw new NotInline();
    const prefixed = apply("addprefix", before, list);
    if (after === "") return prefixed;
    return apply("addsuffix", after, before === "" ? list : prefixed);
  }
}
