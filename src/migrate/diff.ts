// A plan as a unified diff, without the support code of its runners.
import { structuredPatch } from "diff";
import { fs, paths } from "../../templates/typescript/host/system.ts";
import type { OutputFile } from "../convert/result.ts";
import { readLayout } from "../emit/layout.ts";
import type { FileChange } from "../upgrade/apply.ts";
import { readText } from "../upgrade/files.ts";

function withoutSupportCode({ text = "", isRuntime }: FileChange & Pick<OutputFile, "isRuntime">): string {
  const layout = readLayout(text);
  if (!layout?.supportLine && !isRuntime) return text;
  const end = layout?.supportLine ? layout.head.length + layout.supportLine.length : 0;
  return `${text.slice(0, end)}[${text.slice(end).split("\n").length - 1} lines of support code are not shown]\n`;
}

export function diffOf(change: FileChange, root: string): string {
  const name = paths.relative(root, change.path);
  const exists = fs.existsSync(change.path);
  const { hunks } = structuredPatch("", "", exists ? readText(change.path) : "", withoutSupportCode(change), "", "", {
    context: 3,
  });
  const lines = [
    `--- ${exists ? `a/${name}` : "/dev/null"}`,
    `+++ ${change.text === undefined ? "/dev/null" : `b/${name}`}`,
  ];
  const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
  const body = hunks.flatMap((hunk) => [
    `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
  return `${[...lines, ...body].join("\n")}\n`;
}
