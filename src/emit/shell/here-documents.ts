// Texts as here-documents, whose first line's indentation the runtime takes off each line.

/** These would be taken for one of a runner's marks, or are lost or changed by some shell's `read`. */
const UNSAFE = /[^\P{Cc}\n\t]|\p{Cs}|---- Support code|mk2ts-/u;

export function fitsHereDocument(text: string): boolean {
  return !UNSAFE.test(text) && /^\n*\S/.test(text);
}

/** What follows a statement's words, up to the end of the document. */
export function hereDocument(text: string, depth: number): string {
  const margin = "  ".repeat(depth + 1);
  const lines = text.split("\n").map((line) => line && margin + line);
  // A shell would not take an indented line for the end, but a reader and ShellCheck do.
  let ending = "END";
  while (lines.some((line) => line.trimStart().startsWith(ending))) ending += "_TEXT";
  return [` <<'${ending}'`, ...lines, ending].join("\n");
}
