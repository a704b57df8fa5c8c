// Lints about `$(call)` and the templates that `$(eval)` reads.
import { parseExpression, walkExpression, type Expression } from "../syntax/expression.ts";
import type { Position } from "../syntax/position.ts";
import { joinContinuations } from "../syntax/source.ts";
import { splitComment } from "../syntax/statement.ts";
import type { Definition, Finding, TextOf } from "./outline.ts";

const ASSIGNED = /^ *(?:(?:export|override) +)*((?:\$\([^()]*\)|\$\w|[\w.-])+) *(:{0,2}|\?|\+)=(.*)/s;

/** Whether a function puts its argument where a leading space changes the meaning. */
function mindsSpace(body: string, position: number): boolean {
  const isArgument = (node?: Expression): boolean =>
    typeof node === "object" && node.kind === "reference" && node.name === String(position);
  const holdsIt = (node: Expression = ""): boolean =>
    isArgument(node) || (typeof node !== "string" && node.kind === "sequence" && node.parts.some(isArgument));
  let minds = false;
  walkExpression(parseExpression(body), (node) => {
    if (typeof node === "string") return;
    minds ||=
      node.kind === "reference"
        ? holdsIt(node.name)
        : node.kind === "call" && /^(patsubst|subst|origin|value)$/.test(node.name) && holdsIt(node.args[0]);
  });
  const argument = `\\$(\\(${position}\\)|${position})`;
  return (
    minds || new RegExp(`\\$\\$\\([\\w-]*${argument}|^[^\\t\\n]\\S*[\\w/-]${argument}\\S* *[:+?]?[:=]`, "m").test(body)
  );
}

export function lintCalls(text: string, at: Position, value: TextOf): Finding[] {
  const findings: Finding[] = [];
  if (!/call [^,]*,.*[, ]/s.test(text)) return findings;
  walkExpression(parseExpression(joinContinuations(text)), (node) => {
    const [name, ...args] = typeof node !== "string" && node.kind === "call" && node.name === "call" ? node.args : [];
    for (const [index, arg] of typeof name === "string" ? args.entries() : []) {
      const start = typeof arg !== "string" && arg.kind === "sequence" ? arg.parts[0] : arg;
      if (typeof start !== "string" || !start.startsWith(" ") || !mindsSpace(value(String(name).trim()), index + 1))
        continue;
      const message = `argument ${index + 1} of '${String(name).trim()}' starts with a space, which becomes part of a name or a pattern`;
      findings.push({
        id: "space-in-argument",
        at,
        mark: `,${start.slice(0, 12)}`,
        message,
        hint: "$(call) keeps the spaces after its commas. Remove this one.",
      });
    }
  });
  return findings;
}

/** For a template that reaches `$(eval)` expanded, as through `$(call)`. */
export function lintTemplate({ name, lines }: Definition): Finding[] {
  const findings: Finding[] = [];
  const assigned = new Map<string, string>();
  let depth = 0;
  for (const { text: raw, at } of lines) {
    const inRecipe = raw.startsWith("\t") || /^[^=]*:[^=]*;/.test(raw);
    const text = raw.startsWith("\t") ? raw : splitComment(raw)[0];
    depth += Number(/^ *ifn?(eq|def)\s/.test(text)) - Number(/^ *endif\b/.test(text));
    const whole = parseExpression(text);
    for (const part of typeof whole !== "string" && whole.kind === "sequence" ? whole.parts : [whole]) {
      if (
        typeof part === "string" ||
        part.kind !== "call" ||
        !/^(info|warning|error)$/.test(part.name) ||
        !(depth > 0 || inRecipe)
      )
        continue;
      const message = `$(${part.name}) runs when '${name}' is expanded, ${inRecipe ? "not when the recipe runs" : "whichever arm is taken"}`;
      findings.push({
        id: "early-expansion",
        at,
        mark: `$(${part.name}`,
        message,
        hint: `Write $$(${part.name} …), so that it waits for $(eval).`,
      });
    }
    const single = text.replaceAll("$$", "  ");
    const [, variable, operator, right = ""] = ASSIGNED.exec(text) ?? [];
    for (const [other, how] of assigned) {
      if (other !== variable && single.includes(`$(${other})`)) {
        findings.push({
          id: "early-expansion",
          at,
          mark: `$(${other})`,
          message: `$(${other}) is expanded before '${name}' has assigned it`,
          hint: `Write $$(${other}), so that it waits for $(eval).`,
        });
      } else if (how === "varies" && inRecipe && text.includes(`$$(${other})`)) {
        const message = `every use of '${name}' sets the same '${other}', so each recipe gets the last value`;
        findings.push({
          id: "template-global",
          at,
          mark: `$$(${other})`,
          message,
          hint: `Name it after the argument, as in $(1)_${other}, or make it target-specific.`,
        });
      }
    }
    if (variable && operator !== "+" && operator !== "?")
      assigned.set(variable, !variable.includes("$") && /\$\(?[1-9]/.test(right) ? "varies" : "");
  }
  return findings;
}
