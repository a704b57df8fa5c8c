// ShellCheck cannot see which variables the support code sets or reads, so one statement names them.
import { variablesReadIn, variablesSetIn } from "./scanning.ts";
import { wrapped } from "./wrapping.ts";

const REMARK = "# ShellCheck cannot see who sets or reads these";
/** Below a support line, it does see these. */
const VISIBLE = /^(_\w+|it|makefile|folder|target|input|inputs|all_inputs|newer|stem|order_only)$/;
const WIDTH = 118;

/** `: "${name=}"` counts as setting and as reading, and changes no value. */
export function withSharedVariables(code: string, { isShort }: { isShort: boolean }): string {
  const read = variablesReadIn(code);
  const set = variablesSetIn(code);
  const oneSided = [...read, ...set].filter((name) => read.has(name) !== set.has(name));
  const names = oneSided.filter((name) => /^[a-z_]/.test(name) && (isShort || !VISIBLE.test(name))).sort();
  if (names.length === 0) return code;
  const statement = wrapped([":", ...names.map((name) => `"\${${name}=}"`)]);
  const oneLine = `${statement.join(" ")} ${REMARK}`;
  const lines = oneLine.length <= WIDTH ? [oneLine] : [REMARK, ...statement];
  const start = [...code.matchAll(/^settings\(\) \{(\r?\n)/gm)].at(-1);
  if (!start) return `${code}\n${lines.join("\n")}\n`;
  const place = start.index + start[0].length;
  return code.slice(0, place) + lines.map((line) => `  ${line}${start[1]}`).join("") + code.slice(place);
}
