// The command lines of the two sides.
import { fs, paths } from "../../templates/typescript/host/system.ts";
import { makeArguments } from "../convert/options.ts";
import { twinOf } from "../emit/ninja/naming.ts";
import { sha256 } from "../emit/stamp.ts";
import type { Copies } from "./copies.ts";
import { destination } from "./places.ts";
import type { Reference } from "./reference.ts";
import type { Scenario } from "./scenarios.ts";
import type { Subject } from "./subject.ts";
import { NO_ECHO } from "./wording.ts";
import type { Workplace } from "./workplace.ts";

export type Command = (scenario: Scenario) => string[];

/** Gives Node the JavaScript that was prepared for a TypeScript file, by the file's digest. */
const LOADER = `import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
export function prepared(file) {
  const digest = createHash("sha256").update(readFileSync(file)).digest("hex");
  return readFileSync(new URL(digest + ".js", import.meta.url), "utf8");
}
export function load(url, context, next) {
  if (!/\\.m?ts$/.test(url)) return next(url, context);
  const source = prepared(new URL(url));
  const isModule = url.endsWith(".mts") || /^(import|export) /m.test(source);
  return isModule ? { format: "module", source, shortCircuit: true } : { format: "commonjs", shortCircuit: true };
}
`;

const REGISTER = `import Module from "node:module";
import { prepared } from "./loader.mjs";
Module.register("./loader.mjs", import.meta.url);
for (const ending of [".ts", ".mts"]) Module._extensions[ending] = (module, file) => module._compile(prepared(file), file);
`;

/** The flags with which a Node that does not run TypeScript runs these files. */
export async function typeScriptFlags(runners: string[], tools: string): Promise<string[]> {
  if ((process.features as { typescript?: unknown }).typescript) return [];
  const { ts } = await import("../emit/typescript/libraries.ts");
  for (const path of runners) {
    const bytes = fs.readFileSync(path);
    const { outputText } = ts.transpileModule(bytes.toString(), {
      compilerOptions: { target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.Preserve },
    });
    fs.writeFileSync(paths.join(tools, `${sha256(bytes)}.js`), outputText);
  }
  fs.writeFileSync(paths.join(tools, "loader.mjs"), LOADER);
  fs.writeFileSync(paths.join(tools, "register.mjs"), REGISTER);
  return ["--import", paths.join(tools, "register.mjs")];
}

/** Starts make so that it echoes no more than Ninja does. A makefile can see `-s`, and may act on it. */
function makeWithoutEcho({ isAncient }: Reference, tools: string): string[] {
  if (!isAncient) return ["make", NO_ECHO];
  const silencer = paths.join(tools, "silent.mk");
  fs.writeFileSync(silencer, ".SILENT:\nMAKEFILE_LIST :=\n");
  return ["env", `MAKEFILES=${silencer}`, "make"];
}

export interface Setting {
  subject: Subject;
  reference: Reference;
  copies: Copies;
  workplace: Workplace;
}

function argumentsOf({ dry, args = [], goals }: Scenario, { subject, workplace }: Setting): string[] {
  const targets = goals ?? subject.invocation.goals.map((goal) => workplace.redirect(goal));
  const endOfFlags = targets.some((goal) => goal.startsWith("-")) ? ["--"] : [];
  return [...(dry ? ["-n"] : []), ...args, ...endOfFlags, ...targets];
}

export function makeCommand(setting: Setting): Command {
  const { subject, reference, copies, workplace } = setting;
  const make = subject.format === "ninja" ? makeWithoutEcho(reference, copies.tools) : ["make"];
  const reading = makeArguments(subject.invocation, subject.folder).map((word) => workplace.redirect(word));
  return (scenario) => [...make, ...reading, ...argumentsOf(scenario, setting)];
}

/** `runners` are the output, those of its sub-makes and their shared runtime, as a copy has them. */
export async function outputCommand(setting: Setting, runners: string[]): Promise<Command> {
  const { subject, copies, workplace } = setting;
  const { format, folder, output } = subject;
  if (format === "ninja") {
    const file = paths.relative(folder, output);
    // A dry run stops at the file's own check, unless the file comes under another name.
    const twin = twinOf(file, workplace.place(folder));
    return (scenario) => ["ninja", "-j1", "-f", scenario.dry ? twin : file, ...argumentsOf(scenario, setting)];
  }
  const program = format === "sh" ? "sh" : process.execPath;
  const flags = format === "ts" ? await typeScriptFlags(runners, copies.tools) : [];
  const file = workplace.place(destination(output));
  const variables = subject.variables.map((word) => workplace.redirect(word));
  return (scenario) => [program, ...flags, file, ...variables, ...argumentsOf(scenario, setting)];
}
