// The differences between two observations.
import { structuredPatch } from "diff";
import type { Observation } from "./side.ts";
import { haveSameContent, textOf, type FileState } from "./tree.ts";
import { linesOf, type Wording } from "./wording.ts";

export interface Difference {
  aspect: "status" | "stdout" | "stderr" | "rebuilt" | "file";
  /** The file, the target that failed, or the first line that differs. */
  about: string;
  summary: string;
  diff: string[];
}

export interface Rules extends Wording {
  /** Ninja orders jobs its own way, merges their two streams, and makes the folders of outputs. */
  ninja: boolean;
  /** The makefile itself asks for jobs side by side, so their lines come in any order. */
  parallel: boolean;
  /** The lines of commands, which make may echo and Ninja never does. */
  echoes: Set<string>;
  skippedFiles: Set<string>;
}

/** `repeats` are further runs of make. What one of them does differently may be anything in the output too. */
interface Runs {
  make: Observation;
  output: Observation;
  repeats: Observation[];
}

const MOST_DIFF_LINES = 24;

function diffOf(expected: string[], actual: string[]): string[] {
  const patch = structuredPatch("make", "output", `${expected.join("\n")}\n`, `${actual.join("\n")}\n`, "", "", {
    context: 2,
    maxEditLength: 2000,
  });
  const first = expected.findIndex((line, index) => line !== actual[index]);
  return (patch?.hunks[0]?.lines ?? [`-${expected[first]}`, `+${actual[first]}`]).slice(0, MOST_DIFF_LINES);
}

function compareLines(
  aspect: "stdout" | "stderr",
  expected: string[],
  actual: string[],
  repeats: string[][],
): Difference[] {
  if (repeats.some((lines) => lines.length !== expected.length)) return [];
  const isSteady = (index: number): boolean => repeats.every((lines) => lines[index] === expected[index]);
  const settled =
    actual.length === expected.length
      ? actual.map((line, index) => (isSteady(index) ? line : (expected[index] ?? "")))
      : actual;
  if (settled.length === expected.length && settled.every((line, index) => line === expected[index])) return [];
  const diff = diffOf(expected, settled);
  const summary = aspect === "stdout" ? "the commands or their output differ" : "standard error differs";
  return [{ aspect, about: diff.find((line) => /^[-+]/.test(line))?.slice(1) ?? "", summary, diff }];
}

/** Ninja takes the colours out of what it passes on. */
function mergedLines({ stdout, stderr }: Observation, rules: Rules): string[] {
  const plain = process.getBuiltinModule("node:util").stripVTControlCharacters(stdout + stderr);
  return linesOf(plain, rules).filter((line) => line && !rules.echoes.has(line));
}

function compareStreams({ make, output, repeats }: Runs, rules: Rules): Difference[] {
  if (rules.ninja) {
    const expected = mergedLines(make, rules);
    const actual = mergedLines(output, rules);
    // Ninja ends a line that a job has left open.
    if (expected.join("") === actual.join("")) return [];
    const repeated = repeats.map((run) => mergedLines(run, rules).sort());
    return compareLines("stdout", expected.sort(), actual.sort(), repeated);
  }
  const lines = (text: string): string[] => (rules.parallel ? linesOf(text, rules).sort() : linesOf(text, rules));
  return (["stdout", "stderr"] as const).flatMap((name) =>
    compareLines(
      name,
      lines(make[name]),
      lines(output[name]),
      repeats.map((run) => lines(run[name])),
    ),
  );
}

