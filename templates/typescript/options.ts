import { flags, refuse, session, stop } from "./host.ts";
import { jobFlags } from "./job-slots.ts";
import { words } from "./text.ts";

/** make's flags, by their letter. */
const LONG_FORMS = words(`n=just-print n=dry-run n=recon k=keep-going S=no-keep-going S=stop s=silent s=quiet q=question
  i=ignore-errors B=always-make t=touch j=jobs C=directory f=file f=makefile w=print-directory e=environment-overrides
  r=no-builtin-rules R=no-builtin-variables W=what-if W=new-file W=assume-new l=load-average O=output-sync h=help`);

export interface Request {
  goals: string[];
  assignments: string[];
  values: [string, string][];
}

/** Reads goals, assignments and flags. From MAKEFLAGS, only what is known counts. */
export function readArguments(args: string[], request: Request, inherited = false): void {
  for (let arg = args.shift(), ended = false; arg !== undefined; arg = args.shift()) {
    const [isFlag, long, letter = "", rest = ""]: (string | undefined)[] =
      (!ended && /^-(?:-([^=]*)=?|(.))(.*)$/s.exec(arg)) || [];
    const flag: string = long === undefined ? letter : (LONG_FORMS.find((form) => form.slice(2) === long)?.[0] ?? long);
    if (flag === "j")
      session.jobs =
        Number(rest || (/^\d+$/.test(args[0] ?? "") ? args.shift() : Infinity)) ||
        stop("-j requires a positive integer argument");
    if (!isFlag) (arg.includes("=") ? request.assignments : inherited || arg === "-" ? [] : request.goals).push(arg);
    else if (/^[CfWjlO]$/.test(flag))
      request.values.push([flag, rest || (/[CfW]/.test(flag) ? (args.shift() ?? "") : "")]);
    else if (/^([nksqiBtwerRhS]|no-print-directory|warn-undefined-variables|list|why|as-make)$/.test(flag))
      flags.add(flag);
    else if (flag === "no-silent") flags.delete("s");
    else if (flag === "jobserver-auth" || flag === "jobserver-fds") continue;
    else if (!(ended = !flag) && (!inherited || /^(E|eval|trace)$/.test(flag)))
      (/^([dpLvoIE]|debug|trace|eval|version)$/.test(flag) ? refuse : stop)(`unrecognized option '${arg}'`);
    if (letter && rest && !/[CfWjlOIE]/.test(letter)) args.unshift(`-${rest}`);
    if (flags.delete("S")) flags.delete("k");
  }
  if (flags.has("R")) flags.add("r");
}

export function valuesOf({ values }: Request, wanted: string): string[] {
  return values.filter(([flag]) => flag === wanted).map(([, value]) => value);
}

export function readMakeflags(text: string, request: Request): void {
  const args = (text.replace(/^\s*(?=[A-Za-z]+(\s|$))/, "-").match(/(?:\\.|\S)+/gs) ?? []).map((arg) =>
    arg.replace(/\\(.)|\$(\$)/gs, "$1$2"),
  );
  readArguments(args, request, true);
}

export function flagsAsText(withJobs: boolean): string {
  const jobs = withJobs ? jobFlags() : "";
  const long = ["no-print-directory", "warn-undefined-variables"].map((flag) => (flags.has(flag) ? ` --${flag}` : ""));
  return [..."BeiknqrRstw"].filter((flag) => flags.has(flag)).join("") + jobs + long.join("");
}
