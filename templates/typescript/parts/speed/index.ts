import type { Engine } from "../../build/engine.ts";
import type { Runner } from "../../command-line/runner.ts";
import { keepShells } from "./long-builds.ts";
import { shareProcess } from "./same-process.ts";

/** Quicker ways to start commands. A run does the same without them. */
export function speedPart({ engine, runner }: { engine: Engine; runner: Runner }): void {
  if (runner.settings.runner) shareProcess(engine, runner);
  if (runner.settings.longBuilds) keepShells(engine, runner);
}
