/** What `--help` and completion say of each flag. */
export const FLAGS = [
  { flag: "--list", about: "show tasks and variables" },
  { flag: "--json", about: "show them as JSON" },
  { flag: "--completion", value: "bash|zsh|fish", about: "print a script that completes tasks, variables and flags" },
  { flag: "--why", about: "say why each target is made" },
  { flag: "--time", about: "end with each task's time" },
  { flag: "--watch", about: "run again when a source changes" },
  { flag: "--graph", about: "draw what the goals need, for Mermaid" },
  { flag: "--explain", value: "NAME", about: "say where a variable or a target comes from" },
  { flag: "--help", about: "show the flags" },
  { flag: "-j", value: "[N]", about: "run N jobs at once" },
  { flag: "-O", about: "keep each job's output together" },
  { flag: "-n", about: "only print commands" },
  { flag: "-s", about: "print no commands" },
  { flag: "-k", about: "keep going" },
  { flag: "-i", about: "ignore failures" },
  { flag: "-B", about: "make all" },
  { flag: "-t", about: "only touch" },
  { flag: "-q", about: "only ask" },
  { flag: "-w", about: "print the folder" },
  { flag: "-C", value: "DIR", about: "use the runner of another folder" },
  { flag: "-f", value: "FILE", about: "use the runner of another makefile" },
  { flag: "-o", value: "FILE", about: "take a file for old, and do not make it" },
  { flag: "-W", value: "FILE", about: "take a file for new" },
  { flag: "-I", value: "DIR", about: "look there for included files" },
  { flag: "--eval", value: "TEXT", about: "read assignments or prerequisites first" },
  { flag: "--trace", about: "print each command, and why it runs" },
];

export function usage(name: string): string {
  const lines = FLAGS.map(({ flag, value = "", about }) => `  ${`${flag} ${value}`.padEnd(28)}${about}`);
  return [`Usage: node ${name} [FLAG...] [NAME=value...] [GOAL...] [-- ARGUMENT...]`, ...lines].join("\n");
}
