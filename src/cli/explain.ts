import { locateMakefiles } from "../convert/options.ts";
import { inPlace } from "../convert/place.ts";
import { evaluateTolerantly } from "../convert/tolerant.ts";
import { History } from "../explain/history.ts";
import { explain } from "../explain/index.ts";
import type { Arguments } from "./arguments.ts";
import { showDiagnostic, terminalConsole, write } from "./terminal.ts";

export async function explainCommand({ operands, options, flags }: Arguments): Promise<number> {
  const { folder, invocation } = locateMakefiles(options);
  const history = new History();
  await inPlace(folder, {}, async () => {
    const guard = await evaluateTolerantly(
      invocation,
      { ...history.observer, runsNoRecipe: true },
      [],
      terminalConsole(2, false),
    );
    if (guard) showDiagnostic({ ...guard, severity: "warning", message: `make would stop here: ${guard.message}` });
    write(1, explain(history, operands, flags.evals));
  });
  return 0;
}
