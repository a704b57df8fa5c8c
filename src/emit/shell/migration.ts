// The owner's code of a runner of format 1, made fit for today's support code.
import { withSharedVariables } from "./shared-variables.ts";

const BLANKET_SWITCH = /^# Variables and arguments are read and set through eval;.*\r?\n# shellcheck disable=.*\r?\n/m;
const BUILT_INS = /^# The variables and rules that make has built in.*\r?\nbuilt_ins\(\) \{\r?\n[^]*?^\}\r?\n\r?\n/m;
const CALL_OF_BUILT_INS = /^ {2}built_ins\r?\n(?= {2}tasks\r?\n\})/m;

export function migrate(old: { ownerCode: string; supportCode: string }, { edited }: { edited: boolean }): string {
  let code = old.ownerCode.replace(BLANKET_SWITCH, "");
  // The support code has them all now. An owner may have changed them, though, and then they still hold.
  if (!edited) code = code.replace(BUILT_INS, "").replace(CALL_OF_BUILT_INS, "");
  // Only its support code said so.
  if (/^_check_frozen\(\)/m.test(old.supportCode)) code = code.replace(/^settings\(\) \{(\r?\n)/m, "$&  _frozen=yes$1");
  return withSharedVariables(code, { isShort: false });
}
