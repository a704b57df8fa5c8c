// The `rule` statements of a Ninja file. An edge gives its own command as `run`.
import { shellWord } from "../shell/quoting.ts";
import { binding, value } from "./syntax.ts";

const RULES = {
  compile: "A compiler leaves no half-made file.",
  write: "The recipe is sure to write its file.",
  update: 'The recipe may leave its file alone, and "restat" then spares what depends on that.',
  keep: "The file is precious.",
  task: "The output is never a file, so it always runs.",
  call: "The task only calls make.",
  first_call: "The task only calls make, and waits for nothing. So the look at the phase's start may stand for it.",
  recheck: "The recipe does nothing, and what depends on its file looks at that again.",
};

export type RuleName = keyof typeof RULES;

interface RuleSetting {
  /** The script that deletes what a failed recipe has half made, if there is one. */
  failed: string | undefined;
  deletesOnError: boolean;
  /** What the status line puts before a name. */
  label: string;
  /** For a phase's file: whether its edges note what they do. See `read_report` in templates/ninja/library/records.sh. */
  phase?: { reports: boolean } | undefined;
}

function isCall(name: RuleName): boolean {
  return name === "call" || name === "first_call";
}

function recipeOf(name: RuleName, { failed, deletesOnError }: RuleSetting): string {
  const mayDelete = name === "write" || name === "update" || (name === "compile" && deletesOnError);
  if (!mayDelete || failed === undefined) return "$run";
  const files = name === "update" ? "$out $siblings" : "$out";
  return `$run || sh ${value(shellWord(failed))} ${deletesOnError ? "always" : "killed"} $$? ${files}`;
}

function commandOf(name: RuleName, setting: RuleSetting): string {
  if (name === "recheck") return ":";
  const recipe = recipeOf(name, setting);
  if (!setting.phase) return recipe;
  const command = `{ ${recipe}; } $streams`;
  if (!setting.phase.reports) return command;
  const report = `echo ${isCall(name) ? "call" : "work"} >>"$$MK2TS_REPORT"`;
  return name === "first_call" ? `${report}; export MK2TS_NUMBER=$number; ${command}` : `${report}; ${command}`;
}

function ruleText(name: RuleName, setting: RuleSetting): string {
  const lines = [`# ${RULES[name]}\nrule ${name}\n`, binding("command", commandOf(name, setting))];
  if (name !== "task" && !isCall(name)) lines.push(binding("description", `make ${value(setting.label)}$out`));
  lines.push(binding("generator", "1"));
  if (name === "update" || name === "keep" || name === "recheck") lines.push(binding("restat", "1"));
  return lines.join("");
}

export function rulesText(used: Set<RuleName>, setting: RuleSetting): string {
  const names = (Object.keys(RULES) as RuleName[]).filter((name) => used.has(name));
  const title = '# As in make, only times decide what is rebuilt: "generator" keeps a changed command from doing so.\n';
  return names.length > 0 ? [title, ...names.map((name) => ruleText(name, setting))].join("\n") : "";
}
