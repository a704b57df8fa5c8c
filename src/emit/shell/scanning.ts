// Reading an owner's shell code, well enough to see which names it uses.

/** A comment, an escaped character, a quoted text, or a run of anything else. */
const TOKEN = /(?<![^\s;&|(])#.*|\\[^]|'[^']*'|"(?:[^"\\]|\\[^])*"|[^#\\'"]+|[^]/g;

function tokensOf(code: string): string[] {
  return (code.match(TOKEN) ?? []).filter((token) => token === "#" || !token.startsWith("#"));
}

/** The code with `''` for each quoted text, and without comments. */
export function withoutTexts(code: string): string {
  return tokensOf(code)
    .map((token) => (/^['"\\]/.test(token) ? "''" : token))
    .join("");
}

/** Each with its quotes. */
export function quotedTextsIn(code: string): string[] {
  return tokensOf(code).filter((token) => /^['"]/.test(token));
}

/** Changes the code that is neither a comment nor a quoted text. */
export function changeOutsideTexts(code: string, change: (piece: string) => string): string {
  return code.replace(TOKEN, (token) => (/^[#'"\\]/.test(token) ? token : change(token)));
}

/** Its statements, without comments, each with its continued lines and the newlines of its texts. */
export function statementsIn(code: string): string[] {
  const statements = [""];
  for (const token of tokensOf(code)) {
    const [first = "", ...others] = /^['"\\]/.test(token) ? [token === "\\\n" ? " " : token] : token.split(/[\n;]/);
    statements.push(statements.pop() + first, ...others);
  }
  return statements.map((statement) => statement.trim()).filter((statement) => statement !== "");
}

export function variablesReadIn(code: string): Set<string> {
  const expanded = tokensOf(code)
    .filter((token) => !/^['\\]/.test(token))
    .map((token) => token.replace(/\\[^]/g, " "));
  const references = expanded.join(" ").matchAll(/\$(?:\{|\(\()?([A-Za-z_]\w*)/g);
  return new Set([...references].map(([, name = ""]) => name));
}

export function variablesSetIn(code: string): Set<string> {
  const settings = withoutTexts(code).matchAll(/(?<![^\s;])([A-Za-z_]\w*)=|\bfor (\w+) in\b/g);
  return new Set([...settings].map(([, assigned, looped]) => assigned ?? looped ?? ""));
}
