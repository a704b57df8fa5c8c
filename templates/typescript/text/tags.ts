// Template literals that are read as they are typed: a backslash escapes only a backtick and `${`.

/** A line of a template, as the literal texts around its values. */
interface TypedLine {
  texts: string[];
  values: string[];
}

function asTyped(raw: string): string {
  return raw.replace(/(\\+)(?=`|\$\{|$)/g, (run) => run.slice(0, run.length >> 1));
}

/** Without the indentation of the first line, and without the empty lines next to the backticks. */
function typedTexts({ raw }: TemplateStringsArray): string[] {
  const margin = /^(?:[ \t]*\n)+([ \t]*)/.exec(raw[0] ?? "")?.[1] ?? "";
  return raw.map((piece, index) => {
    const text = asTyped(piece).replaceAll(`\n${margin}`, "\n");
    const started = index === 0 ? text.replace(/^[ \t]*\n/, "") : text;
    return index === raw.length - 1 ? started.replace(/\n[ \t]*$/, "") : started;
  });
}

/** The lines of a template. A newline in a value ends none. */
export function typedLines(template: TemplateStringsArray, values: unknown[], lineBreak: RegExp): TypedLine[] {
  let line: TypedLine = { texts: [], values: [] };
  const all = [line];
  for (const [index, text] of typedTexts(template).entries()) {
    const [first = "", ...others] = text.split(lineBreak);
    line.texts.push(first);
    for (const other of others) {
      line = { texts: [other], values: [] };
      all.push(line);
    }
    const value = values[index];
    if (index < values.length) line.values.push(Array.isArray(value) ? value.join(" ") : String(value));
  }
  return all;
}

export function textOfLine({ texts, values }: TypedLine): string {
  return texts.map((text, index) => text + (values[index] ?? "")).join("");
}

/** A text of several lines. */
export function multiline(template: TemplateStringsArray, ...values: unknown[]): string {
  return typedLines(template, values, /\n/).map(textOfLine).join("\n");
}

/** One line that is written as several, with a space in place of each line's end. */
export function joined(template: TemplateStringsArray, ...values: unknown[]): string {
  return typedLines(template, values, /\n[ \t]*/)
    .map(textOfLine)
    .join(" ");
}
