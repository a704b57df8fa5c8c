// Signals and process numbers, for tests of how programs end.
import fs from "node:fs";
import path from "node:path";
import { inTurn, pause, start, until } from "./tools.js";

/** Put before a command, it makes file modes count for root too. */
export const WITHOUT_PRIVILEGE = process.getuid() === 0 ? ["setpriv", "--bounding-set=-all", "--inh-caps=-all"] : [];

export function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return !fs.existsSync("/proc") || !/^\d+ \(.*\) Z/.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

/**
 * Starts a command, and signals it once the files `when` exist. It signals the whole process group, as a terminal
 * does, unless `alone` is set. Resolves to the command's result.
 */
export function signalled(command, folder, { signal, when = ["up"], alone = false, env }) {
  return inTurn(async () => {
    const { pid, done } = start(["sh", "-c", 'ulimit -c 0; exec "$@"', "sh", ...command], folder, { env });
    await until(() => when.every((name) => fs.existsSync(path.join(folder, name))));
    // A shell that is just starting a program can miss a signal.
    await pause(100);
    process.kill(alone ? pid : -pid, signal);
    return done;
  });
}