/** The targets whose recipes failed, outermost last. */
export function failedTargets({ stdout, stderr }: Observation): string[] {
  const inMessages = [...stderr.matchAll(/^\S+: \*\*\* \[(?:\S+:\d+: |<builtin>: )?(.*)\] /gm)];
  const inNinja = [...stdout.matchAll(/^FAILED: (?:\[code=\d+\] )?(.*?) ?$/gm)];
  const names = [...inMessages, ...inNinja].map(([, name = ""]) => name.replace(/^.*\.mk2ts\/.*tasks\//, ""));
  return names.filter((name) => name !== "+launch");
}

function compareStatus({ make, output, repeats }: Runs, rules: Rules): Difference[] {
  const same = rules.ninja ? (make.status === 0) === (output.status === 0) : make.status === output.status;
  if (same || repeats.some(({ status }) => status !== make.status)) return [];
  const makeFails = make.status !== 0;
  const lastLines = (text: string): string[] => text.trimEnd().split("\n").slice(-6);
  const byMake = makeFails ? lastLines(make.stderr) : [];
  const byOutput = output.status === 0 ? [] : lastLines(output.stdout + output.stderr);
  return [
    {
      aspect: "status",
      about: failedTargets(makeFails ? make : output).at(-1) ?? "",
      summary: `make exits with ${make.status}, the output with ${output.status}`,
      diff: [...byMake.map((line) => `-${line}`), ...byOutput.map((line) => `+${line}`)],
    },
  ];
}

function compareRebuilt(name: string, { make, output, repeats }: Runs, diff: string[]): Difference[] {
  const byMake = make.rebuilt.has(name);
  if (byMake === output.rebuilt.has(name) || repeats.some(({ rebuilt }) => rebuilt.has(name) !== byMake)) return [];
  if (!make.tree.has(name) || !output.tree.has(name)) return [];
  const summary = byMake
    ? `make rebuilds ${name}, and the output does not`
    : `the output rebuilds ${name}, and make does not`;
  return [{ aspect: "rebuilt", about: name, summary, diff }];
}

function contentDiff(wanted: FileState, got: FileState): string[] {
  const expected = textOf(wanted);
  const actual = textOf(got);
  if (expected === undefined || actual === undefined || expected === actual) return [];
  return diffOf(expected.trimEnd().split("\n"), actual.trimEnd().split("\n"));
}

function compareFile(name: string, runs: Runs, { ninja, namesVary }: Rules & { namesVary: boolean }): Difference[] {
  const differs = (summary: string, diff: string[] = []): Difference[] => [
    { aspect: "file", about: name, summary, diff },
  ];
  const wanted = runs.make.tree.get(name);
  const got = runs.output.tree.get(name);
  if (!wanted || !got) {
    if (namesVary || (ninja && got?.stats.isDirectory())) return [];
    return differs(wanted ? `only make has ${name}` : `only the output has ${name}`);
  }
  if (wanted.kind !== got.kind)
    return differs(`${name} is a ${wanted.kind} for make, and a ${got.kind} for the output`, contentDiff(wanted, got));
  const isRepeated = (other?: FileState): boolean => other?.kind === wanted.kind && haveSameContent(wanted, other);
  if (haveSameContent(wanted, got) || !runs.repeats.every(({ tree }) => isRepeated(tree.get(name)))) return [];
  return differs(`the content of ${name} differs`, contentDiff(wanted, got));
}

export function compare(
  make: Observation,
  output: Observation,
  rules: Rules,
  repeats: Observation[] = [],
): Difference[] {
  const runs = { make, output, repeats };
  const status = compareStatus(runs, rules);
  // After a failure, what else got built depends on the order of jobs.
  if (rules.ninja && (make.status !== 0 || output.status !== 0)) return status;
  const streams = compareStreams(runs, rules);
  const everyName = new Set([...make.tree.keys(), ...output.tree.keys()]);
  const names = [...everyName].filter((name) => !rules.skippedFiles.has(name)).sort();
  // If make's own runs give files other names, no name that only one side has says anything.
  const namesVary = repeats.some(({ tree }) => [...make.tree.keys()].some((name) => !tree.has(name)));
  const fileRules = { ...rules, namesVary };
  return [
    ...status,
    ...names.flatMap((name) => compareRebuilt(name, runs, streams[0]?.diff ?? [])),
    ...streams,
    ...names.flatMap((name) => compareFile(name, runs, fileRules)),
  ];
}
