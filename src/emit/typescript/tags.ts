// Tagged templates, which templates/typescript/text/tags.ts reads as they are typed.
import type { ts as Syntax } from "ts-morph";
import type { Value } from "../../ir/program.ts";
import { partsOf } from "../../ir/values.ts";
import { someValue } from "../../ir/walk.ts";
import { ts } from "./libraries.ts";
import { isPrintable } from "./literals.ts";
import { findAll, parse, spliced, type Splice } from "./syntax.ts";

/** Each line starts with this until prettier has settled how deep its statement stands. */
const MARGIN = "\ue000";
const RUNNER_MARK = /---- Support code|mk2ts-/;

/** Whether no text in it needs an escape, and no code in it needs lines of its own. */
export function fitsTag(value: Value): boolean {
  const needsLines = (part: Value): boolean =>
    typeof part === "string" ? part.includes("\n") : part.kind === "effect";
  const isPlain = (text: string): boolean => isPrintable(text) && !text.includes(MARGIN) && !RUNNER_MARK.test(text);
  return partsOf(value).every((part) => (typeof part === "string" ? isPlain(part) : !someValue(part, needsLines)));
}

function typedText(text: string, { isLast }: { isLast: boolean }): string {
  const escaped = text.replace(/(\\*)(`|\$\{)/g, "$1$1\\$2");
  return isLast ? escaped : escaped.replace(/\\+$/, "$&$&");
}

/** `print` gives the code for a part that is no text. */
export function tagged(tag: string, value: Value, print: (part: Value) => string): string {
  const parts = partsOf(value);
  const isBlock = parts.some((part) => typeof part === "string" && part.includes("\n"));
  const pieces = parts.map((part, index) =>
    typeof part === "string"
      ? typedText(part, { isLast: isBlock && index === parts.length - 1 })
      : `\${${print(part)}}`,
  );
  if (!isBlock) return `${tag}\`${pieces.join("")}\``;
  const lines = pieces.join("").split("\n");
  return `${tag}\`\n${lines.map((line) => line && MARGIN + line).join("\n")}\n\``;
}

function indenting(template: Syntax.TaggedTemplateExpression, step: string): Splice {
  const { text } = template.getSourceFile();
  const start = template.getStart();
  const indentation = /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", start) + 1, start))?.[0] ?? "";
  const lines = template.getText().replaceAll(`\n${MARGIN}`, `\n${indentation}${step}`);
  return { start, end: template.getEnd(), text: `${lines.slice(0, -1)}${indentation}\`` };
}

/** Indents the tagged templates of formatted code, whose texts prettier leaves alone. */
export function withMargins(code: string, step: string): string {
  if (!code.includes(MARGIN)) return code;
  const blocks = findAll(parse(code), ts.isTaggedTemplateExpression).filter((one) => one.getText().includes(MARGIN));
  const splices = blocks.map((block) => indenting(block, step));
  return spliced(code, splices);
}
