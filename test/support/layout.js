// The two halves of a whole runner.
export const SUPPORT_LINE = /^.*---- Support code.*\r?\n/m;

export function ownerCodeOf(text) {
  return text.slice(0, text.search(SUPPORT_LINE));
}

export function supportCodeOf(text) {
  return text.slice(text.search(SUPPORT_LINE));
}

export function partsOf(text) {
  return /mk2ts-support: format 2, parts: (.*), digest: [0-9a-f]+\r?$/m.exec(text)[1].split(" ");
}
