// `mk2ts stage -- HELPERS STAGE`: what a build runs when it reaches a call of make that has no current stage.
import { convertStage } from "../convert/ninja/stage.ts";
import { writeProduct } from "../convert/write.ts";
import type { Place } from "../evaluate/place.ts";
import type { Terminal } from "./terminal.ts";

/** templates/ninja/library/stages.sh has the same number. */
const LEFT_TO_MAKE = 4;

export async function stageCommand(
  [helpers = "", stage = ""]: string[],
  place: Place,
  terminal: Terminal,
): Promise<number> {
  const console = terminal.console(1, { showsLints: false });
  const product = await convertStage({ helpers, stage }, { place, console });
  if (!product) return LEFT_TO_MAKE;
  await writeProduct(product, { signals: place.signals, force: true });
  return 0;
}
