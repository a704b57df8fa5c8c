// What the printers of assignments and of rules need from the function that they write into.
import type { Command, Value } from "../../ir/program.ts";
import type { Code } from "./code.ts";
import type { PlaceholderPrinter } from "./placeholders.ts";
import { shellWord } from "./quoting.ts";
import type { Script, ValuePrinter } from "./values.ts";

/** A function of the script, and the locals to hand to it. */
export interface Closure {
  name: string;
  locals: string[];
  /** The same as placeholders. */
  captured: string[];
}

export interface Writer {
  readonly code: Code;
  readonly script: Script;
  /** It writes for speed: values are worked out by commands, and not by placeholders. */
  readonly isDirect: boolean;
  readonly values: ValuePrinter;
  readonly placeholders: PlaceholderPrinter;
  /** What a function is named after that works out a part of the present statement. */
  subject: string;
  /** The values with placeholders. */
  texts(values: Value[]): string[];
  command(name: string, ...args: Value[]): void;
  plainCommand(name: string, ...args: Value[]): void;
  closure(hint: string, value: Value): Closure;
  recipe(hint: string, commands: Command[]): Closure;
}

export function callOf({ name, captured }: Closure): string[] {
  return [name, ...captured];
}

export function wordsOf(texts: string[]): string {
  return texts.map(shellWord).join(" ");
}
