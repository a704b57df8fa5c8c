import { uses } from "./features.ts";
import { stat } from "./files.ts";
import { flags, fs, print } from "./host.ts";
import { marked, specialTargets, type Target } from "./rules.ts";

export const madeIntermediates: Target[] = [];

export function isIntermediate(subject: Target): boolean {
  if (subject.phony || marked(".NOTINTERMEDIATE", subject)) return false;
  return !!subject.intermediate || !!specialTargets.get(".INTERMEDIATE")?.has(subject) || marked(".SECONDARY", subject);
}

export function isPrecious(subject: Target): boolean {
  return !!subject.precious || !!specialTargets.get(".PRECIOUS")?.has(subject);
}

export function removeIntermediates(): void {
  const disposable = (made: Target): boolean =>
    !!made.parent && !marked(".SECONDARY", made) && !(uses.precious && isPrecious(made));
  const files = madeIntermediates.splice(0).filter((made) => disposable(made) && (flags.has("n") || stat(made.name)));
  if (files.length === 0 || flags.has("q") || flags.has("t")) return;
  if (!flags.has("s") && !marked(".SILENT")) print(`rm ${files.map((made) => made.name).join(" ")}`);
  if (!flags.has("n")) for (const { name } of files) if (stat(name)?.isFile()) fs.rmSync(name);
}
