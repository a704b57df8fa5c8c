// Reading an owner's shell code, well enough to see which names it uses.

/** A comment, a here-document with the rest of its line, an escaped character, a quoted text, or anything else. */
const TOKEN =
  /(?<![^\s;&|(])#.*|<<-? *['"]?([A-Za-z]\w*)['"]?.*\r?\n(?:.*\r?\n)*?\t*\1(?=\r?$)|\\[^]|'[^']*'|"(?:[^"\\]|\\[^])*"|[^#\\'"<]+|[^]/gm;

const TEXT = /^(['"\\]|<<.)/;

function tokensOf(code: string): string[] {
  return (code.match(TOKEN) ?? []).filter((token) => token === "#" || !token.startsWith("#"));
}

/** The code with `''` for each quoted text, and without comments. */
export function withoutTexts(code: string): string {
  return tokensOf(code)
    .map((token) => (TEXT.test(token) ? "''" : token))
    .join("");
}

/** Each with its quotes. */
export function quotedTextsIn(code: string): string[] {
  return tokensOf(code).filter((token) => /^['"]/.test(token));
}

/** Changes the code that is neither a comment nor a quoted text. */
export function changeOutsideTexts(code: string, change: (piece: string) => string): string {
  return code.replace(TOKEN, (token) => (token.startsWith("#") || TEXT.test(token) ? token : change(token)));
}

/** Its statements, without comments, each with its continued lines and the newlines of its texts. */
export function statementsIn(code: string): string[] {
  const statements = [""];
  for (const token of tokensOf(code)) {
    const [first = "", ...others] = TEXT.test(token) ? [token === "\\\n" ? " " : token] : token.split(/[\n;]/);
    statements.push(statements.pop() + first, ...others);
  }
  return statements.map((statement) => statement.trim()).filter((statement) => statement !== "");
}

/** The code in which a shell expands a `$`. */
export function withoutSingleQuoted(code: string): string {
  const expanded = tokensOf(code)
    .filter((token) => !/^(['\\]|<<-? *['"])/.test(token))
    .map((token) => token.replace(/\\[^]/g, " "));
  return expanded.join(" ");
}

export function variablesReadIn(code: string): Set<string> {
  const references = withoutSingleQuoted(code).matchAll(/\$(?:\{|\(\()?([A-Za-z_]\w*)/g);
  return new Set([...references].map(([, name = ""]) => name));
}

export function variablesSetIn(code: string): Set<string> {
  const settings = withoutTexts(code).matchAll(/(?<![^\s;])([A-Za-z_]\w*)=|\bfor (\w+) in\b/g);
  return new Set([...settings].map(([, assigned, looped]) => assigned ?? looped ?? ""));
}

/** The words of placeholders that may name a function. */
export function functionsInPlaceholders(code: string): string[] {
  return code.includes("{{")
    ? [...code.matchAll(/(?:\{\{(?:from )?| \| )([a-z_]+)(?=[ }])/g)].map(([, name = ""]) => name)
    : [];
}

/** The code at its own length, with `_` for each character of a comment or a text. */
export function blankedTexts(code: string): string {
  return code.replace(TOKEN, (token) => (/^#./.test(token) || TEXT.test(token) ? "_".repeat(token.length) : token));
}
