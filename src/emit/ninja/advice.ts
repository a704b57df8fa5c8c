// Finds the prerequisites that a makefile lacks, which only make's left-to-right order had ready in time.
import type { Plan } from "./plan.ts";
import { stepsBehind, type Step } from "./steps.ts";

const MOST_ADVICE = 20;

/** The files that tasks write without having them as targets. */
function writtenOnTheSide(steps: Step[], { roles }: Plan): Map<string, Step> {
  const written = new Map<string, Step>();
  for (const step of steps.filter((one) => roles.isActingTask(one))) {
    for (const { text } of step.rule.commands ?? [])
      for (const [, name = ""] of text.matchAll(/(?:>|\btouch|\s-o)\s*([\w./-]+)/g))
        if (name !== "/dev/null") written.set(name, step);
  }
  return written;
}

/** The words of a step's commands that could be files that it does not declare. */
function undeclaredWords({ rule }: Step): string[] {
  const { name, prerequisites, commands = [] } = rule;
  const found: string[] = [];
  const many = prerequisites.length > 8 ? new Set(prerequisites) : undefined;
  for (const { text } of commands) {
    if (/^(rm|mkdir -p|echo [^;|&<]*$)/.test(text)) continue;
    for (const word of text.match(/[^\s<>;|&()'"]+/g) ?? [])
      if (word[0] !== "-" && word !== name && !(many?.has(word) ?? prerequisites.includes(word))) found.push(word);
  }
  return found;
}

/** What is in an earlier phase is finished in time. */
export function missingPrerequisites(plan: Plan): string[] {
  const advice = new Set<string>();
  for (const phase of plan.isSerial ? [] : plan.phases) {
    const written = writtenOnTheSide(phase, plan);
    const earlier = new Set<Step>();
    for (const step of phase) {
      let needed: Set<Step> | undefined;
      for (const word of advice.size < MOST_ADVICE ? undeclaredWords(step) : []) {
        const maker = plan.steps.fileAt(word.replace(/^\.\//, ""))?.step ?? written.get(word);
        if (!maker?.hasRecipe || !earlier.has(maker)) continue;
        // A task waits for the files before it.
        if (plan.roles.isActingTask(step) && !plan.roles.isTask(maker)) continue;
        needed ??= stepsBehind(step);
        if (needed.has(maker)) continue;
        const { name, at } = step.rule;
        advice.add(`'${name}' (${at}) uses '${word}', but does not have '${maker.rule.name}' as a prerequisite`);
      }
      earlier.add(step);
    }
  }
  return [...advice];
}
