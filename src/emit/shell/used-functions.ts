// Cuts support code down to the functions that a script can reach. A shell parses all that it is given, on each start.

const FUNCTION = /^(\w+)\(\) \{\n[^]*?^\}\n/gm;

/** It names all functions, and calls none of those. */
const LIST_OF_NAMES = "_note_parts";
/** No word that is followed names these. */
const ALWAYS = ["_stand_in", "export_all", "unexport_all", "export_variables", "unexport_variables"];

function wordsIn(code: string): string[] {
  return code.match(/\w+/g) ?? [];
}

/** A function counts as called wherever its name stands as a word. */
export class SupportFunctions {
  private readonly bodies: Map<string, string>;
  private readonly callees = new Map<string, string[]>();

  constructor(support: string) {
    this.bodies = new Map([...support.matchAll(FUNCTION)].map(([body, name = ""]) => [name, body]));
    for (const [name, body] of this.bodies) if (name !== LIST_OF_NAMES) this.callees.set(name, this.namedIn(body));
  }

  private namedIn(code: string): string[] {
    return [...new Set(wordsIn(code))].filter((word) => this.bodies.has(word));
  }

  usedBy(script: string): string {
    const used = new Set([...ALWAYS, ...this.namedIn(script)]);
    for (const name of used) for (const callee of this.callees.get(name) ?? []) used.add(callee);
    return [...this.bodies].flatMap(([name, body]) => (used.has(name) ? body : [])).join("");
  }
}
