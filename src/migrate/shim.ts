// A makefile that only hands its goals to a runner.
import { SHIM_MARK } from "../../templates/typescript/command-line/converted-files.ts";
import { shellWord } from "../emit/shell/quoting.ts";

export function isShim(text: string): boolean {
  return text.startsWith(SHIM_MARK);
}

/** Flags and variables reach the runner through MAKEFLAGS. The `+` lets -n and -j through, too. */
export function shimFor(interpreter: string, runner: string): string {
  const command = `${interpreter} ${shellWord(runner).replaceAll("$", "$$$$")}`;
  return `${SHIM_MARK}: the tasks are in ${runner}. This file hands goals, variables and flags to it.
mk2ts-goals := $(subst :,\\:,$(sort $(MAKECMDGOALS)))
.PHONY: mk2ts-run $(mk2ts-goals)
mk2ts-run: ; +@MAKELEVEL=$(MAKELEVEL) ${command} $(foreach goal,$(MAKECMDGOALS),'$(goal)')
$(mk2ts-goals): mk2ts-run ; +@:
`;
}
