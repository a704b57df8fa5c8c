// A makefile that only hands its goals to a runner.
import { shellWord } from "../emit/shell/quoting.ts";

/** Runners take a makefile that starts so for a deleted one. */
const FIRST_WORDS = "# mk2ts shim";

export function isShim(text: string): boolean {
  return text.startsWith(FIRST_WORDS);
}

/** Flags and variables reach the runner through MAKEFLAGS. The `+` lets -n and -j through, too. */
export function shimFor(interpreter: string, runner: string): string {
  const command = `${interpreter} ${shellWord(runner).replaceAll("$", "$$$$")}`;
  return `${FIRST_WORDS}: the tasks are in ${runner}. This file hands goals, variables and flags to it.
mk2ts-goals := $(subst :,\\:,$(sort $(MAKECMDGOALS)))
.PHONY: mk2ts-run $(mk2ts-goals)
mk2ts-run: ; +@MAKELEVEL=$(MAKELEVEL) ${command} $(foreach goal,$(MAKECMDGOALS),'$(goal)')
$(mk2ts-goals): mk2ts-run ; +@:
`;
}
