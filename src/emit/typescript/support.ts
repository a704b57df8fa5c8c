// The support code of a runner or of a shared runtime: the core and whole parts, in the project's style.
import type { Options } from "prettier";
import { fs } from "../../../templates/typescript/host/system.ts";
import { packagePath } from "../package-files.ts";
import type { KnownCode } from "./digest.ts";
import { pretty, type Language } from "./libraries.ts";
import { objectLiteral } from "./literals.ts";
import { PARTS } from "./parts.ts";

/** The code of "core" and of each part. */
export type Sections = Record<string, string>;

/** What `dist/support.ts.json` and `dist/support.js.json` hold. */
export interface StoredSections {
  source: Sections;
  /** Formatted inside a function, as a runner has them, and outside, as a shared runtime does. */
  nested: Sections;
  flat: Sections;
  /** The globals that each uses. */
  globals: Record<string, string[]>;
  /** For the digest, since parsing them would take a quarter of a small conversion. */
  shapes: Sections;
}

interface Formatting {
  language: Language;
  style: Options;
  nested: boolean;
}

/** A linter that was not told of Node's globals takes them for mistakes. */
const NODE_GLOBALS = /^(Buffer|process|queueMicrotask|structuredClone|(set|clear)[A-Z]\w+)$/;

/** An object that prettier has broken over lines stays broken, which can make it lay out the call around it anew. */
async function settled(code: string, { language, style }: Formatting): Promise<string> {
  return pretty(await pretty(code, language, style), language, style);
}

export async function formatSection(code: string, formatting: Formatting): Promise<string> {
  if (!formatting.nested) return settled(code, formatting);
  const wrapped = await settled(`function wrapper() {\n${code}\n}`, formatting);
  return wrapped.slice(wrapped.indexOf("\n") + 1, wrapped.lastIndexOf("}"));
}

function plugIn(parts: readonly string[]): string {
  const functionOf = (part: string): string => `${part.replace(/-(.)/g, (_, letter) => letter.toUpperCase())}Part`;
  return `tasksWith(${objectLiteral(parts.map((part) => [part, functionOf(part)]))})`;
}

export class SupportCode {
  private readonly language: Language;
  private readonly formatted = new Map<string, Promise<string>>();
  private stored: StoredSections | undefined;

  constructor(language: Language) {
    this.language = language;
  }

  private sections(): StoredSections {
    const file = packagePath("dist", `support.${this.language}.json`);
    this.stored ??= JSON.parse(fs.readFileSync(file, "utf8")) as StoredSections;
    return this.stored;
  }

  /** Each section as it stands in a runner or a runtime of prettier's default style. */
  known(): KnownCode[] {
    const { nested, flat, shapes } = this.sections();
    const formatted = [...Object.entries(nested), ...Object.entries(flat)];
    return formatted.map(([name, code]) => ({ code, shape: shapes[name] ?? "" }));
  }

  /** Beside an owner's code, an import such as `setTimeout` would take the place of any global. */
  private takingGlobals(names: string[], { nested }: Formatting): string[] {
    const used = [...new Set(names.flatMap((name) => this.sections().globals[name] ?? []))].sort();
    const taken = nested ? used : used.filter((name) => this.language === "js" && NODE_GLOBALS.test(name));
    return taken.length > 0 ? [`const { ${taken.join(", ")} } = globalThis;`] : [];
  }

  private section(name: string, formatting: Formatting): Promise<string> | string {
    const stored = this.sections();
    if (Object.keys(formatting.style).length === 0) return stored[formatting.nested ? "nested" : "flat"][name] ?? "";
    const key = JSON.stringify([name, formatting]);
    const code = this.formatted.get(key) ?? formatSection(stored.source[name] ?? "", formatting);
    this.formatted.set(key, code);
    return code;
  }

  private async join(parts: readonly string[], ending: string, formatting: Formatting): Promise<string> {
    const names = ["core", ...parts];
    const pieces = await Promise.all([
      ...this.takingGlobals(names, formatting).map((line) => formatSection(line, formatting)),
      ...names.map((name) => this.section(name, formatting)),
      formatSection(ending, formatting),
    ]);
    return pieces.join("\n");
  }

  /** All of it stands in one function, so that none of its names is in its owner's way. */
  async forRunner(parts: string[], style: Options): Promise<string> {
    const formatting = { language: this.language, style, nested: true };
    return `function supportCode() {\n${await this.join(parts, `return { tasks: ${plugIn(parts)} };`, formatting)}}\n`;
  }

  async forSharing({ isModule }: { isModule: boolean }, style: Options): Promise<string> {
    const { language } = this;
    const exporting = isModule
      ? `export const tasks = ${plugIn(PARTS)};`
      : `const tasks = ${plugIn(PARTS)};\nmodule.exports = { tasks };`;
    const types = `
      export type Runtime = { tasks: typeof tasks };
      /** What a function gets that declares tasks. */
      export type Make<Name extends string = string> = Parameters<Parameters<typeof tasks<Name>>[1]>[0];`;
    const formatting = { language, style, nested: false };
    if (language === "js") return this.join(PARTS, exporting, formatting);
    return `${TYPE_REFERENCES}\n\n${await this.join(PARTS, `${exporting}\n${types}`, formatting)}`;
  }
}

export const TYPE_REFERENCES = '/// <reference types="node" />\n/// <reference lib="es2023" />';
