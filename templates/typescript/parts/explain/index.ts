import type { Engine } from "../../build/engine.ts";
import type { Runner } from "../../command-line/runner.ts";
import { explainName } from "./explanation.ts";
import { drawGoals } from "./graph.ts";
import { RunnerSubject } from "./runner-subject.ts";
import { settleTargets } from "./structure.ts";

/** --graph and --explain, which run no recipe. */
export function explainPart({ engine, runner }: { engine: Engine; runner: Runner }): void {
  const { host, options } = engine.run;
  if (options.graph) runner.answer = () => host.print(drawGoals(engine).join("\n"), 1);
  if (!options.explained) return;
  // In `--explain A B`, the second name was taken for a goal.
  const names = options.explained;
  names.push(...options.goals.splice(0));
  const subject = new RunnerSubject(engine, runner.places);
  runner.answer = () => {
    subject.stopEffects();
    settleTargets(engine, names);
    host.print(names.map((name) => explainName(subject, name)).join("\n\n"), 1);
  };
}
