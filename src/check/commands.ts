// The command lines of the two sides.
import { fs, paths } from "../../templates/typescript/host.ts";
import { provenance, sha256 } from "../emit/stamp.ts";
import type { Copies } from "./copies.ts";
import type { Scenario } from "./scenarios.ts";
import type { Subject } from "./subject.ts";

export type Command = (scenario: Scenario) => string[];

/** Gives Node the JavaScript that was prepared for a TypeScript file, by the file's digest. */
const LOADER = `import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
export function load(url, context, next) {
  if (!/\\.m?ts$/.test(url)) return next(url, context);
  const digest = createHash("sha256").update(readFileSync(new URL(url))).digest("hex");
  return { format: "module", source: readFileSync(new URL(digest + ".js", import.meta.url)), shortCircuit: true };
}
`;

/** The flags with which a Node that does not run TypeScript runs the output, and those of its sub-makes. */
async function typeScriptFlags({ output, folder }: Subject, copies: Copies): Promise<string[]> {
  if ((process.features as { typescript?: unknown }).typescript) return [];
  const { ts } = await import("../emit/typescript/libraries.ts");
  const [stem = ""] = paths.basename(output).split(".");
  const isRunner = (name: string): boolean => name.startsWith(`${stem}.`) && name.endsWith(paths.extname(output));
  const siblings = fs
    .readdirSync(paths.join(copies.scratch, "output"), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && isRunner(entry.name));
  for (const path of [
    paths.resolve(folder, output),
    ...siblings.map((entry) => paths.join(entry.parentPath, entry.name)),
  ]) {
    const bytes = fs.readFileSync(path);
    if (path !== output && provenance(bytes.toString()) === "foreign") continue;
    const { outputText } = ts.transpileModule(bytes.toString(), {
      compilerOptions: { target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.ESNext },
    });
    fs.writeFileSync(paths.join(copies.scratch, `${sha256(bytes)}.js`), outputText);
  }
  fs.writeFileSync(paths.join(copies.scratch, "loader.mjs"), LOADER);
  fs.writeFileSync(
    paths.join(copies.scratch, "register.mjs"),
    'import { register } from "node:module";\nregister("./loader.mjs", import.meta.url);\n',
  );
  return ["--import", paths.join(copies.scratch, "register.mjs")];
}

/** `reading` are make's arguments that say which makefile to read, and how. */
export async function commandsFor(
  subject: Subject,
  reading: string[],
  copies: Copies,
): Promise<{ make: Command; output: Command }> {
  const { format, invocation, variables } = subject;
  const file = copies.place(subject.output);
  const common = ({ dry, args = [], goals = invocation.goals }: Scenario): string[] => [
    ...(dry ? ["-n"] : []),
    ...args,
    ...goals,
  ];
  const make: Command = (scenario) => ["make", ...(format === "ninja" ? ["-s"] : []), ...reading, ...common(scenario)];
  if (format === "ninja")
    return {
      make,
      output: (scenario) => [
        "ninja",
        "-j1",
        "-f",
        paths.relative(copies.place(subject.folder), file),
        ...common(scenario),
      ],
    };
  const runner =
    format === "sh" ? ["sh"] : [process.execPath, ...(format === "ts" ? await typeScriptFlags(subject, copies) : [])];
  return { make, output: (scenario) => [...runner, file, ...variables, ...common(scenario)] };
}
