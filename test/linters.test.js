// A repository's own tools accept the outputs.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { parseCase } from "./support/case-file.js";
import { ownerCodeOf } from "./support/layout.js";
import { mk2ts, project, ROOT, run } from "./support/tools.js";

const CASES = [
  "files/text-stays-text",
  "language/commands-as-typed",
  "language/nested-define",
  "language/functions-called-by-name",
  "language/second-expansion-in-folders",
  "language/target-variables",
  "live/dotenv",
  "live/help-from-comments",
  "recursion/literal-make",
];
const NEVER = "all:\nifeq ($(A),a)\nifeq ($(A),b)\n\t@echo never\nendif\nendif\n";

const STRICTEST =
  `--strict --noUncheckedIndexedAccess --exactOptionalPropertyTypes --noUnusedLocals --noUnusedParameters
  --noImplicitOverride --noImplicitReturns --noPropertyAccessFromIndexSignature --noFallthroughCasesInSwitch
  --erasableSyntaxOnly --verbatimModuleSyntax --allowImportingTsExtensions --target es2022 --module nodenext`.split(
    /\s+/,
  );

/** The recommended rules of ESLint and typescript-eslint that oxlint does not count as correctness. */
const RECOMMENDED =
  `no-case-declarations no-empty no-fallthrough no-prototype-builtins no-redeclare no-regex-spaces no-var
  prefer-const typescript/ban-ts-comment typescript/no-empty-object-type typescript/no-explicit-any
  typescript/no-namespace typescript/no-require-imports typescript/no-unsafe-function-type`.split(/\s+/);

function filesOf(name) {
  const { files } = parseCase(fs.readFileSync(path.join(ROOT, `test/cases/${name}.case`), "latin1"));
  return files.map((file) => [`${name}/${file.name}`, file.bytes]);
}

function tool(name) {
  return `${ROOT}/node_modules/.bin/${name}`;
}

/** Short runners for all cases, and for one of them each kind of whole runner. */
async function outputsIn(format, more = {}) {
  const folder = project({ ...Object.fromEntries(CASES.flatMap(filesOf)), "never/Makefile": NEVER, ...more });
  const outputs = [`runtime.${format}`];
  const convert = async (name, output, ...flags) => {
    outputs.push(`${name}/${output}.${format}`);
    await mk2ts(folder, `${name}/Makefile`, "-o", outputs.at(-1), ...flags);
  };
  for (const name of [...CASES, "never"]) await convert(name, "tasks", "--runtime", outputs[0]);
  await convert("never", "core");
  await convert("language/target-variables", "frozen", "--freeze");
  await convert("language/target-variables", "full", "--full-runtime");
  return { folder, outputs };
}

function switchesIn({ folder, outputs }) {
  const texts = outputs.slice(1).map((name) => ownerCodeOf(fs.readFileSync(path.join(folder, name), "utf8")));
  return texts
    .join("")
    .match(/eslint-disable|@ts-|prettier-ignore|shellcheck disable=(?!(SC(1003|2016|2317|2329),?)+ )/g);
}

test("TypeScript passes the strictest tsc, the recommended lints and prettier", async (t) => {
  const { folder, outputs } = await outputsIn("ts", { "package.json": '{ "type": "module" }' });
  const types = ["--typeRoots", `${ROOT}/node_modules/@types`];
  const rules = RECOMMENDED.flatMap((rule) => ["-D", rule]);
  t.like(await run([tool("tsc"), "--noEmit", ...STRICTEST, ...types, ...outputs], folder), { status: 0, stdout: "" });
  const linted = await run([tool("oxlint"), "--deny-warnings", ...rules, ...outputs], folder);
  t.is(linted.status, 0, linted.stdout);
  t.like(await run([tool("prettier"), "--list-different", ...outputs], folder), { status: 0, stdout: "" });
  t.is(switchesIn({ folder, outputs }), null);
});

test("a runner follows the project's settings for prettier", async (t) => {
  const settings = { semi: false, singleQuote: true, useTabs: true, endOfLine: "crlf" };
  const folder = project({ Makefile: "all: ; @echo $(words a b)\n", ".prettierrc": JSON.stringify(settings) });
  await mk2ts(folder, "-o", "tasks.js");
  t.like(await run([tool("prettier"), "--list-different", "tasks.js"], folder), { status: 0, stdout: "" });
  t.like(await run([process.execPath, "tasks.js"], folder), { status: 0, stdout: "2\n" });
});

test("shell scripts pass ShellCheck", async (t) => {
  const { folder, outputs } = await outputsIn("sh");
  // Each copy of the support code takes many seconds, so one run for all would come near the time limit.
  const results = await Promise.all(outputs.map((output) => run(["shellcheck", output], folder)));
  for (const result of results) t.like(result, { status: 0, stdout: "" });
  t.is(switchesIn({ folder, outputs }), null);
});
