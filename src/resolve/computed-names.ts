// The variables that a recipe may read by computed names. It needs a copy of each, so where there are many such recipes
// and many such variables, the work would grow with their product.
import type { Scope, Variables } from "../../templates/typescript/variables/variables.ts";
import type { Names } from "../ir/flow.ts";

/** What all recipes may copy together, and what each may still copy after that. */
const IN_ALL = 20_000;
const FOR_EACH = 30;

/** The global names that fit each shape. */
const FITTING = new WeakMap<Scope, Map<string, string[]>>();

function globalsLike(shape: RegExp, globals: Scope): string[] {
  const known = FITTING.get(globals) ?? new Map<string, string[]>();
  FITTING.set(globals, known);
  const key = `${globals.size} ${shape.source}`;
  const names = known.get(key) ?? [...globals.keys()].filter((name) => shape.test(name));
  known.set(key, names);
  return names;
}

/** The names in sight that computed ones could be; undefined if they are more than `most`. */
export function namesLike(reads: Names, { scopes, globals }: Variables, most: number): Set<string> | undefined {
  const own = scopes.flatMap((scope) => (scope === globals ? [] : [...scope.keys()]));
  const found = new Set(own.filter((name) => reads.mayHave(name)));
  if (reads.shapeless) return globals.size > most ? undefined : new Set([...found, ...globals.keys()]);
  for (const shape of reads.shapes.values()) {
    const names = globalsLike(shape, globals);
    if (names.length > most) return undefined;
    for (const name of names) found.add(name);
    if (found.size > most) return undefined;
  }
  return found;
}

/** How many such variables the next recipe may copy. */
export class Allowance {
  private left = IN_ALL;

  get most(): number {
    return Math.max(this.left, FOR_EACH);
  }

  spend(count: number): void {
    this.left -= count;
  }
}
