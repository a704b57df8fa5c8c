#!/usr/bin/env node
// Converted from Makefile by mk2ts, and yours to edit. See `node tasks.ts --help`.
// mk2ts-digest:8d99bbee2c61adcb make

import type { Runtime } from "../tasks.runtime.ts";

const { tasks }: Runtime = process
  .getBuiltinModule("node:module")
  .createRequire(import.meta.url)("../tasks.runtime.ts");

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
