// Text as shell words, so that it stays text.
import { quote } from "shell-quote";

/** The inside of double quotes. */
export function inDoubleQuotes(text: string): string {
  return text.replace(/["$`\\]/g, "\\$&");
}

const KEYWORDS = /^(if|then|else|elif|fi|for|while|until|do|done|case|esac|in)$/;

export function shellWord(text: string): string {
  if (/^[\w@%+:,./-]+$/.test(text) && !KEYWORDS.test(text)) return text;
  if (text.includes("'"))
    return /["$`\\]/.test(text) && !/'.*'.*'/s.test(text)
      ? `'${text.replaceAll("'", "'\\''")}'`
      : `"${inDoubleQuotes(text)}"`;
  // shell-quote puts a backslash before each mark in a text without blanks, which is harder to read than quotes.
  return /\s/.test(text) ? quote([text]) : `'${text}'`;
}
