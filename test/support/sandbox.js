// Declares tests that are skipped where bubblewrap does not work.
import { spawnSync } from "node:child_process";
import test from "ava";
import { PATH } from "./tools.js";

const SANDBOX = ["--ro-bind", "/", "/", "--dev", "/dev", "--proc", "/proc", "--unshare-pid"];

export function testWithSandbox(...flags) {
  return spawnSync("bwrap", [...SANDBOX, ...flags, "true"], { env: { PATH } }).status === 0 ? test : test.skip;
}
