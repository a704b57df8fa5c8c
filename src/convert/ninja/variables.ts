// The list of the environment variables on which any stage has depended. A record heeds only those, so that it still
// holds in another terminal. Records outlive the conversions of their stages, so the list only ever grows.
import { fs, orNothing } from "../../../templates/typescript/host/system.ts";
import type { CallSetting } from "../../emit/ninja/call.ts";
import { canTellCallsApart } from "../../emit/ninja/environment-tests.ts";

/** These take part in finding a call's stage. */
const ALWAYS = ["BASH_ENV", "CDPATH", "GNUMAKEFLAGS", "MAKEFLAGS", "MAKELEVEL", "PWD"];

/** Call it once the stage is emitted. `shared` is the absolute path of the helpers. */
export function noteVariables({ environment, listedNames, cache, helpers }: CallSetting, shared: string): void {
  const list = `${shared}/variables`;
  const noted = orNothing(() => fs.readFileSync(list, "latin1"));
  const used = [...ALWAYS, ...Object.keys(environment), ...(cache?.variableNames() ?? [])];
  const names = new Set(used.filter(canTellCallsApart));
  if (listedNames) names.add(".VARIABLES");
  const fresh = [...names.difference(new Set(noted?.split("\n")))];
  const text = fresh.map((name) => `${name}\n`).join("");
  // Stages are converted side by side, so they must not replace the file.
  if (noted !== undefined) fs.appendFileSync(list, text);
  else if (helpers.own === helpers.shared) helpers.addShared("variables", { text });
}
