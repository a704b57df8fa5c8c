// Ninja prints a command that fails. So where one holds an exported value that may be secret, it is put in at the run.
import type { Environment } from "../../ir/graph.ts";
import { shellWord } from "../shell/quoting.ts";

const SECRET_NAME = /TOKEN|SECRET|PASS(WORD|WD|PHRASE|$)|CREDENTIAL|AUTH(?!OR)|KEY(?![A-Z])/i;
const SHORTEST = 4;

/** `privateText` is what the files hold that fewer people may read than the makefile. A wrong guess only reads worse. */
export function secretsAmong(environment: Environment, privateText: string): string[] {
  const secrets = Object.entries(environment).flatMap(([name, value]) => {
    if (value === null || value.length < SHORTEST) return [];
    return SECRET_NAME.test(name) || privateText.includes(value) ? value : [];
  });
  return [...new Set(secrets)].sort((a, b) => b.length - a.length);
}

export function secretLines(secrets: string[]): string[] {
  return secrets.map((secret, index) => `_secret${index}=${shellWord(secret)}`);
}

/** One word that a shell turns into `code`, after it has run the `secretLines`. */
function wordFor(code: string, secrets: string[]): string {
  const index = secrets.findIndex((secret) => code.includes(secret));
  if (index < 0) return code && shellWord(code);
  const pieces = code.split(secrets[index] as string).map((piece) => wordFor(piece, secrets));
  return pieces.join(`"$_secret${index}"`);
}

export function withoutSecrets(code: string, secrets: string[]): string {
  return secrets.some((secret) => code.includes(secret)) ? `eval ${wordFor(code, secrets)}` : code;
}
