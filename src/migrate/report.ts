// What a migration tells its user.
import { paths } from "../../templates/typescript/host/system.ts";
import { foreignKind } from "../calls/repository.ts";
import { describeSite, describeUnsure } from "../calls/sites.ts";
import type { ReportSection } from "../convert/result.ts";
import { counted } from "../counted.ts";
import type { Task } from "./conversion.ts";
import type { DryRuns } from "./dry-runs.ts";
import { OLDEST_NODE } from "./format.ts";
import type { Migration } from "./index.ts";
import { defaultMakefiles, reasonToLeave } from "./makefiles.ts";
import { needsOfNode } from "./node-needs.ts";
import type { Plan } from "./plan.ts";

const MOST_DIFFS = 3;

function editedFiles({ changed, uses, lists, fates }: Plan, { repository, scope }: Task): string[] {
  const edited = changed.filter(({ text }) => text !== undefined).map(({ path }) => repository.relative(path));
  const sites = [...uses.rewritten, ...lists];
  return edited
    .filter((path) => !fates.shims.has(path))
    .map((path) => {
      const places = sites.filter(({ file }) => file.path === path).length;
      return `${paths.relative(scope, path)}: ${places > 0 ? counted(places, "place") : "it would have hidden a runner"}`;
    });
}

function leftToMake({ conversion, succession, failures }: Plan, { repository, scope }: Task): string[] {
  const others = defaultMakefiles(repository, scope).filter((path) => !succession.makefiles.has(path));
  const vendored = others.filter((path) => foreignKind(paths.relative(scope, path)) === "vendored");
  const summedUp = vendored.length > 1 ? vendored : [];
  const chosen = others.flatMap((path) => {
    const reason = !summedUp.includes(path) && reasonToLeave(path, repository, scope);
    return reason ? `${paths.relative(scope, path)}: ${reason}` : [];
  });
  const failed = conversion.report.find(({ topic }) => topic === "left to make")?.lines ?? [];
  return [...failures, ...failed, ...chosen, ...(summedUp.length > 0 ? [`${summedUp.length} vendored makefiles`] : [])];
}

function summaryOf({ results }: DryRuns): string {
  const same = results.filter(({ verdict }) => verdict === "same").length;
  const failing = results.filter(({ verdict }) => verdict === "failing").length;
  return counted(same, "task") + (failing > 0 ? `, and ${failing} more that make cannot run here either` : "");
}

/** Where make cannot run any task, as without a variable that it asks for, the dry runs show nothing. */
function withoutEvidence({ results }: DryRuns): string[] {
  const [first] = results;
  const allFail = results.every(({ verdict }) => verdict === "failing");
  return first && allFail ? [`make says: ${first.failure}`] : [];
}

export function reportOnDifferences({ results }: DryRuns): string {
  const different = results.flatMap(({ title, difference }) => (difference ? { title, ...difference } : []));
  const lines = different.flatMap(({ title, summary, diff }, index) => {
    const shown = index < MOST_DIFFS ? ["--- make", "+++ runner", ...diff] : [];
    return [`The dry run differs for ${title}: ${summary}`, ...shown.map((line) => `  ${line}`)];
  });
  return lines.map((line) => `${line}\n`).join("");
}

/** What was done. */
export function reportOnChanges(
  { task, plan, dryRuns }: Migration,
  { isWritten }: { isWritten: boolean },
): ReportSection[] {
  const { conversion, succession, uses, fates, lists } = plan;
  const shown = (path: string): string => paths.relative(task.scope, path);
  const mentions = uses.mentions(new Set(fates.deleted), [...uses.rewritten, ...lists, ...uses.unsure]);
  return [
    { title: isWritten ? "Wrote" : "Would write", lines: [...succession.outputs.keys()].map(shown) },
    { title: isWritten ? "Deleted" : "Would delete", lines: fates.deleted.map(shown) },
    { title: isWritten ? "Edited" : "Would edit", lines: editedFiles(plan, task) },
    { title: "Same as make in a dry run", lines: [summaryOf(dryRuns)] },
    // Of a conversion's report, only these still matter after a migration.
    ...conversion.report.filter(({ topic }) => topic === "assumptions"),
    { title: "Left to make", lines: leftToMake(plan, task) },
    { title: "Still mentioned", lines: mentions.map(describeSite) },
  ];
}

/** What the user must look at, which is never shortened or left out. */
export function reportOnLooseEnds({ task, plan, dryRuns }: Migration): ReportSection[] {
  const { format, scope } = task;
  const withReasons = (files: Map<string, string>): string[] =>
    [...files].map(([path, reason]) => `${paths.relative(scope, path)}: ${reason}`);
  const seen = dryRuns.results.flatMap(({ title, seenFile }) => (seenFile ? `${title}: ${seenFile}` : []));
  const sections = [
    { title: "Must stay", lines: withReasons(plan.fates.staying) },
    { title: "A shim in place of", lines: withReasons(plan.fates.shims) },
    { title: "Not sure, so left as it is", lines: plan.uses.unsure.map(describeUnsure) },
    {
      title: "Not tried",
      lines: dryRuns.skipped.map(({ title, danger }) => `${title}: it would really run ${danger}`),
    },
    { title: "Nothing could be compared", lines: withoutEvidence(dryRuns) },
    { title: "Now takes in a runner, as one of its files", lines: seen },
  ];
  if (format !== "sh")
    sections.push({ title: `Now needs Node ${OLDEST_NODE[format]} or later`, lines: needsOfNode(plan, format) });
  return sections.map((section) => ({ ...section, isList: true }));
}
