// What a migration tells its user.
import { paths } from "../../templates/typescript/host/system.ts";
import { describeSite, describeUnsure, type Site } from "../calls/sites.ts";
import { foreignKind } from "../calls/repository.ts";
import type { Machine } from "../calls/sightings.ts";
import type { ReportSection } from "../convert/result.ts";
import type { Task } from "./conversion.ts";
import type { DryRuns } from "./dry-runs.ts";
import { OLDEST_NODE, runsOn } from "./format.ts";
import { defaultMakefiles, reasonToLeave } from "./makefiles.ts";
import type { Plan } from "./plan.ts";

/** The sections of a conversion's report that still matter after a migration. */
const PASSED_ON = /^(Assumes|Needs Node)/;

function count(number: number, thing: string): string {
  return `${number} ${thing}${number === 1 ? "" : "s"}`;
}

function byFile(sites: Site[], shown: (path: string) => string): string[] {
  const files = new Set(sites.map(({ file }) => file));
  return [...files].map(
    (file) => `${shown(file.path)}: ${count(sites.filter((site) => site.file === file).length, "place")}`,
  );
}

function needsOfNode({ uses, fates }: Plan, { format }: Task): string[] {
  if (format === "sh") return [];
  const throughShims = uses.unsure.filter(({ makefiles }) => makefiles.some((path) => fates.shims.has(path)));
  const firstCalls = new Map<Machine, Site>();
  for (const site of [...uses.rewritten, ...throughShims])
    if (site.call.machine && !firstCalls.has(site.call.machine)) firstCalls.set(site.call.machine, site);
  return [...firstCalls].flatMap(([{ name, nodes }, { label }]) => {
    const old = nodes.filter((version) => !runsOn(format, version));
    if (nodes.length === 0) return `${label}: ${name} sets up no Node`;
    return old.length > 0 ? `${label}: ${name} has Node ${old.join(", ")}` : [];
  });
}

function leftToMake({ conversion, succession, failures }: Plan, { repository, scope }: Task): string[] {
  const others = defaultMakefiles(repository, scope).filter((path) => !succession.makefiles.has(path));
  const vendored = others.filter((path) => foreignKind(paths.relative(scope, path)) === "vendored");
  const chosen = others.flatMap((path) => {
    const reason = !vendored.includes(path) && reasonToLeave(path, repository, scope);
    return reason ? `${paths.relative(scope, path)}: ${reason}` : [];
  });
  const failed = conversion.report
    .filter(({ title }) => title.startsWith("Left to make"))
    .flatMap(({ lines }) => lines);
  const ofOthers =
    vendored.length > 1
      ? [count(vendored.length, "vendored makefile")]
      : vendored.map((path) => `${paths.relative(scope, path)}: it is vendored`);
  return [...failures, ...failed, ...chosen, ...ofOthers];
}

export function reportOnDifferences({ different }: DryRuns): string {
  const described = different.map(({ task, summary, diff }, index) => {
    const lines = index < 3 ? ["--- make", "+++ runner", ...diff] : [];
    return [`The dry run differs for ${task}: ${summary}`, ...lines.map((line) => `  ${line}`), ""].join("\n");
  });
  return described.join("");
}

/** `tasks` are the sections that ask something of the user, which are never shortened. */
export function reportOn(
  plan: Plan,
  { task, dryRuns, isWritten }: { task: Task; dryRuns: DryRuns; isWritten: boolean },
): { facts: ReportSection[]; tasks: ReportSection[] } {
  const { conversion, succession, uses, fates, lists } = plan;
  const { format, scope } = task;
  const shown = (path: string): string => paths.relative(scope, path);
  const withReasons = (files: Map<string, string>): string[] =>
    [...files].map(([path, why]) => `${shown(path)}: ${why}`);
  const changes = [...uses.rewritten, ...lists];
  const mentions = uses.mentions(new Set(fates.deleted), [...changes, ...uses.unsure]);
  const ignoreFiles = plan.changed
    .map(({ path }) => task.repository.relative(path))
    .filter((path) => /\.(git|docker)ignore$/.test(path) && !changes.some(({ file }) => file.path === path));
  const failing = dryRuns.failing > 0 ? `, and ${dryRuns.failing} more that make cannot run here either` : "";
  const facts = [
    { title: isWritten ? "Wrote" : "Would write", lines: [...succession.outputs.keys()].map(shown) },
    { title: isWritten ? "Deleted" : "Would delete", lines: fates.deleted.map(shown) },
    {
      title: isWritten ? "Edited" : "Would edit",
      lines: [...byFile(changes, shown), ...ignoreFiles.map((path) => `${shown(path)}: it would have hidden a runner`)],
    },
    { title: "Same as make in a dry run", lines: [count(dryRuns.same, "task") + failing] },
    ...conversion.report.filter(({ title }) => PASSED_ON.test(title)),
    { title: "Left to make", lines: leftToMake(plan, task) },
    { title: "Still mentioned", lines: mentions.map(describeSite) },
  ];
  const tasks = [
    { title: "Must stay", isList: true, lines: withReasons(fates.staying) },
    { title: "A shim in place of", lines: withReasons(fates.shims) },
    { title: "Not sure, so left as it is", lines: uses.unsure.map(describeUnsure) },
    { title: "Not tried", lines: dryRuns.skipped },
    { title: "Takes a new file for one of its own", lines: dryRuns.seeingRunners },
    { title: `Now needs Node ${format === "sh" ? "" : OLDEST_NODE[format]} or later`, lines: needsOfNode(plan, task) },
  ];
  return { facts, tasks };
}
