// Assignments as shell code.
import type { Assign, Value } from "../../ir/program.ts";
import { isApply, isFixed, outline, partsOf } from "../../ir/values.ts";
import { someValue } from "../../ir/walk.ts";
import { isTemplateStub, isWorkedOutAtOnce, stubArguments } from "../assignments.ts";
import { writtenLinesOf } from "../lists.ts";
import { render } from "./code.ts";
import { fitsHereDocument, hereDocument } from "./here-documents.ts";
import { shellWord } from "./quoting.ts";
import { callOf, wordsOf, type Writer } from "./writer.ts";

const ASSIGNERS = { ":=": "assign", "=": "lazy", "?=": "by_default", "+=": "append" };

/** The words before an assignment, apart from its targets. */
function modifierWords(assign: Assign, { keepsText }: { keepsText: boolean }): Value[] {
  const modifiers: Value[] = [];
  if (assign.template) modifiers.push("as_template", assign.at);
  if (assign.source !== undefined && keepsText) modifiers.push("with_text", assign.source);
  if (assign.override) modifiers.push("overriding");
  if (assign.export) modifiers.push("exported");
  if (assign.private) modifiers.push("privately");
  return modifiers;
}

/** How the runtime reads a text with placeholders: whether it keeps it for later, or fills it in at once. */
function isKeptForLater(text: string): boolean {
  return /\{\{(?!\$)|\{\{.* \| /s.test(text);
}

/** An assignment whose value is worked out here, and stays text whatever it holds. */
function verbatimAssignment(writer: Writer, assign: Assign): void {
  const { name, operator, value, owners } = assign;
  const start = [
    ...(owners === undefined ? [] : ["for_targets", owners]),
    ...modifierWords(assign, { keepsText: false }),
  ];
  if (isApply(value, "compileText"))
    writer.plainCommand("verbatim", ...start, "assign_text", name, "=", value.args[0] ?? "");
  else if (isApply(value, "compiled"))
    writer.plainCommand("verbatim", ...start, ASSIGNERS[operator], name, "from", "compiled", name);
  else writer.plainCommand("verbatim", ...start, ASSIGNERS[operator], name, value);
}

function needsVerbatim(assign: Assign): boolean {
  const { value, operator, owners } = assign;
  if (isApply(value, "compileText", "compiled")) return true;
  const couldWait = operator !== ":=" || owners !== undefined;
  return couldWait && isWorkedOutAtOnce(assign) && (!isFixed(value) || isKeptForLater(outline(value, "{{$x}}")));
}

function isArgument(value: Value): boolean {
  return typeof value !== "string" && value.kind === "variable" && /^\d+$/.test(outline(value.name));
}

/** What follows the variable's name. */
function assignedText(writer: Writer, assign: Assign): string {
  const { value, breaks } = assign;
  const staysCode = isWorkedOutAtOnce(assign) || !isFixed(value);
  const isBusy = !!writer.script.isLarge && !isWorkedOutAtOnce(assign) && someValue(value, isArgument);
  const isOnePart = partsOf(value).length === 1;
  if (isApply(value, "shell")) return ` from shell ${wordsOf(writer.texts(value.args))}`;
  if (!staysCode || isBusy || (isOnePart && !writer.placeholders.isInline(value)))
    return ` from ${wordsOf(callOf(writer.closure(`value of ${writer.subject}`, value)))}`;
  const lines = writer.texts(writtenLinesOf(value, breaks));
  const text = lines.join(" ");
  const readsBetter = text.includes("\n") || (/'.*'/.test(text) && /["$`\\]/.test(text));
  if (readsBetter && fitsHereDocument(text)) return hereDocument(text, writer.code.indentation);
  const separator = ` \\\n${"  ".repeat(writer.code.indentation + 1)}`;
  return ` ${lines[0] === "from" ? shellWord(text) : lines.map(shellWord).join(separator)}`;
}

export function writeAssignment(writer: Writer, assign: Assign): void {
  if (isTemplateStub(assign)) return writer.command("template", ...stubArguments(assign));
  if (needsVerbatim(assign) || (writer.isDirect && isWorkedOutAtOnce(assign)))
    return verbatimAssignment(writer, assign);
  writer.subject = outline(assign.name, " ");
  const owners = assign.owners === undefined ? [] : ["for_targets", ...writer.texts([assign.owners])];
  const [name = ""] = writer.texts([assign.name]);
  const text = assignedText(writer, assign);
  const modifiers = modifierWords(assign, { keepsText: !isWorkedOutAtOnce(assign) });
  const start = [...owners.map(shellWord), ...modifiers.map((modifier) => render(writer.values.word(modifier)))];
  writer.code.line([...start, ASSIGNERS[assign.operator], shellWord(name)].join(" ") + text);
}
