/** It leaves room for the indentation and the closing backslash. */
const WIDTH = 112;

/** A command as lines that are not too long. */
export function wrapped([first = "", ...others]: string[]): string[] {
  const lines: string[] = [];
  let line = first;
  for (const word of others) {
    if (line.length + word.length < WIDTH) line += ` ${word}`;
    else {
      lines.push(`${line} \\`);
      line = `  ${word}`;
    }
  }
  return [...lines, line];
}
