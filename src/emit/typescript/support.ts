// Picks the declarations of the runtime that an output uses.
import type { Feature } from "../../../templates/typescript/features.ts";
import { fs } from "../../../templates/typescript/host.ts";
import type { Features } from "../../ir/features.ts";
import { packagePath } from "../package-files.ts";
import type { Language } from "./libraries.ts";
import type { Pruned } from "./pruner.ts";

export interface Variant extends Record<Language, string> {
  references: string[];
  properties: string[];
}

/** A declaration. Each feature in `tests` is a bit of the index into `choices`, which gives the variant. */
export interface Entry {
  comment: string;
  tests: Feature[];
  variants: Variant[];
  choices: number[];
  /** An interface has fields instead, each kept only if some code uses it. */
  fields?: Record<string, Variant>;
}

export type Catalogue = Record<string, Entry>;

let catalogue: Map<string, Entry> | undefined;

/** Modules and types, then functions, then data, which may be made by calling a function. */
function rank(text: string): number {
  if (/^const \w+ = process\.getBuiltinModule\(|^type /.test(text)) return 0;
  return /^const \w+(:[^=]*)? =\s(?!\s*(async )?[(<])/.test(text) ? 2 : 1;
}

/** The declarations that the owner's code needs, directly or not. Those that it names itself keep their comment. */
export function supportFor(own: Pruned, features: Features, language: Language): string {
  catalogue ??= new Map(
    Object.entries(JSON.parse(fs.readFileSync(packagePath("dist", "runtime.json"), "utf8")) as Catalogue),
  );
  const [wanted, properties] = [new Set(own.references), new Set(own.properties)];
  const variantsOf = ({ tests, variants, choices, fields }: Entry): Variant[] => {
    if (fields) return Object.entries(fields).flatMap(([name, field]) => (properties.has(name) ? field : []));
    const choice = tests.reduce((sum, name, bit) => sum + Number(features[name]) * 2 ** bit, 0);
    return [variants[choices[choice] ?? 0] as Variant];
  };
  for (let size = -1; size !== wanted.size + properties.size;) {
    size = wanted.size + properties.size;
    for (const name of wanted) {
      const entry = catalogue.get(name);
      for (const variant of entry ? variantsOf(entry) : []) {
        for (const other of variant.references) wanted.add(other);
        for (const other of variant.properties) properties.add(other);
      }
    }
  }
  const groups: string[][] = [[], [], []];
  for (const [name, entry] of catalogue) {
    const texts = wanted.has(name) ? variantsOf(entry).map((variant) => variant[language]) : undefined;
    const text =
      texts && entry.fields
        ? language === "ts" && `type ${name} = { ${texts.join(" ").replace(/;$/, "")} };`
        : texts?.[0];
    if (text) groups[rank(text)]?.push((own.references.has(name) ? entry.comment : "") + text);
  }
  return groups.flat().join("\n");
}
