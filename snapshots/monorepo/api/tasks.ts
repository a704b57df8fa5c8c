#!/usr/bin/env node
// Converted from Makefile by mk2ts, and yours to edit. See `node tasks.ts --help`.
// mk2ts-digest:e2b8817a0dbd327a make

import { tasks } from "../../tasks.runtime.ts";
import { common, type CommonVariable } from "../tasks.common.ts";

export default tasks<Variable>(settings, (make) => {
  const { inlined, lines, set, task, v } = make;

  set("NAME", "shop-api");

  inlined("../common.mk");
  common(make);

  task("serve", {
    about: "Start the server",
    run: () => lines`node server.js --port ${v.PORT || "8080"}`,
  });
});

/** The names of the variables. A new one goes here too. */
type Variable = CommonVariable | "NAME" | "PORT";

/** What the converter found out about the makefile. */
function settings() {
  return {
    runner: import.meta.filename,
    makefile: "Makefile",
    inputs: "NAME PORT",
    inlined: { "../common.mk": "4b3f7c478fe4" },
  };
}
