// All the changes of a migration, as data.
import { paths } from "../../templates/typescript/host/system.ts";
import { edited } from "../calls/excerpt.ts";

import type { HostFile } from "../calls/sightings.ts";
import type { ListChange, Rewritten } from "../calls/sites.ts";
import type { FileChange } from "../upgrade/apply.ts";
import type { Converted, Task } from "./conversion.ts";
import { decideFates, type Fates } from "./fates.ts";
import { unignore } from "./ignored.ts";
import { shimFor } from "./shim.ts";

export interface Plan extends Converted {
  fates: Fates;
  lists: ListChange[];
  /** The runners, the modules and the runtime. Paths are absolute. */
  created: FileChange[];
  /** The files that are edited, replaced by a shim or deleted. */
  changed: FileChange[];
}

function editedTexts(changes: (Rewritten | ListChange)[]): Map<string, string> {
  const textOf = (file: HostFile): string =>
    edited(
      file.text,
      changes.flatMap((change) => (change.file === file ? change.edits : [])),
    );
  const files = new Set(changes.map(({ file }) => file));
  return new Map([...files].map((file) => [file.path, textOf(file)]));
}

/** The makefiles that people call: those that no other one does. */
function entrances({ succession }: Converted, { starts }: Task): string[] {
  const called = succession.withRunners.flatMap(({ path }) => succession.subMakefilesOf(path));
  return starts.map(({ path }) => path).filter((path, index) => index === 0 || !called.includes(path));
}

export async function planChanges(converted: Converted, task: Task, { shim }: { shim: boolean }): Promise<Plan> {
  const { conversion, succession, uses } = converted;
  const inRepository = (path: string): string => paths.join(task.repository.root, path);
  const fates = decideFates(succession, uses, shim ? entrances(converted, task) : []);
  const lists = await uses.listChanges(new Set(fates.deleted));
  const texts = editedTexts([...uses.rewritten, ...lists]);
  unignore(texts, succession);
  for (const { path, runner } of succession.withRunners.filter((one) => fates.shims.has(one.path)))
    texts.set(path, shimFor(succession.interpreter, paths.relative(runner.folder, runner.path)));
  const changed = [
    ...[...texts].map(([path, text]) => ({ path: inRepository(path), text })),
    ...fates.deleted.map((path) => ({ path: inRepository(path) })),
  ];
  return { ...converted, fates, lists, created: conversion.files, changed };
}
