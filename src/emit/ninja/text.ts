// The Ninja files: the top one, the stand-in that takes its place for a moment, and those of a stage's phases.
import { paths } from "../../../templates/typescript/host/system.ts";
import type { Graph } from "../../ir/graph.ts";
import { commentText } from "../identifiers.ts";
import { shellWord } from "../shell/quoting.ts";
import { STAMP } from "../stamp.ts";
import { EdgeText, type EdgeSetting } from "./edges.ts";
import type { Helpers } from "./helpers.ts";
import { rulesText } from "./rules.ts";
import type { Node, Step } from "./steps.ts";
import { list, path, PIPE, value } from "./syntax.ts";
import { NO_TURNS } from "./turns.ts";

export interface FileSetting extends EdgeSetting {
  graph: Graph;
  /** From the folder that Ninja runs in. Without one, the file goes to standard output and has no helper files. */
  ninjaFile: string | undefined;
}

function preamble({ helpers, ninjaFile }: Pick<FileSetting, "helpers" | "ninjaFile">): string {
  const version = "ninja_required_version = 1.10\n";
  return ninjaFile === undefined ? version : `${version}builddir = ${value(helpers.shared)}\n`;
}

/** `head` comes first, and then the sections that are not empty. */
function fileText(head: string, sections: string[]): string {
  const body = sections.filter(Boolean);
  const needsPipe = body.some((section) => section.includes(PIPE.use));
  return [needsPipe ? head + PIPE.definition : head, ...body].join("\n");
}

function rules(
  { graph, helpers, label, ninjaFile }: FileSetting,
  edges: EdgeText,
  phase?: { reports: boolean },
): string {
  const failed = ninjaFile === undefined ? undefined : `${helpers.shared}/failed`;
  return rulesText(edges.rules, { failed, deletesOnError: !!graph.deleteOnError, label, phase });
}

/** Ninja brings its own file up to date first, under the name that it was given. */
function checkEdge(helpers: Helpers, { ninjaFile, folder }: { ninjaFile: string; folder: string }): string {
  const start = value(shellWord(`${helpers.shared}/start`));
  const isGone = shellWord(`mk2ts: ${helpers.shared} is gone. Convert the makefile again.`);
  return `# Before each build: have the makefile's inputs changed, and does this graph serve the goals?
rule check
  command = [ $$PPID = "$owner" ] || if [ -f ${start} ]; then exec sh ${start} $$PPID $owner; else echo ${value(isGone)} >&2; false; fi
  description = check ${value(ninjaFile)}
  generator = 1
  restat = 1
  pool = console

build ${path(ninjaFile)} ${path(paths.resolve(folder, ninjaFile))}: check | ${path(helpers.shared)}/each-run
build ${path(helpers.shared)}/each-run: phony
`;
}

/** `aliases` are the nodes that Ninja knows by another path than their name. */
export function topText(setting: FileSetting, { aliases }: { aliases: Node[] }): string {
  const { plan, graph, helpers, ninjaFile, folder } = setting;
  const steps = [...plan.own, ...plan.others];
  const dyndep = setting.dependencies?.addFor("top", steps, { mayVanish: false })?.dyndep;
  const edges = new EdgeText(steps, setting, { isChained: false, turns: NO_TURNS, dyndep });
  for (const node of [...plan.goals, ...aliases]) edges.mention(node);
  for (const { output } of plan.remakingSteps) edges.mention(output);
  const makefile = commentText(graph.makefiles[0] ?? "");
  const head = `# Converted from ${makefile} by mk2ts. Edit the makefile, not this file.\n# ${STAMP}\n${preamble(setting)}`;
  return fileText(head, [
    rules(setting, edges),
    edges.text(),
    aliases.map((node) => `build ${path(node.file)}: phony ${path(node.path)}\n`).join(""),
    ninjaFile === undefined ? "" : checkEdge(helpers, { ninjaFile, folder }),
    defaultStatement(plan.goals, helpers),
  ]);
}

/** Ninja takes only outputs for defaults, and must fail as make does if there is no goal. */
function defaultStatement(goals: Node[], helpers: Helpers): string {
  if (goals.length > 0 && goals.every(({ step }) => step)) return `default${list("", goals)}\n`;
  const name = `${path(helpers.own)}/tasks/+goals`;
  if (goals.length > 0) return `build ${name}: phony${list("", goals)}\ndefault ${name}\n`;
  const rule = "rule stop\n  command = echo 'make: *** No targets.  Stop.' >&2; false\n";
  return `${rule}\nbuild ${name}: stop\ndefault ${name}\n`;
}

export interface PhaseManner {
  name: string;
  /** They are asked for besides the steps. */
  goals?: Node[] | undefined;
  /** Nothing has run between the check and this phase. */
  isFirst: boolean;
  reports: boolean;
}

export function phaseText(steps: Step[], setting: FileSetting, { name, goals, isFirst, reports }: PhaseManner): string {
  const { plan, helpers, dependencies } = setting;
  const sources = dependencies?.addFor(`phase-${name}`, steps, { mayVanish: !isFirst });
  const order = { isChained: plan.isSerial, turns: plan.turnsOf(steps), dyndep: sources?.dyndep };
  const edges = new EdgeText(steps, setting, order);
  const needed = new Set(steps.flatMap(({ allNeeds }) => allNeeds));
  const ends = steps.map(({ output }) => output).filter((output) => !needed.has(output));
  const lacking = goals?.filter((goal) => plan.lacking.has(goal)) ?? [];
  for (const goal of lacking) edges.mention(goal);
  const wanted = [...ends, ...lacking];
  const hasNothingToDo = wanted.length === 0 && goals?.length !== 0;
  return fileText(preamble(setting), [
    `include ${path(helpers.own)}/manner\n`,
    sources?.given ? `include ${path(sources.given)}\n` : "",
    rules(setting, edges, { reports }),
    edges.text(),
    hasNothingToDo ? "" : defaultStatement(wanted, helpers),
  ]);
}

/** It follows STAND_IN and a line that sets `owner`. The goals that were typed are added as aliases of `$launch`. */
export function standInText(helpers: Helpers, place: { ninjaFile: string; folder: string }): string {
  const launch = `rule launch
  command = exec sh ${value(shellWord(`${helpers.shared}/launch`))} $$PPID
  description = make the goals in stages
  pool = console

launch = ${value(helpers.shared)}/tasks/+launch
build $launch: launch
default $launch
`;
  return fileText(preamble({ helpers, ninjaFile: place.ninjaFile }), [checkEdge(helpers, place), launch]);
}
