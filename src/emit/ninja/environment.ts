// The environment of recipes. It stands in a file that commands read, since Ninja prints a command that fails.
import { paths } from "../../../templates/typescript/host/system.ts";
import type { Environment, Graph, GraphTarget } from "../../ir/graph.ts";
import { shellWord } from "../shell/quoting.ts";
import type { Helpers } from "./helpers.ts";
import { secretLines, secretsAmong } from "./secrets.ts";
import { shellExportLines } from "./shell-exports.ts";

const MAKES_OWN = /^(MAKEFLAGS|MFLAGS|MAKELEVEL)$/;

export function isShellName(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name);
}

/** One statement for each variable. */
export function environmentLines(environment: Environment): string[] {
  return Object.entries(environment)
    .filter(([name]) => isShellName(name))
    .map(([name, value]) => (value === null ? `unset ${name}` : `export ${name}=${shellWord(value)}`));
}

export function fitsOnPath(folder: string): boolean {
  return !folder.includes(":");
}

function pathLines(helpers: string): string[] {
  const bin = shellWord(`${helpers}/bin:`);
  const line = `case \${PATH-} in ${bin}*) ;; *) export PATH=${bin}"\${PATH-/usr/bin:/bin}" ;; esac`;
  return fitsOnPath(helpers) ? [line] : [];
}

export interface EnvironmentSetting {
  graph: Graph;
  helpers: Helpers;
  /** The absolute path of the folder that recipes run in. */
  folder: string;
  level: number;
  /** The variables that keep their values of the conversion. Sub-makes get them too. */
  kept: Environment;
  /** What the files hold that fewer people may read than the makefile. */
  privateText: string;
  /** There are no helper files, so the exports stand in the commands. */
  isStandalone: boolean;
}

export class RecipeEnvironment {
  private readonly setting: EnvironmentSetting;
  private readonly onlyMakesOwn: boolean;
  /** Those of the variables read that were there. Far more may not have been. */
  private readonly found: Environment;
  private readonly commonSecrets: string[];
  private common: string | undefined;
  private withoutExports: string | undefined;

  constructor(setting: EnvironmentSetting) {
    this.setting = setting;
    this.onlyMakesOwn = Object.keys(setting.graph.environment).every((name) => MAKES_OWN.test(name));
    const read = Object.entries(setting.graph.environmentRead);
    this.found = Object.fromEntries(read.filter(([, value]) => value !== null));
    this.commonSecrets = this.findSecrets({});
  }

  /** The values that `command` puts into the shell's variables, to keep them out of the recipe's own text. */
  secretsOf({ environment }: GraphTarget): string[] {
    return environment ? this.findSecrets(environment) : this.commonSecrets;
  }

  private findSecrets(own: Environment): string[] {
    const { graph, privateText, isStandalone } = this.setting;
    return isStandalone ? [] : secretsAmong({ ...this.found, ...graph.environment, ...own }, privateText);
  }

  /** Whether only a sub-make could tell that the recipe's environment is Ninja's own. */
  isPlain(rule: GraphTarget): boolean {
    return this.onlyMakesOwn && !rule.environment && !this.hasShellExports(rule);
  }

  private hasShellExports(rule: GraphTarget): boolean {
    return Object.keys(rule.shellExports ?? this.setting.graph.shellExports ?? {}).length > 0;
  }

  /** A command that sets it up. */
  command(rule: GraphTarget): string {
    const { helpers, isStandalone } = this.setting;
    if (isStandalone && !this.hasShellExports(rule)) return this.exports(rule).join(" && ");
    if (rule.environment || rule.shellExports)
      return `. ${shellWord(helpers.addScript("environment", this.script(rule)))}`;
    this.common ??= `. ${shellWord(helpers.add("environment", { text: this.script(rule) }))}`;
    return this.common;
  }

  private exports(rule: GraphTarget): string[] {
    const { graph, level } = this.setting;
    return environmentLines({ ...graph.environment, ...rule.environment, MAKELEVEL: String(level + 1) });
  }

  /** For a script that expands the recipe first: the command that comes before it, and the file that it then loads. */
  forLateRecipe(rule: GraphTarget): { command: string; exports: string } {
    const { helpers } = this.setting;
    this.withoutExports ??= `. ${shellWord(helpers.addScript("environment", this.scriptWith([])))}`;
    const exports = helpers.addScript("exports", textOf([...this.exports(rule), ...this.pathLines()]));
    return { command: this.withoutExports, exports };
  }

  private pathLines(): string[] {
    const { folder, helpers } = this.setting;
    return pathLines(paths.resolve(folder, helpers.shared));
  }

  private script(rule: GraphTarget): string {
    const { graph } = this.setting;
    return this.scriptWith([
      ...shellExportLines(rule, graph),
      ...this.exports(rule),
      ...secretLines(this.secretsOf(rule)),
    ]);
  }

  private scriptWith(lines: string[]): string {
    const defaults = Object.entries(this.setting.kept).flatMap(([name, value]) =>
      value === null || !isShellName(name) ? [] : `[ -n "\${${name}+set}" ] || export ${name}=${shellWord(value)}`,
    );
    return textOf([...defaults, ...lines, ...this.pathLines(), 'export MK2TS_NINJA="$PPID"']);
  }
}

function textOf(lines: string[]): string {
  return `${lines.join("\n")}\n`;
}
