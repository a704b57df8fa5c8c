/** A line of a makefile. Text from `$(eval)` has the position of the line that was being read. */
export interface Position {
  file: string;
  line: number;
}

export function describe({ file, line }: Position): string {
  return line > 0 ? `${file}:${line}` : file;
}

export function parsePosition(text: string): Position {
  const [, file = text, line = "0"] = /^(.*):(\d+)$/s.exec(text) ?? [];
  return { file, line: Number(line) };
}
