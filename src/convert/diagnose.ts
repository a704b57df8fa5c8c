// Turns what stopped the evaluator into a diagnostic, from where the evaluator stood.
import { Stop } from "../../templates/typescript/text/stop.ts";
import { Mk2tsError, type Diagnostic, type Note } from "../diagnostics/diagnostic.ts";
import { hintFor } from "../diagnostics/hints.ts";
import type { Evaluator, LazyText, Step } from "../evaluate/evaluator.ts";
import { isStackOverflow, needsWideStack, TOO_DEEP, TOO_LONG } from "../evaluate/limits.ts";
import type { Position } from "../syntax/position.ts";

const MOST_NOTES = 8;

/** A variable's text as the makefile had it. */
function writtenText({ engine }: Evaluator, name: string): string | undefined {
  const parts = engine.variables.find(name)?.parts;
  return parts?.map((part) => (typeof part === "string" ? part : part.source)).join(" ");
}

/** The line of a template that became the given line of an eval's text, where that can be told. */
function templateLine(
  evaluator: Evaluator,
  { template, text, line }: Extract<Step, { kind: "eval" }>,
): Position | undefined {
  const lines = template && evaluator.sources.byName.get(template.at.file)?.lines;
  const start = lines?.findIndex(({ number }) => number === template?.at.line) ?? -1;
  if (!template || !lines || !/^\s*((override|export)\s+)*define\b/.test(lines[start]?.text ?? "")) return template?.at;
  const body = (writtenText(evaluator, template.name) ?? "").split("\n");
  const expanded = text.split("\n");
  const fits = (source: string): boolean =>
    source.trim() !== "" &&
    source.split(/\$.*/s).every((piece) => expanded[line - 1]?.startsWith(piece)) &&
    !source.startsWith("$");
  const index = body.length === expanded.length ? line - 1 : body.findIndex(fits);
  return { file: template.at.file, line: lines[start + 1 + index]?.number ?? template.at.line };
}

function notesFor(evaluator: Evaluator, step: Step): Note[] {
  if (step.kind === "include") return [{ message: `while including '${step.name}'`, at: step.at }];
  if (step.kind !== "eval")
    return [
      { message: step.kind === "call" ? `in $(call ${step.name})` : `while expanding '${step.name}'`, at: step.at },
    ];
  const at = templateLine(evaluator, step);
  const read: Note = {
    message: `in $(eval), where line ${step.line} of its text is`,
    at: step.at,
    source: step.text.split("\n")[step.line - 1],
  };
  return at
    ? [
        read,
        { message: `which comes from the template '${step.template?.name}'`, at, source: evaluator.sources.line(at) },
      ]
    : [read];
}

function trailNotes(evaluator: Evaluator): Note[] {
  const inner = evaluator.trail.slice(-MOST_NOTES).reverse();
  const notes = inner
    .flatMap((step) => notesFor(evaluator, step))
    .filter((note, index, all) => all.findIndex((other) => JSON.stringify(other) === JSON.stringify(note)) === index);
  return evaluator.trail.length > MOST_NOTES
    ? [...notes, { message: `and ${evaluator.trail.length - MOST_NOTES} more steps` }]
    : notes;
}

export function diagnosticHere(evaluator: Evaluator, severity: Diagnostic["severity"], message: string): Diagnostic {
  const where = evaluator.at;
  const recursive = /^Recursive variable '(.*)'/.exec(message)?.[1];
  const definition =
    recursive === undefined
      ? undefined
      : (evaluator.engine.variables.find(recursive)?.parts.find((part) => typeof part !== "string") as
          LazyText | undefined);
  const at = definition?.at ?? where;
  const step = evaluator.trail.at(-1);
  const logical = evaluator.sources.byName
    .get(at.file)
    ?.lines.filter(({ number }) => number <= at.line)
    .map(({ text }) => text);
  const [line = "", ...before] = (
    step?.kind === "eval" ? step.text.split("\n").slice(0, step.line) : (logical ?? [])
  ).toReversed();
  const name = /^\s*\$[({](?:call\s+)?([^\s,(){}$]+)[,)}]/.exec(line)?.[1];
  const expandsTo = name === undefined ? undefined : writtenText(evaluator, name);
  const used: Note[] =
    definition?.at && definition.at.line !== where.line ? [{ message: "first used here", at: where }] : [];
  const notes = [...trailNotes(evaluator).filter((note) => !definition || note.at !== at), ...used];
  return {
    severity,
    message,
    at: at.file ? at : undefined,
    source: evaluator.sources.line(at),
    notes,
    ...hintFor({ message, line, before, expandsTo }),
  };
}

/** Anything that the evaluator throws for a fault of the input, as an error to show. */
export function asMk2tsError(evaluator: Evaluator, problem: unknown): unknown {
  if (problem instanceof Mk2tsError) return problem;
  if (problem instanceof Stop) {
    const message = problem.message || "a recipe that remakes an included file failed";
    return new Mk2tsError(diagnosticHere(evaluator, problem.status === 3 ? "refusal" : "error", message));
  }
  if (needsWideStack(problem)) return problem;
  const tooLong = problem instanceof RangeError && /Invalid (string|array) length/.test(problem.message);
  const exhausted = isStackOverflow(problem) ? TOO_DEEP : tooLong && TOO_LONG;
  return exhausted ? new Mk2tsError(diagnosticHere(evaluator, "error", exhausted)) : problem;
}
