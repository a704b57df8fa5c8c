import { locateMakefiles } from "../convert/options.ts";
import { inPlace } from "../convert/place.ts";
import { SILENT } from "../convert/result.ts";
import { evaluateTolerantly } from "../convert/tolerant.ts";
import { lintMakefiles } from "../lint/index.ts";
import { withMakefile, type Arguments } from "./arguments.ts";
import { showDiagnostic, write } from "./terminal.ts";

export async function lintCommand(args: Arguments): Promise<number> {
  const { folder, invocation } = locateMakefiles(withMakefile(args));
  const findings = await inPlace(folder, {}, async () => {
    await evaluateTolerantly(invocation, { runsNoRecipe: true }, [], SILENT);
    return lintMakefiles();
  });
  if (args.flags.json)
    write(
      1,
      `${JSON.stringify(
        findings.map(({ id, at, message, hint }) => ({ id, ...at, message, hint })),
        undefined,
        2,
      )}\n`,
    );
  else for (const finding of findings) showDiagnostic(finding, 1);
  return findings.length > 0 ? 1 : 0;
}
