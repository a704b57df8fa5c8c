#!/usr/bin/env node
// Converted from Makefile by mk2ts, and yours to edit. See `node tasks.ts --help`.
// mk2ts-digest:31eae92055e3e279 make

import { tasks } from "../tasks.runtime.ts";

export default tasks<Variable>(settings, (make) => {
  const { lines, set, task, v } = make;

  set("PACKAGES", "api web");

  task("test", {
    about: "Test every package",
    run: () =>
      lines`+@for name in ${v.PACKAGES}; do ${v.MAKE} -s -C $name test || exit; done`,
  });

  task("pack", {
    about: "Pack every package",
    run: () => lines`
      +${v.MAKE} -C api pack
      +${v.MAKE} -C web pack
    `,
  });
});

/** The names of the variables. A new one goes here too. */
type Variable = "MAKE" | "PACKAGES";

/** What the converter found out about the makefile. */
function settings() {
  return {
    runner: import.meta.filename,
    makefile: "Makefile",
    inputs: "PACKAGES",
  };
}
