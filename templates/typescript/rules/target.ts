import type { Automatic, Scope } from "../variables/variables.ts";

/** Commands, each run in its own shell. `@` hides one, `-` lets it fail, `+` runs it even under -n. */
export type Steps = string | string[] | ((job: Automatic) => string | string[]);

/** Names of files or tasks. Each text may hold several, with spaces between them. */
export type NameList = string | readonly string[];

/** What an action gets. */
export interface ActionTools extends Automatic {
  /** The words after `--` on the command line. */
  args: string[];
  /** Runs commands as a recipe does, and rejects if one fails. */
  sh: (commands: string | readonly string[], ...values: unknown[]) => Promise<void>;
}

export interface DeclaredAction {
  action: (tools: ActionTools) => unknown;
  /** Its stack says where the rule stands. */
  declaration: Error;
}

export interface Rule {
  /** What `--list` says of it. */
  about?: string;
  /** Its name in the lines that a help target reads, where that is not the target's own. */
  helpName?: string;
  needs?: NameList;
  /** What must exist first, but never outdates it. */
  after?: NameList;
  /** Prerequisites that are worked out for each target, once all rules are known. */
  needsLater?: (job: Automatic) => string;
  /** The pattern that the targets fit, whose stem fills each `%` of `needs`. */
  pattern?: string | undefined;
  /** One run of the recipe makes all the targets. */
  grouped?: boolean;
  doubleColon?: boolean | undefined;
  run?: Steps;
  /** Code to run in place of commands. */
  action?: DeclaredAction["action"];
  at?: string;
}

/** A section's title or a rule with a description, as a help target would find it. */
export type Described = { section: string } | { name: string; needs: string; about: string };

/** Names of prerequisites, before and after a `|`. */
export interface Needs {
  normal: string[];
  orderOnly: string[];
}

export interface Need {
  target: Target;
  orderOnly: boolean;
  /** It follows a .WAIT. */
  waits?: boolean;
  /** It comes from .EXTRA_PREREQS, and so is in no automatic variable. */
  extra?: boolean;
}

/** The normal prerequisites, each of them also at the places where it is order-only. `$^` takes the first place. */
export function normalNeeds(needs: Need[]): Need[] {
  const normal = needs.filter((need) => !need.orderOnly);
  const isOrderOnlyEarly = needs[normal.length - 1] !== normal.at(-1);
  if (!isOrderOnlyEarly) return normal;
  const paths = new Set(normal.map((need) => need.target.path));
  return needs.filter((need) => paths.has(need.target.path));
}

/** What one rule says of one target. */
export interface Declaration {
  rule: Rule;
  needs: Need[];
  recipe: Steps[];
  stem: string | undefined;
  group: Target[] | undefined;
}

export class Target {
  name: string;
  /** Where it was found, which `vpath` can make differ from its name. */
  path: string;
  declarations: Declaration[] = [];
  needs: Need[] = [];
  recipe: Steps[] | undefined;
  phony = false;
  stem: string | undefined;
  /** The targets that one run of its recipe makes. */
  group: Target[] | undefined;
  /** One for each of its double-colon rules. */
  branches: Target[] | undefined;
  variables: Scope | undefined;
  /** Its place among the declared targets, and the heading that `--list` shows it under. */
  position: number | undefined;
  section = "";
  /** It is only a link in a chain of patterns, or a pattern in .PRECIOUS made it. */
  intermediate = false;
  precious = false;
  /** A recipe was looked for, and so was the file. */
  searched = false;
  located: Target | undefined;
  /** The first target that asked for it. */
  parent: Target | undefined;
  time: number | undefined;
  /** Its update, and the run of its group's recipe. */
  done: Promise<boolean> | undefined;
  making: Promise<boolean> | undefined;
  /** For a walk over the graph to mark where it has been. */
  visit: unknown;

  constructor(name: string) {
    this.name = name;
    this.path = name;
  }
}
