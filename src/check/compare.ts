// The differences between two observations.
import { structuredPatch } from "diff";
import type { Observation } from "./observe.ts";

export interface Difference {
  aspect: "status" | "stdout" | "stderr" | "rebuilt" | "file";
  /** The file, or make's first line that differs. */
  about: string;
  summary: string;
  diff: string[];
}

export interface Rules {
  /** Ninja orders jobs its own way, merges their two streams, and makes the folders of outputs. */
  ninja: boolean;
  /** Lines that only make prints on each run, and files that are not compared. */
  skippedLines: Set<string>;
  skippedFiles: Set<string>;
}

const OWN_MESSAGE = /^(make|ninja|[\w.-]+\.(m?[tj]s|sh))(\[\d+\])?: |^(\S+:\d+|<builtin>): /;
const REMARK =
  /^(\*\*\* (\[|Waiting|Deleting)|(Entering|Leaving) directory|Nothing to be done|'.*' is (up to date|unknown)|Target '.*' not remade|\[.*\(ignored\)$|warning: (overriding|ignoring|undefined|jobserver)|extraneous text|Circular|.* given more than once|[Ww]arning: +(File|Clock))/;
const MOST_DIFF_LINES = 24;

/** The lines, with make's and the runner's remarks left out and the places of their messages taken off. */
function linesOf(text: string, { skippedLines }: Rules): string[] {
  return text.split("\n").flatMap((line) => {
    const message = line.replace(OWN_MESSAGE, "");
    const isRemark = message !== line && (REMARK.test(message) || line.startsWith("ninja: "));
    return isRemark || skippedLines.has(message)
      ? []
      : message.replace(/^(\/bin\/\w*sh|[^\s:]*\.sh): (line )?\d+: /, "");
  });
}

function diffOf(expected: string[], actual: string[]): string[] {
  const patch = structuredPatch("make", "output", `${expected.join("\n")}\n`, `${actual.join("\n")}\n`, "", "", {
    context: 2,
    maxEditLength: 2000,
  });
  const first = expected.findIndex((line, index) => line !== actual[index]);
  return (patch?.hunks[0]?.lines ?? [`-${expected[first]}`, `+${actual[first]}`]).slice(0, MOST_DIFF_LINES);
}

/** `again` is a second run of make. A line that it prints differently may be anything in the output too. */
function compareStream(
  aspect: "stdout" | "stderr",
  expected: string[],
  actual: string[],
  again = expected,
): Difference[] {
  const settled =
    again.length === expected.length && actual.length === expected.length
      ? actual.map((line, index) => (again[index] === expected[index] ? line : (expected[index] ?? "")))
      : actual;
  const index = [...expected, undefined].findIndex((line, at) => line !== settled[at]);
  if (index < 0 || again.length !== expected.length) return [];
  return [
    {
      aspect,
      about: expected[index] || (settled[index] ?? ""),
      summary: `${aspect === "stdout" ? "the commands or their output differ" : "standard error differs"}`,
      diff: diffOf(expected, settled),
    },
  ];
}

export function compare(make: Observation, output: Observation, rules: Rules, again = make): Difference[] {
  const found: Difference[] = [];
  const [same, steady] = [
    rules.ninja ? (make.status === 0) === (output.status === 0) : make.status === output.status,
    make.status === again.status,
  ];
  if (!same && steady) {
    const last = (make.status === 0 ? output.stdout + output.stderr : make.stderr).trimEnd().split("\n").slice(-6);
    found.push({
      aspect: "status",
      about: /\[(?:\S+: )?(\S+)\] Error/.exec(make.stderr + output.stderr)?.[1] ?? "",
      summary: `make exits with ${make.status}, the output with ${output.status}`,
      diff: last.map((line) => (make.status === 0 ? "+" : "-") + line),
    });
  }
  // After a failure, what else got built depends on the order of jobs.
  if (rules.ninja && (make.status !== 0 || output.status !== 0)) return found;
  const bag = (run: Observation): string[] =>
    linesOf(run.stdout + run.stderr, rules)
      .filter(Boolean)
      .sort();
  const streams = rules.ninja
    ? compareStream("stdout", bag(make), bag(output), bag(again))
    : (["stdout", "stderr"] as const).flatMap((name) =>
        compareStream(name, linesOf(make[name], rules), linesOf(output[name], rules), linesOf(again[name], rules)),
      );
  const names = [...new Set([...make.tree.keys(), ...output.tree.keys()])]
    .filter((name) => !rules.skippedFiles.has(name))
    .sort();
  const rebuilt = names.filter(
    (name) =>
      make.rebuilt.has(name) !== output.rebuilt.has(name) &&
      make.rebuilt.has(name) === again.rebuilt.has(name) &&
      make.tree.has(name) &&
      output.tree.has(name),
  );
  found.push(
    ...rebuilt.map((name): Difference => ({
      aspect: "rebuilt",
      about: name,
      summary: make.rebuilt.has(name)
        ? `make rebuilds ${name}, and the output does not`
        : `the output rebuilds ${name}, and make does not`,
      diff: streams[0]?.diff ?? [],
    })),
    ...streams,
  );
  // If make's own runs give files other names, no name that only one side has says anything.
  const namesVary = [...make.tree.keys()].some((name) => !again.tree.has(name));
  for (const name of names) {
    const [wanted, got, second] = [make.tree.get(name), output.tree.get(name), again.tree.get(name)];
    const summary = !wanted
      ? `only the output has ${name}`
      : !got
        ? `only make has ${name}`
        : wanted.kind !== got.kind
          ? `${name} is a ${wanted.kind} for make, and a ${got.kind} for the output`
          : wanted.digest !== got.digest && `the content of ${name} differs`;
    const excused =
      !wanted || !got
        ? namesVary || (rules.ninja && got?.kind.startsWith("folder"))
        : wanted.kind === got.kind && second?.digest !== wanted.digest;
    if (summary && !excused)
      found.push({
        aspect: "file",
        about: name,
        summary,
        diff:
          wanted?.text !== undefined && got?.text !== undefined && wanted.text !== got.text
            ? diffOf(wanted.text.trimEnd().split("\n"), got.text.trimEnd().split("\n"))
            : [],
      });
  }
  return found;
}
