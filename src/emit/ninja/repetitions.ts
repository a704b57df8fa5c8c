// The effects of a reading as code that repeats them. See templates/ninja/library/commands.sh.
import { os } from "../../../templates/typescript/host/system.ts";
import { decode } from "../../../templates/typescript/text/bytes.ts";
import type { Effect, Execution } from "../../evaluate/asked.ts";
import { shellWord } from "../shell/quoting.ts";
import { answerText, questionOf } from "./answers.ts";
import { onlyReads } from "../../calls/shell/read-only.ts";
import type { Cached } from "./shell-cache.ts";
import { allOf, commandLine, hasValue } from "./shell-code.ts";

const MOST_LANES = 4;

export interface Repetitions {
  text: string;
  /** The functions that run side by side. */
  lanes: string[];
  /** What those do that run each time. */
  effects: "" | "read" | "write";
}

function isReading(effect: Effect): effect is Execution {
  return "argv" in effect && onlyReads(effect.argv);
}

function argumentsOf(execution: Execution): string[] {
  return [questionOf(execution.argv), answerText(execution), ...execution.argv];
}

function repetitionOf(effect: Effect): string {
  if ("argv" in effect) return commandLine("repeats", argumentsOf(effect));
  const redirection = effect.append ? ">>" : ">";
  return `printf %s ${shellWord(decode(effect.bytes))} ${redirection}${shellWord(effect.path)}`;
}

function repetitionIfChanged(execution: Execution, { paths, programs, variables }: Cached): string {
  const isSame = Object.entries(variables).map(([name, value]) => hasValue(name, value));
  const isUnchanged = [`! ${commandLine("has_changed", [...paths, ...programs])}`, ...isSame].join(" && ");
  return `{ ${isUnchanged}; } || ${commandLine("repeats_for_cache", argumentsOf(execution))}`;
}

/** Where nothing is written in between, one run stands for all of a command's. */
function distinct(executions: Execution[]): Execution[] {
  return [...new Map(executions.map((execution) => [repetitionOf(execution), execution])).values()];
}

/** Each goes to the lane that has taken the least time so far. */
function inLanes(executions: Execution[]): Execution[][] {
  const count = Math.min(executions.length, 2 * os().availableParallelism(), MOST_LANES);
  const lanes = Array.from({ length: count }, () => ({ seconds: 0, executions: [] as Execution[] }));
  for (const execution of executions) {
    const lane = lanes.reduce((shortest, other) => (other.seconds < shortest.seconds ? other : shortest));
    lane.executions.push(execution);
    // An answer that was handed to the conversion took it no time.
    lane.seconds += Math.max(execution.seconds, 0.002);
  }
  return lanes.map((lane) => lane.executions);
}

export function repetitionsOf(effects: Effect[], cached: Map<Effect, Cached>): Repetitions {
  const functions: string[] = [];
  const laneNames: string[] = [];
  const lines: string[] = [];
  const readers: Execution[] = [];
  const addLane = (lane: Execution[]): string => {
    const name = `lane_${functions.length + 1}`;
    functions.push(allOf(name, lane.map(repetitionOf)));
    laneNames.push(name);
    return name;
  };
  const endReaders = (): void => {
    const lanes = inLanes(distinct(readers.splice(0)));
    if (lanes.length > 1) lines.push(commandLine("side_by_side", lanes.map(addLane)));
    else lines.push(...lanes.flat().map(repetitionOf));
  };
  let kind: Repetitions["effects"] = "";
  for (const effect of effects) {
    const names = cached.get(effect);
    if (!names && isReading(effect)) {
      readers.push(effect);
      kind ||= "read";
      continue;
    }
    endReaders();
    lines.push(names ? repetitionIfChanged(effect as Execution, names) : repetitionOf(effect));
    if (!names) kind = "write";
  }
  endReaders();
  return { text: [...functions, allOf("repeat_all", lines)].join("\n"), lanes: laneNames, effects: kind };
}
