import type { Engine } from "../../build/engine.ts";
import type { Runner } from "../../command-line/runner.ts";
import { MISSING } from "../../host/files.ts";
import { refuse } from "../../text/stop.ts";

/** A frozen runner holds the values of its conversion, and refuses what would change them. */
export function frozenPart({ engine, runner }: { engine: Engine; runner: Runner }): void {
  if (!runner.settings.frozen) return;
  const { assignments = [], environment = {}, onlyGoals, otherGoals = [], hadPatterns } = runner.settings.frozen;
  const { run, build } = engine;
  const { goals } = run.options;
  const other = run.options.assignments.splice(0).find((assignment) => !assignments.includes(assignment));
  if (other) refuse(`This runner is frozen, and '${other}' was not given at conversion`);
  if (run.options.evals.length + run.options.includeDirs.length > 0)
    refuse("This runner is frozen, and --eval or -I could change its values");
  for (const [name, value] of Object.entries(environment)) {
    if ((run.environment[name] ?? null) !== value)
      refuse(`This runner is frozen, and ${name} in the environment differs from the conversion's`);
  }
  const fit = onlyGoals ? goals.join(" ") === onlyGoals.join(" ") : !goals.some((goal) => otherGoals.includes(goal));
  if (!fit) refuse(`This runner is frozen, and the goals '${goals.join(" ")}' change its values: they need --goal`);
  engine.makefiles.areRemade = false;
  build.beforeGoal = (goal) => {
    if (hadPatterns && goal.declarations.length === 0 && build.timeOf(goal) === MISSING)
      refuse(`This runner is frozen, and a pattern may make '${goal.name}': it needs --goal`);
  };
}
