import type { Engine } from "../../build/engine.ts";
import type { OwnerPlaces } from "../../command-line/owner-places.ts";
import type { Rule, Target } from "../../rules/target.ts";
import { Stop, stop } from "../../text/stop.ts";
import type { Text } from "../../variables/variables.ts";
import { assignmentStep, commandAsWritten, WHEN_USED, type Step, type Subject } from "./explanation.ts";

function textAsWritten(text: Text): string {
  return typeof text === "string" ? text : (text.source ?? String(text));
}

/** A runner's tasks, as --explain sees them. Make it before they are read. */
export class RunnerSubject implements Subject {
  readonly engine: Engine;
  readonly assignments = new Map<string, Step[]>();
  /** Their stacks are put into words only if they are asked for. */
  private readonly declarations = new Map<Rule, Error>();
  /** What stands in the latest expansion in place of values that only a run can know. */
  private gaps: string[] = [];
  private readonly places: OwnerPlaces;

  constructor(engine: Engine, places: OwnerPlaces) {
    const { rules, run } = engine;
    this.engine = engine;
    this.places = places;
    const declare = rules.declare.bind(rules);
    rules.declare = (outputs, given) => {
      const rule = { ...given };
      this.declarations.set(rule, new Error());
      declare(outputs, rule);
    };
    engine.onAssign.push((name, { operator, value, origin, for: owners }) => {
      if (origin === "default") return;
      const steps = this.assignments.get(name) ?? [];
      this.assignments.set(name, steps);
      if (!run.options.explained?.includes(name)) return;
      const written = `${name} ${operator} ${textAsWritten(value)}`;
      steps.push(assignmentStep(engine, { name, written, owners, place: places.of(new Error()) ?? "" }));
    });
  }

  /** From here on, expanding a text starts no command, writes no file and prints nothing. */
  stopEffects(): void {
    const { shell, files, run } = this.engine;
    const gap = (text: string): string => {
      this.gaps.push(text);
      return text;
    };
    const file = files.file.bind(files);
    shell.capture = (command) => gap(`$(shell ${command})`);
    files.file = (operation, text) => (operation.startsWith("<") ? file(operation, text) : gap(`$(file ${operation})`));
    run.print = () => undefined;
    run.warn = () => undefined;
  }

  /** Nothing, if the expansion stops, as at an `error`. */
  private tryTo<T>(expand: () => T): T | undefined {
    const { globals } = this.engine.variables;
    this.gaps = [];
    try {
      return expand();
    } catch (problem) {
      if (!(problem instanceof Stop)) throw problem;
      for (const variable of globals.values()) variable.busy = undefined;
      return undefined;
    }
  }

  valueOf(name: string): string | undefined {
    const value = this.tryTo(() => this.engine.variables.get(name));
    return this.gaps.length > 0 ? undefined : value;
  }

  textOf(name: string): string {
    return this.engine.variables.globals.get(name)?.parts.map(textAsWritten).join(" ") ?? "";
  }

  commandsOf(owner: Target): Step[] {
    const { recipes, rules, variables } = this.engine;
    const own = owner.declarations.find(({ recipe }) => recipe === owner.recipe)?.rule;
    const fallback = rules.targets.byName.get(".DEFAULT")?.declarations.at(-1)?.rule;
    const place = this.placeOf(own ?? rules.patterns?.patternOf(owner)?.rule ?? fallback ?? {}) ?? "built in";
    if (rules.actions.has(owner.recipe)) return [{ place, text: "(an action)" }];
    const expand = (): string[] => {
      variables.automatic.newer = "$?";
      return recipes.commandsOf(owner).map(commandAsWritten);
    };
    const texts = this.tryTo(() => recipes.within(owner, expand));
    if (!texts) return [{ place, text: `(${WHEN_USED})` }];
    // A gap that shows nowhere may have decided anything.
    const areAllInDoubt = this.gaps.some((gap) => !texts.some((text) => text.includes(gap)));
    const isInDoubt = (text: string): boolean => areAllInDoubt || this.gaps.some((gap) => text.includes(gap));
    const steps = texts.map((text) => ({ place, text: isInDoubt(text) ? `${text}  (${WHEN_USED})` : text }));
    return steps.length === 0 && areAllInDoubt ? [{ place, text: `(${WHEN_USED})` }] : steps;
  }

  placeOf(rule: Rule): string | undefined {
    return this.places.of(this.declarations.get(rule));
  }

  reject(message: string, hint: string | undefined): never {
    this.engine.run.complain(hint ? `${message}. ${hint}` : message);
    stop("");
  }
}
