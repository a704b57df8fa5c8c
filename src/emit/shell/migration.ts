// The owner's code of a runner of format 1, made fit for today's support code.
import { withWaivers } from "./false-notes.ts";
import { blankedTexts, changeOutsideTexts, withoutSingleQuoted, withoutTexts } from "./scanning.ts";
import { withSharedVariables } from "./shared-variables.ts";
import { RUNNER_FUNCTIONS } from "./support.ts";

const BLANKET_SWITCH = /^# Variables and arguments are read and set through eval;.*\r?\n# shellcheck disable=.*\r?\n/m;
const BUILT_INS = /^# The variables and rules that make has built in.*\r?\nbuilt_ins\(\) \{\r?\n[^]*?^\}\r?\n\r?\n/m;
const CALL_OF_BUILT_INS = /^ {2}built_ins\r?\n(?= {2}tasks\r?\n\})/m;

/** What stands before a word that a shell, or a rule, takes for a function's name. */
const BEFORE_A_FUNCTION = /([\n;&|({]|\b(if|then|else|elif|while|until|do|from|recipe|needs_later|steps)|!)[ \t]*/;

function defines(code: string, name: string): boolean {
  return new RegExp(`^[ \\t]*${name} *\\(\\)`, "m").test(code);
}

/** A label of `case` and a variable can look like a call, and a call can hide in a quoted text. */
function hasDoubtfulUse(code: string, name: string): boolean {
  return new RegExp(`([(|\`][ \\t]*|\\{)${name}\\b|\\b${name}[ \\t]*[|)]`).test(code);
}

/** The old support code had only the functions that it used, so an owner may have taken the name of another. */
function withFreeNames(ownerCode: string, supportCode: string): string {
  const plain = withoutTexts(ownerCode);
  const taken = RUNNER_FUNCTIONS.filter((name) => defines(plain, name) && !defines(supportCode, name));
  // A name that stays makes the runner stop, and ask its owner for another.
  const renamed = taken.filter((name) => !hasDoubtfulUse(ownerCode, name));
  if (renamed.length === 0) return ownerCode;
  const uses = new RegExp(`(?<=${BEFORE_A_FUNCTION.source})\\b(?<name>${renamed.join("|")})(?![\\w=./-])`, "g");
  return changeOutsideTexts(ownerCode, (piece) => piece.replace(uses, "own_$<name>"));
}

const DECLARING = "assign|lazy|by_default|append|rule|task";
const MODIFYING = "for_targets|as_template|with_text|overriding|exported|privately|as_default";
const STATEMENT_START = /(?<=^|[\n;&|({)!]|\b(?:if|then|else|elif|while|until|do))[ \t]*/;

/** Whether code may use its standard input, or holds statements that cannot be found for sure. */
function mayHideStatements(code: string): boolean {
  const hasSubstitution = /(?<!\\)(\$\((?!\()|`)/.test(withoutSingleQuoted(code));
  const starts = String.raw`(read|eval|cat|command|alias|\.)\s|\$|''|\w+=\S*[ \t]+(${DECLARING}|${MODIFYING})\s`;
  const indirect = new RegExp(`${STATEMENT_START.source}(${starts})|\\bread\\s`, "m");
  return hasSubstitution || indirect.test(withoutTexts(code));
}

function withSetting(code: string, setting: string): string {
  return code.replace(/^settings\(\) \{(\r?\n)/m, `$&  ${setting}$1`);
}

/** Its texts held no placeholders, and its rules read no here-document. */
function withVerbatimTexts(code: string): string {
  const plain = blankedTexts(code);
  const starts = new RegExp(`(${STATEMENT_START.source})(?:${DECLARING}|${MODIFYING})(?=[ \\t])[^\\n;]*`, "g");
  const places = [...plain.matchAll(starts)]
    .filter((found) => /[$`]|\{\{/.test(code.slice(found.index, found.index + found[0].length)))
    .map((found) => found.index + (found[1]?.length ?? 0));
  return [0, ...places].map((from, index) => code.slice(from, places[index])).join("verbatim ");
}

export function migrate(old: { ownerCode: string; supportCode: string }, { edited }: { edited: boolean }): string {
  let code = withFreeNames(old.ownerCode, old.supportCode).replace(BLANKET_SWITCH, "");
  // The support code has them all now. An owner may have changed them, though, and then they still hold.
  if (!edited) code = code.replace(BUILT_INS, "").replace(CALL_OF_BUILT_INS, "");
  code = edited && mayHideStatements(code) ? withSetting(code, "_first_format=yes") : withVerbatimTexts(code);
  // Only its support code said so.
  if (/^_check_frozen\(\)/m.test(old.supportCode)) code = withSetting(code, "_frozen=yes");
  return withSharedVariables(withWaivers(code), { isShort: false });
}
