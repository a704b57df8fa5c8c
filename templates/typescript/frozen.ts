import { refuse, session } from "./host.ts";
import type { Request } from "./options.ts";

/** A frozen runner holds the values of its conversion, and refuses what would change them. */
export function checkFrozen({ goals }: Request, given: string[]): void {
  const { assignments = [], environment = {}, onlyGoals, otherGoals = [] } = session.settings.frozen ?? {};
  const other = given.find((assignment) => !assignments.includes(assignment));
  if (other) refuse(`This runner is frozen, and '${other}' was not given at conversion`);
  for (const [name, value] of Object.entries(environment)) {
    if ((process.env[name] ?? null) !== value)
      refuse(`This runner is frozen, and ${name} in the environment differs from the conversion's`);
  }
  const unfit = onlyGoals ? goals.join(" ") !== onlyGoals.join(" ") : goals.some((goal) => otherGoals.includes(goal));
  if (unfit) refuse(`This runner is frozen, and the goals '${goals.join(" ")}' change its values: they need --goal`);
}
