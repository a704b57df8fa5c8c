import type { Engine } from "../../build/engine.ts";
import type { Runner } from "../../command-line/runner.ts";
import { takePartInRound } from "./reports.ts";
import { Watcher } from "./watcher.ts";

/** --watch. Each round is a process of its own, which reports what it depended on. */
export function watchPart({ engine, runner }: { engine: Engine; runner: Runner }): void {
  const folder = engine.run.environment["MK2TS_WATCH"];
  if (folder) takePartInRound(engine, { runner, folder });
}

watchPart.supervise = (runner: Runner): Promise<number> => new Watcher(runner).watch();
