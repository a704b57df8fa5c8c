import { DEFAULT_SUFFIXES } from "../text/built-ins.ts";
import { words } from "../text/words.ts";
import { Target, type Need, type Needs } from "./target.ts";

/** Every target that was named, and what special targets such as .SILENT say of them. */
export class Targets {
  readonly byName = new Map<string, Target>();
  /** The declared special targets with their prerequisites, once all rules are known. */
  readonly special = new Map<string, Set<Target>>();

  named(name: string): Target {
    let target = this.byName.get(name);
    if (!target) {
      target = new Target(name);
      this.byName.set(name, target);
    }
    return target;
  }

  toNeeds({ normal, orderOnly }: Needs): Need[] {
    const names = [...normal, ...orderOnly];
    return this.markWaits(names.map((name, i) => ({ target: this.named(name), orderOnly: i >= normal.length })));
  }

  markWaits(needs: Need[]): Need[] {
    const wait = this.byName.get(".WAIT");
    if (!wait || !needs.some((need) => need.target === wait)) return needs;
    const marked = needs.map((need, i) => ({ ...need, waits: needs[i - 1]?.target === wait }));
    return marked.filter((need) => need.target !== wait);
  }

  /** Whether a special target names this target, or names none and so covers all. */
  isMarked(special: string, subject?: Target): boolean {
    const members = this.special.get(special);
    return !!members && (members.size === 0 || (!!subject && members.has(subject)));
  }

  /** Like `isMarked` without a target, but it holds before the rules are complete. */
  coversAll(special: string): boolean {
    const declarations = this.byName.get(special)?.declarations ?? [];
    return declarations.length > 0 && declarations.every(({ needs, rule }) => needs.length === 0 && !rule.needsLater);
  }

  isIntermediate(subject: Target): boolean {
    if (subject.phony || this.isMarked(".NOTINTERMEDIATE", subject)) return false;
    const isNamed = !!this.special.get(".INTERMEDIATE")?.has(subject);
    return subject.intermediate || isNamed || this.isMarked(".SECONDARY", subject);
  }

  isPrecious(subject: Target): boolean {
    return subject.precious || !!this.special.get(".PRECIOUS")?.has(subject);
  }

  suffixes({ withDefaults }: { withDefaults: boolean }): string[] {
    let known = withDefaults ? words(DEFAULT_SUFFIXES) : [];
    for (const { needs } of this.byName.get(".SUFFIXES")?.declarations ?? [])
      known = needs.length > 0 ? [...known, ...needs.map((need) => need.target.name)] : [];
    return known;
  }
}
