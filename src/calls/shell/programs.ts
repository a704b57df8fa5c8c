// What well-known programs do with their arguments.

export const MAKE = /^(\/usr(\/local)?\/bin\/)?(g|gnu|mingw32-)?make(\.exe)?$/;
export const SHELL = /^(\S*\/)?(ba|da|z|k|a)?sh$/;
export const ASSIGNMENT = /^[A-Za-z_]\w*\+?=/;

/** These only print or look up their arguments, or take them for the names of packages. */
export const ONLY_NAMES = new RegExp(
  `^(${[
    "echo|printf|:|log|info|warn|warning|error|die|fail|fatal|usage|msg|say",
    "which|type|hash|whereis|man|command",
    "apt|apt-get|aptitude|apk|yum|dnf|microdnf|tdnf|zypper|pacman|pkg|pkg_add|pkgin|brew|port|choco|scoop|winget",
    "emerge|conda|mamba|micromamba|nix-env|xbps-install|dpkg|rpm",
  ].join("|")})$`,
);

/** These have a command or a script of their own that is named make, or take the word for a file or a pattern. */
export const HAS_OWN_MAKE =
  /^(cargo|npm|yarn|pnpm|bun|elm|electron-forge|php|git|mkdir|rm|ls|cp|mv|grep|sed|\[\[?|test)$/;

/** These run a command in another folder or on another machine. */
export const GOES_ELSEWHERE = /^(docker|podman|docker-compose|nerdctl|kubectl|ssh|vagrant|chroot|su|find|lxc)$/;

/** A text with blanks is a program to these, and to others most likely a message. */
export const TAKES_CODE = /^(\S*\/)?(python[\d.]*|node|perl|ruby|php|[gm]?awk|sed|deno|bun|docker|podman|ssh|git)$/;

/** These take each argument for a line of shell. */
export const RUNS_TEXTS = /^(eval|trap|concurrently|watch)$/;

interface Wrapper {
  /** Its flags that take a value. */
  valued?: RegExp;
  /** How many words stand between its flags and the command. */
  operands?: number;
  /** The word that must follow its name. */
  verb?: string;
}

/** Programs that run the rest of their line as a command, in the same folder. */
const WRAPPERS: Record<string, Wrapper> = {
  sudo: { valued: /^-[ugph]$/ },
  doas: { valued: /^-u$/ },
  env: { valued: /^-u$/ },
  time: { valued: /^-[fo]$/ },
  exec: { valued: /^-a$/ },
  command: {},
  nice: { valued: /^-n$/ },
  ionice: { valued: /^-[cn]$/ },
  nohup: {},
  setsid: {},
  stdbuf: { valued: /^-[ioe]$/ },
  timeout: { valued: /^-[sk]$/, operands: 1 },
  xargs: { valued: /^-[InPLdsEa]$/ },
  entr: {},
  watch: { valued: /^-n$/ },
  fakeroot: {},
  "xvfb-run": { valued: /^-[nsef]$/ },
  travis_retry: {},
  travis_wait: {},
  "cross-env": {},
  npx: {},
  dotenv: { valued: /^-[ev]$/ },
  poetry: { verb: "run" },
  pipenv: { verb: "run" },
  pdm: { verb: "run" },
  uv: { verb: "run", valued: /^--(with|python|group|extra)$/ },
  bundle: { verb: "exec" },
  pnpm: { verb: "exec" },
  opam: { verb: "exec" },
  mise: { verb: "exec" },
};

/** With these flags a wrapper changes the folder, or only looks the command up. */
const NOT_PLAIN = /^(env -C|env --chdir|sudo -[iD]|sudo --chdir|command -[vV]|\w+ --(directory|project))/;

/** How many of the words come before the command that is really run. */
export function wrapperLength(words: string[]): number {
  const [name = "", second] = words;
  if (ASSIGNMENT.test(name)) return 1 + wrapperLength(words.slice(1));
  const program = name.replace(/^\/usr\/bin\//, "");
  const wrapper = Object.hasOwn(WRAPPERS, program) ? WRAPPERS[program] : undefined;
  if (!wrapper || (wrapper.verb && wrapper.verb !== second)) return 0;
  let length = wrapper.verb ? 2 : 1;
  for (let flag = words[length]; flag && /^(-|\d+$)/.test(flag); flag = words[length]) {
    if (NOT_PLAIN.test(`${program} ${flag}`)) return 0;
    if (wrapper.operands && !flag.startsWith("-")) break;
    length += wrapper.valued?.test(flag) ? 2 : 1;
  }
  length += wrapper.operands ?? 0;
  const isOneText = words[length]?.includes(" ") && !ASSIGNMENT.test(words[length] ?? "");
  return isOneText ? 0 : length + wrapperLength(words.slice(length));
}
