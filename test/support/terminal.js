// Types into an interactive shell. All keys are there before it starts, so nothing depends on timing.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { run, temporaryFolder, which } from "./tools.js";

/** zsh edits lines only on a terminal. The inner one takes its keys from a file when it shows its first prompt. */
const ON_A_TERMINAL = "zmodload zsh/zpty; zpty shell zsh -d -i; zpty -r shell >/dev/null; true";
const FEED_ZSH = `bindkey -e; setopt interactive_comments; unsetopt auto_list auto_menu; HISTSIZE=99
zle-line-init() { zle -D zle-line-init; zle -U "$(<$HOME/keys)"$'\\n' }
zle -N zle-line-init
`;

/** A zsh that was only unpacked lacks its modules. */
export const ZSH_COMPLETES =
  !!which("zsh") && spawnSync(which("zsh"), ["-fc", "zmodload zsh/zpty && autoload +X compinit"]).status === 0;

/** What each line is after a Tab at its end, with "|" for the cursor. `setup` is the shell's start-up file. */
export async function completed(shell, lines, { folder, setup }) {
  const HOME = temporaryFolder();
  const inHome = (name) => path.join(HOME, name);
  // Ctrl-A and "#" make a comment of each line, which then stands in the history.
  const keys = `${lines.map((line) => `${line}\tX\x01#\n`).join("")}fc -ln 1 >~/seen; exit\n`;
  const env = { HOME, TERM: "dumb", INPUTRC: "/dev/null" };
  fs.symlinkSync(folder, inHome("project"));
  if (shell === "zsh") {
    fs.writeFileSync(inHome("keys"), keys);
    fs.writeFileSync(inHome(".zshrc"), FEED_ZSH + setup);
    await run(["zsh", "-fc", ON_A_TERMINAL], folder, { env });
  } else {
    fs.writeFileSync(inHome("rc"), setup);
    await run([shell, "--rcfile", inHome("rc"), "-i"], folder, { env, stdin: keys });
  }
  const seen = fs.readFileSync(inHome("seen"), "utf8");
  return [...seen.matchAll(/^\s*#(.*)X$/gm)].map(([, line]) => `${line}|`);
}
