// A project's own settings for prettier.
import type { Options } from "prettier";
import { entriesOf } from "../../../templates/typescript/host/node-host.ts";
import { fs, orNothing, paths } from "../../../templates/typescript/host/system.ts";
import { upwardFrom } from "../../paths.ts";
import type { LanguageOptions } from "../runner-language.ts";
import { wholePrettier } from "./libraries.ts";

/** The options that change how a script is laid out, with prettier's defaults. Those of plug-ins are left out. */
const DEFAULTS: Record<string, unknown> = {
  arrowParens: "always",
  bracketSpacing: true,
  endOfLine: "lf",
  experimentalOperatorPosition: "end",
  experimentalTernaries: false,
  objectWrap: "preserve",
  printWidth: 80,
  quoteProps: "as-needed",
  semi: true,
  singleQuote: false,
  tabWidth: 2,
  trailingComma: "all",
  useTabs: false,
};

const CONFIGURATION = /^(\.prettierrc|prettier\.config\.|\.editorconfig$|package\.yaml$)/;

/** The `package.json` of a folder, if it has one that can be read. */
export function manifestIn(folder: string): Record<string, unknown> | undefined {
  const read = (): string => fs.readFileSync(paths.join(folder, "package.json"), "utf8").replace(/^\ufeff/, "");
  return orNothing(() => JSON.parse(read()) ?? {});
}

function mayConfigure(folder: string): boolean {
  return entriesOf(folder).some((name) => CONFIGURATION.test(name)) || !!manifestIn(folder)?.prettier;
}

/** Whether a configuration is a program, or names one. */
function isProgram(file: string): boolean {
  if (/\.[cm]?[jt]s$/.test(file)) return true;
  if (file.endsWith("package.json")) return typeof manifestIn(paths.dirname(file))?.prettier === "string";
  return !/[:=]/.test(fs.readFileSync(file, "utf8"));
}

async function configured(path: string, { runsNothing }: LanguageOptions): Promise<Options | null> {
  const { resolveConfig, resolveConfigFile, clearConfigCache, format } = wholePrettier();
  await clearConfigCache();
  const file = await resolveConfigFile(path);
  if (runsNothing && file && isProgram(file)) throw new Error(`${file} is a program, and --no-shell forbids it`);
  const found = await resolveConfig(path, { editorconfig: true });
  const known = Object.entries(found ?? {}).filter(([name, value]) => name in DEFAULTS && value !== DEFAULTS[name]);
  const style: Options = Object.fromEntries(known);
  if (style.endOfLine !== "crlf") delete style.endOfLine;
  // A value that prettier rejects shows only when it is used.
  await format("", { ...style, parser: "babel" });
  return style;
}

/** The settings for a file that differ from prettier's defaults. */
export async function styleFor(path: string, options: LanguageOptions): Promise<Options> {
  if (!upwardFrom(paths.dirname(path)).some(mayConfigure)) return {};
  try {
    return (await configured(path, options)) ?? {};
  } catch (problem) {
    const [why] = String((problem as Error).message).split("\n");
    options.warn?.(`the settings for prettier cannot be read, so its defaults are used: ${why}`);
    return {};
  }
}
