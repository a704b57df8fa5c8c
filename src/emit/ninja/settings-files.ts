// A configuration tool may write its file anew with only the date in a comment changed. That needs no conversion.

/** `sum_without_comments` in templates/ninja/library/inputs.sh drops the same. */
const COMMENT = /^#.*[^\\\n]\n/gm;
const SETTING = /^(#.*|[ \t]*|\w+ *[:?+]?=.*)$/;

/** An exact form: comments, and assignments of one line each. */
export function holdsOnlySettings(bytes: Buffer): boolean {
  if (bytes[0] !== "#".charCodeAt(0)) return false;
  const text = bytes.toString("latin1");
  return text.endsWith("\n") && !/\\\n|[\0\r]/.test(text) && text.split("\n").every((line) => SETTING.test(line));
}

export function withoutComments(bytes: Buffer): Buffer {
  return Buffer.from(bytes.toString("latin1").replace(COMMENT, ""), "latin1");
}
