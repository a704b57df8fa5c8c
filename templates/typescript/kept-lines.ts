import { encode } from "./bytes.ts";
import { uses } from "./features.ts";
import { fs, paths, script, session } from "./host.ts";
import { scratchFolder } from "./scratch.ts";

/** Lets a command read a deleted makefile, as help targets do, by pointing it at the lines that were kept. */
export function withKeptLines(command: string, shell: string): string {
  const { keptLines = {}, folder = "." } = session.settings;
  let [program, renames] = ["", ""];
  if (/\bmake\b[^|;&]* (-f|-\w+f |--(make)?file )|\b(git|cd)\s/.test(command)) return command;
  const redirected = command.replace(/[|;&(`]|>+\s*\S*|\$\(|(?:'[^']*'|"[^"$]*"|\\.|[^\s<>'"|;&()`])+/gs, (token) => {
    program = /^([|;&(`]|\$\(|do|then)$/.test(token) ? "" : program || token;
    const word = token.replace(/^(["'])(.*)\1$/s, "$2");
    const name = paths.relative(paths.resolve(script, "..", folder), word);
    if (!Object.hasOwn(keptLines, name) || fs.existsSync(word) || /^(echo|printf|dirname|basename)$/.test(program))
      return token;
    const [copy, text] = [paths.join(scratchFolder(), name.replaceAll("../", "")), `${keptLines[name]?.join("\n")}\n`];
    fs.mkdirSync(paths.dirname(copy), { recursive: true });
    if (!fs.existsSync(copy)) fs.writeFileSync(copy, uses.rawBytes ? encode(text) : text);
    if (/^[\w./-]+$/.test(word) && /\b(ba|da|k|z)?sh\b/.test(shell)) renames += `s|${copy}|${word}|g;`;
    return token.replace(word, () => copy);
  });
  // These programs print the names of their files, which must be the ones that were written.
  const naming = new Set(renames ? command.match(/\b([ef]?grep|wc|\w+sum|g?awk(?=[^]*FILENAME))\b/g) : []);
  const body = `_o=$(command $0 "$@"); set -- $?; [ -z "$_o" ] || printf '%s\\n' "$_o" | LC_ALL=C sed '${renames}'; return "$1"`;
  return [...naming].map((name) => `${name}() { ${body.replace("$0", name)}; }; `).join("") + redirected;
}
