import type { Engine } from "../../build/engine.ts";
import type { Target } from "../../rules/target.ts";
import { unique, withoutDotSlash } from "../../text/words.ts";
import { asMermaid, pictureOf, type DrawnRule } from "./picture.ts";
import { listedRules, needsOfGroup, pathsAmong, settleTargets } from "./structure.ts";

function drawnRule(owner: Target, branch: Target): DrawnRule {
  const needs = needsOfGroup(owner, branch);
  const prerequisites = pathsAmong(needs, { orderOnly: false });
  return { phony: owner.phony, prerequisites, orderOnly: pathsAmong(needs, { orderOnly: true }) };
}

/** --graph */
export function drawGoals(engine: Engine): string[] {
  const { files, variables, makefiles, targets, run } = engine;
  const remade = makefiles.all.map(({ name }) => name).filter((name) => targets.byName.get(name)?.needs.length);
  const rules = new Map<string, DrawnRule[]>();
  for (const { owner, branch } of listedRules(settleTargets(engine, [...engine.goals(), ...remade]))) {
    const rule = drawnRule(owner, branch);
    const names = unique([owner, ...(branch.group ?? [])].map(({ name }) => name));
    for (const name of names) rules.set(name, [...(rules.get(name) ?? []), rule]);
  }
  const [defaultGoal] = files.names(variables.setting(".DEFAULT_GOAL"));
  return asMermaid(pictureOf(rules, { goals: run.options.goals.map(withoutDotSlash), defaultGoal }));
}
