// A text for the shell as simple commands, with the values that its own loops and assignments give to variables.
import paths from "node:path";
import { simpleCommandsIn, type SimpleCommand } from "../../templates/typescript/parts/help/commands.ts";
import { words } from "../../templates/typescript/text/words.ts";
import { UNKNOWN } from "../ir/line-filters.ts";

const MOST_VALUES = 500;
const NOT_TOLD = "\x04";
const REFERENCE = /\$(?:\(\)|\{#?(\w+)([^}]*)\}|(\w+)|[@*])/;
const HERE_DOCUMENT = /(<<-? *['"\\]?(\w+)['"]?.*\n)([^]*?\n)(\t*\2$)/gm;

/** An apostrophe in a here-document would hide the commands after it. Its words become those of an `echo`. */
function withoutHereDocuments(text: string): string {
  const asEcho = (body: string): string => body.replace(/['"\\]/g, " ").replace(/^.+/gm, 'echo "$&"');
  return text.replace(HERE_DOCUMENT, (_all, head, _word, body) => `${head}${asEcho(body)}:`);
}

export class ShellText {
  readonly commands: SimpleCommand[];
  private readonly text: string;
  private readonly values = new Map<string, string[]>();

  constructor(text: string) {
    this.text = withoutHereDocuments(text);
    this.commands = simpleCommandsIn(this.text);
    for (const command of this.commands) this.noteValues(command);
  }

  private noteValues({ words: [program, name, , ...items], assignments }: SimpleCommand): void {
    const add = (variable: string, texts: string[]): void => {
      const values = texts.flatMap((text) => this.valuesOf(text, NOT_TOLD)).flatMap(words);
      this.values.set(variable, [...(this.values.get(variable) ?? []), ...values]);
    };
    if (program?.text === "for" && name)
      add(
        name.text,
        items.map(({ text }) => text),
      );
    for (const { text } of assignments) add(text.slice(0, text.indexOf("=")), [text.slice(text.indexOf("=") + 1)]);
  }

  /** The texts that a word may stand for. `unknown` stands for what the text itself does not tell. */
  valuesOf(word: string, unknown = UNKNOWN): string[] {
    const reference = REFERENCE.exec(word);
    if (!reference) return [word.replaceAll(NOT_TOLD, unknown)];
    const [written, braced, change, plain] = reference;
    const known = change ? [] : (this.values.get(braced ?? plain ?? "") ?? []);
    const fallback = /^:?[-=](.+)/s.exec(change ?? "")?.[1];
    const own = known.length > 0 ? known : [NOT_TOLD, ...(fallback ? this.valuesOf(fallback, NOT_TOLD) : [])];
    const before = word.slice(0, reference.index);
    const endings = this.valuesOf(word.slice(reference.index + written.length), NOT_TOLD);
    const texts = own.flatMap((value) => endings.map((ending) => before + value + ending));
    return texts.slice(0, MOST_VALUES).map((text) => text.replaceAll(NOT_TOLD, unknown));
  }

  /** All words that could be names of files, also inside quotes. */
  plainWords(): string[] {
    const texts = this.commands.flatMap(({ words: command, assignments }) => [...assignments, ...command.slice(1)]);
    return [...new Set(texts.flatMap(({ text }) => text.split(/[\s=]+/)))].filter((word) =>
      /^[\w.*][\w./*-]*$/.test(word),
    );
  }

  /** The folders that its commands may run in, given that of its start. Nothing if they are not all known. */
  foldersFrom(start: string): string[] | undefined {
    const folders = new Set([start]);
    for (const { words: command } of this.commands) {
      if (!/^(cd|pushd)$/.test(command[0]?.text ?? "")) continue;
      const places = this.valuesOf(command.at(-1)?.text ?? "");
      if (places.some((place) => place.includes(UNKNOWN) || /[*?[]/.test(place))) return undefined;
      const reached = [...folders].flatMap((folder) => places.map((place) => paths.resolve(folder, place)));
      for (const folder of reached) folders.add(folder);
      if (folders.size > MOST_VALUES) return undefined;
    }
    return [...folders];
  }

  /** The variables from outside the text that a command gives to a program. */
  variablesPassedOnBy({ words: command, inputs, isPiped, isCaptured }: SimpleCommand): string[] {
    const isShown = /^(echo|printf)$/.test(command[0]?.text ?? "") && !isPiped && !isCaptured;
    const texts = isShown ? [] : [...command, ...inputs].map(({ text }) => text);
    const names = texts.flatMap((text) => text.match(/(?<=\$\{?)[A-Za-z_]\w*/g) ?? []);
    return names.filter((name) => !this.values.has(name));
  }

  /** Whether the output of a group of commands, as of a loop, goes to a program or a file. */
  redirectsGroup(): boolean {
    return this.commands.some(({ words: [first], isPiped, outputs }) => {
      const endsGroup = !first || /^(done|fi|esac|\})$/.test(first.text);
      return endsGroup && (isPiped || outputs.length > 0);
    });
  }

  lineOf({ words: command, assignments, inputs, outputs }: SimpleCommand): number {
    const [first] = [...assignments, ...command, ...inputs, ...outputs];
    return this.text.slice(0, first?.start).split("\n").length;
  }
}
