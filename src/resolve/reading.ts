// What the reading of makefiles printed and relied on.
import { globals } from "../../templates/typescript/variables.ts";
import type { Observer } from "../evaluate/context.ts";
import type { Environment, Graph, Observation } from "../ir/graph.ts";

const NOT_FROM_OUTSIDE = /^(MAKE(FLAGS|LEVEL|CMDGOALS|OVERRIDES|FILE_LIST|_\w+)?|MFLAGS|SHELL|SUFFIXES)$/;

export class Reading {
  messages: Graph["messages"] = [];
  observations: Observation[] = [];
  readonly environment: Environment = {};
  readsGoals = false;
  private readonly seen = new Set<string>();

  /** Notes a use of a variable that the environment gave, or could have given. */
  readonly read = (name: string): void => {
    if (this.seen.has(name)) return;
    this.seen.add(name);
    this.readsGoals ||= name === "MAKECMDGOALS";
    const origin = globals.get(name)?.origin ?? "default";
    if (
      (origin === "default" || origin.startsWith("environment")) &&
      /^[A-Za-z]\w*$/.test(name) &&
      !NOT_FROM_OUTSIDE.test(name)
    ) {
      this.environment[name] = process.env[name] ?? null;
    }
  };

  readonly observer: Observer = {
    read: this.read,
    result: (name, argument, result) => {
      const relied = /^(shell|!=|wildcard|realpath)$/.test(name) || (name === "file" && argument.startsWith("<"));
      if (relied) this.observations.push({ function: name as Observation["function"], argument, result });
    },
    restarted: () => void Object.assign(this, { messages: [], observations: [] }),
  };
}
