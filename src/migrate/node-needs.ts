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

/** A file that starts a script is judged as a whole. */
function throughScripts(calls: (Rewritten | Unsure)[], { succession }: Plan, format: "ts" | "js"): string[] {
  const { repository } = succession;
  const inScripts = calls.filter(({ call, file }) => !call.machine && !call.isProse && !file.path.endsWith(".json"));
  const scripts = [...new Set(inScripts.map(({ file }) => file.path))];
  return repository.files.filter(describesMachine).flatMap((path) => {
    const file = new HostFile(repository, path, []);
    const lack = lackOf(nodeVersionsIn(file.text), format);
    return scripts.flatMap((script) => {
      const words = [...file.text.matchAll(/[\w./-]+/g)];
      const named = words.find(([word]) => `/${word}`.endsWith(`/${script}`) || word === `./${paths.basename(script)}`);
      return lack && named
        ? `${siteOf(file, lineAround(file, named.index)).label}: it names ${script}, and ${lack}`
        : [];
    });
  });
}

export function needsOfNode(plan: Plan, format: "ts" | "js"): string[] {
  const { uses, fates } = plan;
  const throughShims = uses.unsure.filter(({ makefiles }) => makefiles.some((path) => fates.shims.has(path)));
  const calls = [...uses.rewritten, ...throughShims];
  return [...direct(calls, format), ...throughScripts(calls, plan, format)];
}
