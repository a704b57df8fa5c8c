// The ways to start a runner, for tests that must hold for each.
import { pathWith, RUNNERS, SHELLS, which } from "./tools.js";

/** The env of macOS, the BSDs and busybox cannot give a job back the signals that its shell has it ignore. */
const PLAIN_ENV = pathWith({ env: `case $1 in --default-signal*) exit 1 ;; esac; exec ${which("env")} "$@"` });

export const JS = { label: "js", format: "js", command: RUNNERS.js };
export const SH = { label: "sh", format: "sh", command: RUNNERS.sh };
export const SH_WITH_PLAIN_ENV = { ...SH, label: "sh with a plain env", env: { PATH: PLAIN_ENV } };

export const OTHER_SHELLS = SHELLS.filter(([name]) => name !== "dash").map((shell) => ({
  label: shell[0],
  format: "sh",
  command: [...shell, "tasks.sh"],
}));
