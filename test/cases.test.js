// Each case in test/cases runs under GNU make and under each output that it applies to.
import { testCases } from "./support/cases.js";
import { SHELLS } from "./support/tools.js";

const RUNNER_CASES = ["errors", "files", "language", "live", "recursion"];

// The two share their code, and Node takes longer to strip the types than to run most steps.
testCases("ts", ["errors"]);
testCases("js", ["files", "language", "live", "recursion", "stale"]);
testCases("sh", ["errors", "files", "live", "recursion", "stale"]);
testCases("sh", ["language"], "every sh", { runners: SHELLS.map((shell) => [...shell, "tasks.sh"]) });
testCases("ninja", [...RUNNER_CASES, "ninja", "stale", "stages", "warm"]);
testCases("sh", ["language"], "frozen sh", { freeze: true });
