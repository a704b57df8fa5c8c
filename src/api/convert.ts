import { runConversion } from "../convert/index.ts";
import type { ConvertOptions } from "../convert/options.ts";
import { SILENT } from "../convert/result.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { GuestSignals, placeOfProcess } from "../evaluate/place.ts";

export interface ConvertResult {
  /** The output's text. */
  text: string;
  /** The absolute paths of the outputs that were written: none without `output`, and one more for each sub-makefile. */
  written: string[];
  /** make's warnings, and lints. */
  warnings: Diagnostic[];
}

export async function convertHere(options: ConvertOptions): Promise<ConvertResult> {
  const place = placeOfProcess(new GuestSignals());
  const { files, warnings } = await runConversion(options, { place, console: SILENT });
  const written = options.output === undefined ? [] : files.filter(({ helper }) => !helper).map(({ path }) => path);
  return { text: files[0]?.text ?? "", written, warnings };
}
