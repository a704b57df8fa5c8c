// What the reading of makefiles printed and relied on.
import type { Evaluator, Observer } from "../evaluate/evaluator.ts";
import type { Environment, Graph, Observation } from "../ir/graph.ts";
import { Includes } from "./includes.ts";

const NOT_FROM_OUTSIDE = /^(MAKE(FLAGS|LEVEL|CMDGOALS|OVERRIDES|FILE_LIST|_\w+)?|MFLAGS|SHELL|SUFFIXES)$/;

export class Reading {
  messages: Graph["messages"] = [];
  observations: Observation[] = [];
  readonly environment: Environment = {};
  readsGoals = false;
  private readonly seen = new Set<string>();
  private readonly evaluator: Evaluator;
  /** Only for a back end that follows dependency files. */
  readonly includes: Includes | undefined;

  constructor(evaluator: Evaluator, { notesIncludes = false } = {}) {
    this.evaluator = evaluator;
    if (notesIncludes) this.includes = new Includes(evaluator);
  }

  hasRead(name: string): boolean {
    return this.seen.has(name);
  }

  /** Notes a use of a variable that the environment gave, or could have given. */
  readonly read = (name: string): void => {
    this.includes?.read(name);
    if (this.seen.has(name)) return;
    this.seen.add(name);
    this.readsGoals ||= name === "MAKECMDGOALS";
    const { engine, place } = this.evaluator;
    const origin = engine.variables.globals.get(name)?.origin ?? "default";
    const couldBeGiven = origin === "default" || origin.startsWith("environment");
    if (couldBeGiven && /^[A-Za-z]\w*$/.test(name) && !NOT_FROM_OUTSIDE.test(name))
      this.environment[name] = Object.hasOwn(place.environment, name) ? (place.environment[name] ?? null) : null;
  };

  get observer(): Observer {
    return {
      ...this.includes?.observer,
      read: this.read,
      result: (name, argument, result) => {
        const relied = /^(shell|!=|wildcard|realpath)$/.test(name) || (name === "file" && argument.startsWith("<"));
        if (relied) this.observations.push({ function: name as Observation["function"], argument, result });
      },
      restarted: () => {
        this.messages = [];
        this.observations = [];
        this.includes?.clear();
      },
    };
  }
}
