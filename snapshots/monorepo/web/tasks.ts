#!/usr/bin/env node
// Converted from Makefile by mk2ts, and yours to edit. See `node tasks.ts --help`.
// mk2ts-digest:e0ef43d88211caf1 make

import { tasks } from "../../tasks.runtime.ts";
import { common, type CommonVariable } from "../tasks.common.ts";

export default tasks<Variable>(settings, (make) => {
  const { inlined, set } = make;

  set("NAME", "shop-web");

  inlined("../common.mk");
  common(make);
});

/** The names of the variables. A new one goes here too. */
type Variable = CommonVariable | "NAME";

/** What the converter found out about the makefile. */
function settings() {
  return {
    runner: import.meta.filename,
    makefile: "Makefile",
    inputs: "NAME",
    inlined: { "../common.mk": "4b3f7c478fe4" },
  };
}
