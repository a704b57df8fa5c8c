// The process that serves one call of the API.
import type { CheckOptions } from "./check/subject.ts";
import { runConversion } from "./convert/index.ts";
import type { ConvertOptions } from "./convert/options.ts";
import { SILENT } from "./convert/result.ts";
import { Mk2tsError } from "./diagnostics/diagnostic.ts";
import { requireValid } from "./api-options.ts";
import type { ConvertResult } from "./index.ts";

type Request = { job: "convert"; options: ConvertOptions } | { job: "check"; options: CheckOptions };

async function serve({ job, options }: Request): Promise<unknown> {
  requireValid(job, options);
  if (job === "check")
    return (await import("./check/index.ts")).runCheck(options, { started: () => {}, finished: () => {} });
  const { files, warnings } = await runConversion(options, SILENT);
  const written = options.output === undefined ? [] : files.filter(({ helper }) => !helper).map(({ path }) => path);
  return { text: files[0]?.text ?? "", written, warnings } satisfies ConvertResult;
}

/** A caller that has gone cannot signal its builds any more. */
function endWithCaller(): void {
  process.kill(process.pid, "SIGTERM");
}

process.on("disconnect", endWithCaller);
process.once("message", async (request: Request) => {
  const answer = await serve(request).then(
    (result) => ({ result }),
    (problem) => (problem instanceof Mk2tsError ? { diagnostic: problem.diagnostic } : Promise.reject(problem)),
  );
  process.off("disconnect", endWithCaller);
  process.send?.(answer, () => process.disconnect());
});
