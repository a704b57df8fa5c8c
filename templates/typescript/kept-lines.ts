import { encode } from "./bytes.ts";
import { uses } from "./features.ts";
import { fs, paths, script, session } from "./host.ts";
import { scratchFolder } from "./sub-makes.ts";

/** Lets a command read a deleted makefile, as help targets do, by pointing it at the lines that were kept. */
export function withKeptLines(command: string): string {
  const { keptLines = {}, folder = "." } = session.settings;
  let program = "";
  if (/\bmake\b[^|;&]* -f|\b(git|cd)\s/.test(command)) return command;
  return command.replace(/[|;&(`]|>+\s*\S*|\$\(|(?:'[^']*'|"[^"$]*"|\\.|[^\s<>'"|;&()`])+/gs, (token) => {
    program = /^([|;&(`]|\$\(|do|then)$/.test(token) ? "" : program || token;
    const word = token.replace(/^(["'])(.*)\1$/s, "$2");
    const name = paths.relative(paths.resolve(script, "..", folder), word);
    if (!Object.hasOwn(keptLines, name) || fs.existsSync(word) || /^(echo|printf|dirname|basename)$/.test(program))
      return token;
    const [copy, text] = [paths.join(scratchFolder(), name.replaceAll("../", "")), `${keptLines[name]?.join("\n")}\n`];
    fs.mkdirSync(paths.dirname(copy), { recursive: true });
    if (!fs.existsSync(copy)) fs.writeFileSync(copy, uses.rawBytes ? encode(text) : text);
    return token.replace(word, () => copy);
  });
}
