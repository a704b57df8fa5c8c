/** `text` with the line ends that the first line of `model` has, so that a file keeps one kind. */
export function withLineEndsOf(model: string, text: string): string {
  return /^[^\n]*\r\n/.test(model) ? text.replace(/\r?\n/g, "\r\n") : text;
}
