// The make that an output is compared with.
import { childProcess } from "../../templates/typescript/host/system.ts";
import { usageError } from "../diagnostics/diagnostic.ts";

/** The version whose behaviour outputs follow. */
export const FOLLOWED_VERSION = "4.3";

export interface Reference {
  version: string;
  /** What `$(MAKE)` expands to. On macOS that is a path inside the developer tools. */
  command: string;
  /** 3.81, which macOS ships, has no `--eval` and sees whole seconds. */
  isAncient: boolean;
}

export function findReference(): Reference {
  const env = { ...process.env, MAKEFLAGS: "", GNUMAKEFLAGS: "", MAKEFILES: "", MAKELEVEL: "" };
  const ask = (args: string[], input?: string): string =>
    childProcess().spawnSync("make", args, { cwd: "/", env, input, encoding: "utf8" }).stdout ?? "";
  const version = /^GNU Make (\S+)/.exec(ask(["--version"]))?.[1];
  if (!version)
    throw usageError(
      "GNU make is not installed",
      "check compares the output with it. Converting and running the output need no make.",
    );
  const [command] = ask(["-sf", "-"], "$(info $(MAKE))\n.PHONY: nothing\nnothing:\n").split("\n");
  return { version, command: command || "make", isAncient: parseFloat(version) < 3.82 };
}
