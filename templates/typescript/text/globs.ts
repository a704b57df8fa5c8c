const CHARACTER_CLASSES = new Map([
  ["alnum", "a-zA-Z0-9"],
  ["alpha", "a-zA-Z"],
  ["digit", "0-9"],
  ["lower", "a-z"],
  ["upper", "A-Z"],
]);

function bracketsAsRegExp(brackets: string): string {
  const [, not, members = ""] = /^\[([!^]?)(.*)\]$/s.exec(brackets) ?? [];
  const ranges = members
    .replace(/\[:(\w+):\]|[\]\\]/g, (mark, kind) => CHARACTER_CLASSES.get(kind) ?? `\\${mark}`)
    .replace(/(.)-(.)/g, (span, from, to) => (from > to ? "" : span));
  return not ? `[^${ranges}]` : `[${ranges}]`;
}

function globPiece(piece: string): string {
  if (piece === "*") return ".*";
  if (piece === "?") return ".";
  return /^\[./s.test(piece) ? bracketsAsRegExp(piece) : piece.slice(-1).replace(/\W/, "\\$&");
}

/** What a pattern of file names matches. A hidden file needs its dot written. */
export function globPattern(pattern: string): RegExp {
  const start = pattern.startsWith(".") ? "^" : "^(?!\\.)";
  const pieces = pattern.replace(/\[[!^]?[^](?:\[?:\w+:\]|[^\]])*\]|\\?[^]/g, globPiece);
  return new RegExp(`${start}${pieces}$`, "s");
}
