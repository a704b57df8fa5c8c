// Whether a step does work of its own, is a task that only calls make, or does nothing. All are exact forms.
import { simpleWords } from "../../../templates/typescript/text/shell-words.ts";
import type { Graph, GraphCommand, GraphTarget } from "../../ir/graph.ts";
import { doesNothing } from "../../ir/no-ops.ts";
import { onlyReads } from "../../calls/shell/read-only.ts";
import { programsFor } from "./shell-exports.ts";
import type { Step } from "./steps.ts";

export type Activity = "nothing" | "call" | "work";

const CHANGE_OF_FOLDER = /^cd [\w./+-]+ && /;

/** The commands without those that do nothing. */
export function actingCommands({ commands = [], shell }: GraphTarget, graph: Graph): GraphCommand[] {
  const isIdle = ({ text }: GraphCommand): boolean => doesNothing(text, shell ?? graph.shell);
  return commands.some(isIdle) ? commands.filter((command) => !isIdle(command)) : commands;
}

export function activityOf({ rule, rules, intermediates }: Step, graph: Graph): Activity {
  if (rules.length > 1 || intermediates || !rule.commands) return "work";
  const [command, second] = actingCommands(rule, graph);
  if (!command) return "nothing";
  const callsMake =
    !!rule.phony &&
    !second &&
    /^(cd|make) /.test(command.text) &&
    simpleWords(command.text.replace(CHANGE_OF_FOLDER, ""))?.[0] === "make";
  if (!callsMake || !(rule.shell ?? graph.shell)[0]?.endsWith("sh")) return "work";
  return programsFor(rule, graph).every(onlyReads) ? "call" : "work";
}
