// Commands that are sure to do nothing.

const SIGNAL_TRAP = "trap '[^']*' +(?:HUP|INT|QUIT|TERM|PIPE)";
const STATEMENT = String.raw`:(?: [\w ./-]*)?|true|set -[eu]+|exec *> */dev/null|${SIGNAL_TRAP}`;
const ONLY_STATEMENTS = new RegExp(String.raw`^[ \t]*(?:(?:${STATEMENT})[ \t]*(?:;[ \t]*|$))+$`);

/** An exact form. `shell` is the program that would run it, and its flags. */
export function doesNothing(text: string, [program = ""]: string[]): boolean {
  return ONLY_STATEMENTS.test(text) && /(^|\/)(ba|da|k|z|a)?sh$/.test(program);
}
