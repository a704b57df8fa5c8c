// ShellCheck has a few notes that are false for every runner. Each is waived by its number, where it would appear.
import { quotedTextsIn, withoutTexts } from "./scanning.ts";

interface Waiver {
  codes: string;
  reason: string;
  applies: (code: string) => boolean;
}

const WAIVERS: Waiver[] = [
  {
    codes: "SC2317,SC2329",
    reason: "functions are called by name",
    applies: (code) => /^[ \t]*(?!(tasks|settings|declarations)\()\w+\(\) \{/m.test(withoutTexts(code)),
  },
  {
    codes: "SC1003,SC2016",
    reason: "quoted texts are filled in later",
    applies: (code) => quotedTextsIn(code).some((text) => /^'[^]*([$`]|\\'$)/.test(text)),
  },
];

/** The line that waives them, or nothing. */
export function waiversFor(code: string): string {
  const needed = WAIVERS.filter(({ applies }) => applies(code));
  const codes = needed.map((waiver) => waiver.codes).join();
  const reasons = needed.map((waiver) => waiver.reason).join(", and ");
  return codes && `# shellcheck disable=${codes} # ${reasons}`;
}

export function withWaivers(code: string): string {
  const line = waiversFor(code);
  return line ? code.replace(/^tasks\(\) \{(\r?\n)/m, `${line}$1$&`) : code;
}
