const SHELL_WORDS =
  /^(\w*=|([.:]|alias|[bf]g|break|case|cd|command|continue|eval|exec|exit|export|fc|for|getopts|hash|if|jobs|log(in|out)|read(only)?|return|set|shift|test|times|trap|type|ulimit|umask|unalias|unset|wait|while)$)/;

/** Whether a command that starts with this word needs a shell, in make's eyes. */
export function isShellWord(word: string): boolean {
  return SHELL_WORDS.test(word);
}

/** The words of a command that needs no shell. make starts these itself, so `echo` is not the shell's. */
export function simpleWords(command: string): string[] | undefined {
  const unquoted = command.replace(/\\[^]|'[^']*'/g, "_");
  if (/[#;"*?[\]&|<>(){}$`^~!'\n]|^\s*\S*=/.test(unquoted)) return undefined;
  const written = command.match(/(?!\\\n|\n)(?:\\[^]?|'[^']*'|[^ \t\\'])+/g) ?? [];
  const argv = written.map((word) => word.replace(/\\\n|\\([^]?)|'([^']*)'/g, "$1$2"));
  return isShellWord(argv[0] ?? ":") ? undefined : argv;
}

export function quoted(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

export function mayStartMake(command: string, environment: Record<string, unknown>): boolean {
  return /\bmake\b/i.test(command) || environment["MAKE"] !== undefined;
}
