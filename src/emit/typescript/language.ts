// TypeScript and JavaScript as languages of runners.
import type { Options } from "prettier";
import type { ts as Syntax } from "ts-morph";
import { paths } from "../../../templates/typescript/host/system.ts";
import type { Module, Program } from "../../ir/program.ts";
import type { LanguageOptions, RunnerLanguage, RunnerPlace } from "../runner-language.ts";
import { withLineEndsOf } from "../line-ends.ts";
import { isSharedModule } from "../stamp.ts";
import { digestOfCode } from "./digest.ts";
import { migrateFormat1 } from "./format-1.ts";
import { pretty, type Language } from "./libraries.ts";
import { Links } from "./links.ts";
import { isModule, loaderFor, runtimeLoadedBy } from "./loader.ts";
import { moduleCode, moduleHeader } from "./module-code.ts";
import { partsShownByCode, partsShownByProgram } from "./needed-parts.ts";
import {
  declarationsCode,
  header,
  namesTakenBy,
  settingsLiteral,
  settingsOf,
  variablesNamedBy,
  variableType,
} from "./owner-code.ts";
import { PARTS } from "./parts.ts";
import { changedLoader, missingNames, type Format } from "./repair.ts";
import { changedExports, changedModuleLoaders } from "./repair-modules.ts";
import { StatementPrinter } from "./statements.ts";
import { styleFor } from "./style.ts";
import { formatSection, SupportCode } from "./support.ts";
import { parse, spliced } from "./syntax.ts";
import { withMargins } from "./tags.ts";

export class ScriptLanguage implements RunnerLanguage {
  readonly comment = "//";
  readonly parts = PARTS;
  private readonly language: Language;
  private readonly options: LanguageOptions;
  private readonly support: SupportCode;
  private readonly styles = new Map<string, Promise<Options>>();
  private readonly digests = new Map<string, string>();
  /** One text is looked at several times in a row. */
  private latest: Syntax.SourceFile | undefined;

  constructor(language: Language, options: LanguageOptions) {
    this.language = language;
    this.options = options;
    this.support = new SupportCode(language);
  }

  private parsed(code: string): Syntax.SourceFile {
    if (this.latest?.text !== code) this.latest = parse(code);
    return this.latest;
  }

  private style(path: string): Promise<Options> {
    const style = this.styles.get(path) ?? styleFor(path, this.options);
    this.styles.set(path, style);
    return style;
  }

  /** Pieces are put together with plain line ends, whatever the style asks for. */
  private async inStyle(path: string, write: (style: Options) => Promise<string>): Promise<string> {
    const { endOfLine, ...style } = await this.style(path);
    return withLineEndsOf(endOfLine === "crlf" ? "\r\n" : "\n", await write(style));
  }

  ownerCode(program: Program, place: RunnerPlace): Promise<string> {
    const { language } = this;
    const isWhole = place.runtime === undefined;
    const links = new Links(program.body);
    const body = `\n${new StatementPrinter(program.body, language, links).list(program.body)}\n`;
    const code = parse(`() => {${body}}`);
    const loader = loaderFor(place, language, links.loading(place.path, language));
    const settings = settingsOf(program);
    if (isWhole) {
      const shown = partsShownByCode(parse(`${code.text}; (${settingsLiteral(settings, loader)})`), place.path);
      const hidden = partsShownByProgram(program).filter((part) => !shown.includes(part));
      if (hidden.length > 0) settings.parts = hidden;
    }
    const declarations = {
      body,
      names: namesTakenBy(code),
      variables: variableType(variablesNamedBy(code), links.variableTypes),
      hasModules: links.names.length > 0,
      settings: settingsLiteral(settings, loader),
    };
    const top = header(settings, paths.basename(place.path), { withTypes: isWhole && language === "ts" });
    const rest = `${loader.lines}\n\n${declarationsCode(declarations, loader.exporting, language)}`;
    return this.inStyle(place.path, async (style) => {
      const gap = language === "ts" && isWhole ? "" : "\n";
      return `${top}${gap}${await this.formatted(rest, style)}${isWhole ? "\n" : ""}`;
    });
  }

  moduleCode(module: Module, place: RunnerPlace): Promise<string> {
    const code = moduleCode(module, place, this.language);
    return this.inStyle(place.path, async (style) => moduleHeader(module) + (await this.formatted(code, style)));
  }

  private async formatted(code: string, style: Options): Promise<string> {
    const step = style.useTabs ? "\t" : " ".repeat(style.tabWidth ?? 2);
    return withMargins(await pretty(code, this.language, style), step);
  }

  async partsShownBy(program: Program): Promise<string[]> {
    return partsShownByProgram(program);
  }

  async partsNeededBy(ownerCode: string, path: string): Promise<string[]> {
    return partsShownByCode(this.parsed(ownerCode), path);
  }

  supportCode(parts: string[], path: string): Promise<string> {
    return this.inStyle(path, (style) => this.support.forRunner(parts, style));
  }

  runtimeCode(path: string): Promise<string> {
    return this.inStyle(path, (style) => this.support.forSharing({ isModule: isModule(path) }, style));
  }

  async digest(code: string): Promise<string> {
    const digest = this.digests.get(code) ?? digestOfCode(code, this.support.known());
    this.digests.set(code, digest);
    return digest;
  }

  async runtimeNamedBy(runnerText: string): Promise<string | undefined> {
    return runtimeLoadedBy(this.parsed(runnerText));
  }

  async repairOwnerCode(ownerCode: string, place: RunnerPlace): Promise<string> {
    const { language } = this;
    const file = this.parsed(ownerCode);
    const format: Format = async (code, { nested }) => {
      const style = { ...(await this.style(place.path)), endOfLine: "lf" as const };
      return formatSection(code, { language, style, nested });
    };
    const splices = await missingNames(file, format);
    if (place.runtime !== undefined) splices.push(...(await changedLoader(file, loaderFor(place, language), format)));
    splices.push(...(await changedModuleLoaders(file, { path: place.path, language, format })));
    if (isSharedModule(ownerCode)) splices.push(...(await changedExports(file, place.path, format)));
    const fitted = splices.map((splice) => ({ ...splice, text: withLineEndsOf(ownerCode, splice.text) }));
    return spliced(ownerCode, fitted);
  }

  async migrate(old: { ownerCode: string; supportCode: string }, state: { path: string; edited: boolean }) {
    const { language } = this;
    const migrated = migrateFormat1(old, { ...state, name: paths.relative(".", state.path), language });
    const style = { ...(await this.style(state.path)), endOfLine: "lf" as const };
    // What its owner wrote keeps its layout.
    const code = state.edited ? migrated : await pretty(migrated, language, style);
    return withLineEndsOf(old.ownerCode, `${code.trimEnd()}\n\n`);
  }
}
