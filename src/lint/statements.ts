// Lints about conditionals and the graph.
import type { Target } from "../../templates/typescript/rules/target.ts";
import type { Targets } from "../../templates/typescript/rules/targets.ts";
import { writtenLines } from "../evaluate/rules.ts";
import { walkExpression, type Expression } from "../syntax/expression.ts";
import { parsePosition } from "../syntax/position.ts";
import type { Finding, TextOf, WrittenStatement } from "./outline.ts";

function referencesIn(...expressions: Expression[]): string[] {
  const names: string[] = [];
  for (const expression of expressions)
    walkExpression(
      expression,
      (node) =>
        typeof node !== "string" && node.kind === "reference" && typeof node.name === "string" && names.push(node.name),
    );
  return names;
}

export function lintConditional({ statement, at }: WrittenStatement, value: TextOf): Finding[] {
  const test = statement.kind === "if" || statement.kind === "else" ? statement.test : undefined;
  if (test?.kind !== "equal") return [];
  const automatic = referencesIn(test.left, test.right).find((name) => /^[@<^+?*][DF]?$/.test(name));
  if (automatic) {
    const hint =
      "A conditional is decided while the makefile is read. In a recipe, use $(if $(filter …),…) or the shell's if.";
    return [
      {
        id: "automatic-in-conditional",
        at,
        mark: `$${automatic}`,
        message: `$${automatic} is always empty in '${test.directive}'`,
        hint,
      },
    ];
  }
  return [
    [test.left, test.right],
    [test.right, test.left],
  ].flatMap(([quoted, other = ""]): Finding[] => {
    const isBare =
      typeof other !== "string" &&
      other.kind === "reference" &&
      typeof other.name === "string" &&
      !/["']/.test(value(other.name));
    if (typeof quoted !== "string" || !/^(["']).*\1$/.test(quoted) || !isBare) return [];
    return [
      {
        id: "quoted-comparison",
        at,
        mark: quoted,
        message: `only one side has quotes, and make compares them too`,
        hint: "Quote both sides, or neither.",
      },
    ];
  });
}

/** Whether a file is meant to be made on every run, by a prerequisite such as FORCE. */
function isForced({ needs }: Target): boolean {
  const isBare = (target: Target): boolean => target.declarations.length > 0 && target.needs.length === 0;
  return needs.some(
    ({ target, orderOnly }) => !orderOnly && /force/i.test(target.name) && (target.phony || isBare(target)),
  );
}

/** A phony target that does nothing, or that calls make, is the usual way to have a file checked on every run. */
export function filesThatNeedTasks(targets: Targets): Finding[] {
  const findings = new Map<string, Finding>();
  for (const owner of targets.byName.values()) {
    const cause =
      owner.recipe && !owner.phony
        ? owner.needs.find(
            ({ target, orderOnly }) =>
              !orderOnly &&
              target.phony &&
              !target.name.includes("/") &&
              target.recipe &&
              !writtenLines(target).some(({ source }) => /\bmake\b/i.test(source)),
          )
        : undefined;
    const at = cause && owner.declarations.find(({ needs }) => needs.includes(cause))?.rule.at;
    const makesFile =
      cause &&
      writtenLines(owner).some(
        ({ source }) => source.includes("$@") || (owner.name.includes(".") && source.includes(owner.name)),
      ) &&
      !writtenLines(owner).some(({ source }) => /\b(cmp|diff)\b/.test(source));
    if (
      !at ||
      !makesFile ||
      findings.has(at) ||
      isForced(owner) ||
      writtenLines(owner).every(({ source }) => /^[@\s]*echo [^>]*$/.test(source))
    )
      continue;
    const hint = `Put '${cause.target.name}' after a '|' if it only has to run first.`;
    findings.set(at, {
      id: "file-needs-phony",
      at: parsePosition(at),
      mark: cause.target.name,
      message: `'${owner.name}' is made again on every run, since it depends on the phony '${cause.target.name}'`,
      hint,
    });
  }
  return [...findings.values()];
}
