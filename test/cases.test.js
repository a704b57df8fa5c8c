// Each case in test/cases runs under GNU make and under each output that it applies to.
import { testCases } from "./support/cases.js";
import { RUNNERS, SHELLS } from "./support/tools.js";

const RUNNER_CASES = ["errors", "files", "language", "live", "recursion"];
const KORN_SHELLS = SHELLS.filter(([name]) => name.includes("ksh"));

testCases("ts", RUNNER_CASES);
testCases("sh", ["errors", "files", "recursion"]);
testCases("sh", ["language"], "every sh", { runners: SHELLS.map((shell) => [...shell, "tasks.sh"]) });
testCases("sh", ["live"], "sh and ksh", {
  runners: [RUNNERS.sh, ...KORN_SHELLS.map((shell) => [...shell, "tasks.sh"])],
});
testCases("ninja", [...RUNNER_CASES, "ninja"]);
testCases("sh", ["language"], "frozen sh", { freeze: true });
