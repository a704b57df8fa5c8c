// Prunes and formats each declaration of the runtime, for each choice of the features that it tests. This runs once,
// when the package is built: at conversion it would take longer than all the rest.
import type { ts as Syntax } from "ts-morph";
import type { Feature } from "../../../templates/typescript/features.ts";
import type { Features } from "../../ir/features.ts";
import { readTemplates } from "../package-files.ts";
import { pretty, Project, ts } from "./libraries.ts";
import { declaredNames, prune } from "./pruner.ts";
import type { Catalogue, Entry, Variant } from "./support.ts";

/** Support code is seldom read line by line, and is kept short. */
const WIDTH = 180;

async function variantOf(
  node: Syntax.Node,
  features: Partial<Features>,
  known: Map<string, Variant>,
): Promise<Variant> {
  const { text, references, properties } = prune(node, { ...features, hooks: false });
  const isType = ts.isTypeAliasDeclaration(node) || ts.isPropertySignature(node);
  const format = async (language: "ts" | "js"): Promise<string> =>
    (await pretty(text, language, { printWidth: WIDTH, objectWrap: "collapse" })).trim();
  const variant = known.get(text) ?? {
    ts: isType ? text.trim().replace(/\s*\n\s*/g, " ") : await format("ts"),
    js: isType ? "" : await format("js"),
    references: [...references],
    properties: [...properties],
  };
  known.set(text, variant);
  return variant;
}

async function entryOf(node: Syntax.Statement): Promise<Entry> {
  const comment =
    /\/\*\*.*\*\/\n$/.exec(node.getSourceFile().text.slice(node.getFullStart(), node.getStart()))?.[0] ?? "";
  const known = new Map<string, Variant>();
  if (ts.isInterfaceDeclaration(node)) {
    const fields = await Promise.all(
      node.members.map(async (field) => [field.name?.getText(), await variantOf(field, {}, known)]),
    );
    return { comment, tests: [], variants: [], choices: [], fields: Object.fromEntries(fields) };
  }
  const tests = [...new Set(node.getText().match(/(?<=\buses\.)(?!hooks)\w+/g))] as Feature[];
  const chosen: Variant[] = [];
  for (let choice = 0; choice < 2 ** tests.length; choice++) {
    chosen.push(
      await variantOf(node, Object.fromEntries(tests.map((name, bit) => [name, (choice >> bit) % 2 === 1])), known),
    );
  }
  const variants = [...new Set(chosen)];
  return { comment, tests, variants, choices: chosen.map((variant) => variants.indexOf(variant)) };
}

export async function buildCatalogue(): Promise<Catalogue> {
  const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
  const catalogue: Catalogue = {};
  for (const [file, text] of readTemplates("typescript")) {
    for (const node of file === "features.ts" ? [] : project.createSourceFile(file, text).compilerNode.statements) {
      for (const name of declaredNames(node)) {
        if (Object.hasOwn(catalogue, name) || name === "tasks" || name === "builtIns")
          throw new Error(`${file}: '${name}' would be declared twice in an output`);
        catalogue[name] = await entryOf(node);
      }
    }
  }
  return catalogue;
}
