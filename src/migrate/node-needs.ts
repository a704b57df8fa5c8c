// The CI jobs and images that start a runner, and are given no Node that runs it.
import { paths } from "../../templates/typescript/host/system.ts";
import { nodeVersionsIn } from "../calls/node-versions.ts";
import { HostFile, type Machine } from "../calls/sightings.ts";
import { lineAround, siteOf, type Rewritten, type Unsure } from "../calls/sites.ts";
import { describesMachine, runsOn } from "./format.ts";
import type { Plan } from "./plan.ts";

function lackOf(nodes: string[], format: "ts" | "js"): string | undefined {
  const old = nodes.filter((version) => !runsOn(format, version));
  if (old.length > 0) return `has Node ${old.join(", ")}`;
  return nodes.length === 0 ? "sets up no Node" : undefined;
}

function direct(calls: (Rewritten | Unsure)[], format: "ts" | "js"): string[] {
  const seen = new Set<Machine>();
  return calls.flatMap(({ call: { machine, program }, label }) => {
    if (!machine || seen.has(machine)) return [];
    seen.add(machine);
    const isTooEarly = program.start < (machine.nodeFrom ?? 0);
    const lack = isTooEarly ? "sets up Node only later" : lackOf(machine.nodes, format);
    return lack ? `${label}: ${machine.name} ${lack}` : [];
  });
}

/** Where a stage of an image or a job of a workflow starts. Any other file is judged as a whole. */
function sectionAround({ path, text }: HostFile, position: number): string {
  const heading = path.includes("/workflows/") ? /^ {2}[\w-]+:\s*$/gm : /^FROM /gm;
  const starts = [...text.matchAll(heading)].map(({ index }) => index);
  return text.slice(
    starts.findLast((start) => start <= position),
    starts.find((start) => start > position),
  );
}

function throughScripts(calls: (Rewritten | Unsure)[], { succession }: Plan, format: "ts" | "js"): string[] {
  const { repository } = succession;
  const inScripts = calls.filter(({ call, file }) => !call.machine && !call.isProse && !file.path.endsWith(".json"));
  const scripts = [...new Set(inScripts.map(({ file }) => file.path))];
  return repository.files.filter(describesMachine).flatMap((path) => {
    const file = new HostFile(repository, path, []);
    return [...file.text.matchAll(/[\w./-]+/g)].flatMap(({ 0: word, index }) => {
      const script = scripts.find((one) => `/${word}`.endsWith(`/${one}`) || word === `./${paths.basename(one)}`);
      const lack = script && lackOf(nodeVersionsIn(sectionAround(file, index)), format);
      return lack ? `${siteOf(file, lineAround(file, index)).label}: it names ${script}, and ${lack}` : [];
    });
  });
}

export function needsOfNode(plan: Plan, format: "ts" | "js"): string[] {
  const { uses, fates } = plan;
  const throughShims = uses.unsure.filter(({ makefiles }) => makefiles.some((path) => fates.shims.has(path)));
  const calls = [...uses.rewritten, ...throughShims];
  return [...direct(calls, format), ...throughScripts(calls, plan, format)];
}
