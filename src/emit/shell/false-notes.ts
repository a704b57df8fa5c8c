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
    applies: (code) => /^[ \t]+\w+\(\) \{/m.test(withoutTexts(code)),
  },
  {
    codes: "SC1003,SC2016",
    reason: "quoted commands are for a later shell",
    applies: (code) => quotedTextsIn(code).some((text) => /^'[^]*([$`]|\\'$)/.test(text)),
  },
];

export function withWaivers(code: string): string {
  const needed = WAIVERS.filter(({ applies }) => applies(code));
  if (needed.length === 0) return code;
  const codes = needed.map((waiver) => waiver.codes).join();
  const reasons = needed.map((waiver) => waiver.reason).join(", and ");
  return code.replace(/^tasks\(\) \{(\r?\n)/m, `# shellcheck disable=${codes} # ${reasons}$1$&`);
}
