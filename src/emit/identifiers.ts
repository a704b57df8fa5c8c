/** Gives locals and functions names that are valid, readable and unused in their scope. */
export class Identifiers {
  private readonly names = new Map<string, string>();
  private readonly counts = new Map<string, number>();
  private readonly scopes: Set<string>[];
  private readonly spell: (words: string[]) => string;

  constructor(reserved: Iterable<string>, spell: (words: string[]) => string) {
    this.scopes = [new Set(reserved), new Set()];
    this.spell = spell;
  }

  /** A name from the IR is a hint, then `#` and a number. */
  private wordsOf(name: string): string[] {
    const hint = name.replace(/#\d+$/, "").replace(/([a-z])([A-Z])/g, "$1 $2");
    return hint.toLowerCase().match(/[a-z0-9]+/g) ?? ["value"];
  }

  /** What it would be called if nothing were taken. */
  plainSpelling(name: string): string {
    const words = this.wordsOf(name);
    return this.spell(/^\d/.test(words[0] ?? "") ? ["value", ...words] : words);
  }

  declare(name: string, prefix = ""): string {
    const words = this.wordsOf(prefix + name);
    const base = this.plainSpelling(prefix + name);
    const isTaken = (candidate: string): boolean => this.scopes.some((scope) => scope.has(candidate));
    let chosen = this.scopes[0]?.has(base) ? this.spell(["the", ...words]) : base;
    const lasting = this.scopes.length === 2;
    for (let number = (lasting && this.counts.get(base)) || 2; isTaken(chosen); number++) {
      chosen = `${base}${number}`;
      if (lasting) this.counts.set(base, number);
    }
    this.scopes.at(-1)?.add(chosen);
    this.names.set(name, chosen);
    return chosen;
  }

  /** Takes over a name that was given elsewhere. */
  adopt(name: string, identifier: string): void {
    this.scopes[1]?.add(identifier);
    this.names.set(name, identifier);
  }

  of(name: string): string {
    const known = this.names.get(name);
    if (known === undefined) throw new Error(`'${name}' is used outside its scope`);
    return known;
  }

  inScope<T>(work: () => T): T {
    this.scopes.push(new Set());
    const result = work();
    this.scopes.pop();
    return result;
  }
}

/** Text for a comment that ends at the line's end, with nothing in it that could end it sooner. */
export function commentText(text: string): string {
  return text.replace(/[^\P{Cc}\t]|[\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, "?");
}
