// Reads one makefile for a runner.
import { stop } from "../../templates/typescript/text/stop.ts";
import { Mk2tsError } from "../diagnostics/diagnostic.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { isApply } from "../ir/values.ts";
import { statementsOf } from "../ir/walk.ts";
import { lintMakefiles } from "../lint/index.ts";
import { includePolicy } from "../record/include-policy.ts";
import { createRecorder, recordProgram, type Recording } from "../record/program.ts";
import { Trace } from "../record/trace.ts";
import { asMk2tsError } from "./diagnose.ts";
import type { ConvertOptions } from "./options.ts";
import { SILENT, type Console } from "./result.ts";
import { evaluateTolerantly } from "./tolerant.ts";

export class MakefileReading {
  readonly evaluator: Evaluator;
  private readonly trace: Trace;
  private readonly data: string[];
  private readonly inline: string[];
  private readonly kept: string[];

  /** `kept` are the assignments that the runner takes as typed on each run. */
  constructor(evaluator: Evaluator, kept: string[], { data = [], inline = [] }: ConvertOptions) {
    this.evaluator = evaluator;
    this.trace = new Trace(evaluator);
    this.kept = kept;
    this.data = data;
    this.inline = inline;
  }

  async read(console: Console): Promise<Recording> {
    const { evaluator, data } = this;
    const guard = await evaluateTolerantly(evaluator, { watcher: this.trace.observer, data, console });
    for (const finding of lintMakefiles(evaluator)) console.warning(finding);
    const recording = this.record();
    const { body } = recording.program;
    const alwaysStops = body.some(
      (one) => (one.kind === "do" || (one.kind === "assign" && one.eager)) && isApply(one.value, "error"),
    );
    if (guard && alwaysStops) throw new Mk2tsError(guard);
    if (guard) {
      const message = `with today's inputs, make and the output stop here: ${guard.message}`;
      console.warning({ severity: "warning", message, at: guard.at });
    }
    evaluator.at = { file: evaluator.invocation.makefiles[0] ?? "", line: 0 };
    const mayDeclare = (["rule", "include", "evaluate"] as const).some((kind) => statementsOf(body, kind).length > 0);
    if (!mayDeclare && !evaluator.engine.variables.isSet(".DEFAULT_GOAL")) stop("No targets");
    return recording;
  }

  /** Another call of the makefile may include other files and evaluate other texts. Resolves to whether it did. */
  async learnFrom(other: Evaluator): Promise<boolean> {
    const trace = new Trace(other);
    const watcher = { ...trace.observer, runsNoRecipe: true };
    await evaluateTolerantly(other, { watcher, data: this.data, console: SILENT });
    return this.trace.adopt(trace);
  }

  record(): Recording {
    const { evaluator, data, inline } = this;
    try {
      const recorder = createRecorder(evaluator, this.trace, includePolicy(evaluator, { data, inline }));
      return recordProgram(recorder, this.kept);
    } catch (problem) {
      throw asMk2tsError(evaluator, problem);
    }
  }
}
