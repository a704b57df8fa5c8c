// Starts the programs under test, in folders of their own.
import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export const ROOT = path.resolve(import.meta.dirname, "../..");
/** MK2TS_CLI names the `dist/cli.cjs` of another build to test. */
export const MK2TS = [process.execPath, path.resolve(process.env.MK2TS_CLI ?? path.join(ROOT, "dist/cli.cjs"))];
export const OUTPUTS = { ts: "tasks.ts", js: "tasks.js", sh: "tasks.sh", ninja: "build.ninja" };

/** What scripts/tools.mjs installed because the machine lacked it comes first. */
const TOOLS = path.join(ROOT, "node_modules/.cache/tools");
export const PATH = `${TOOLS}/bin:${process.env.PATH}`;
/** The oldest Node that tasks.js is for, if scripts/tools.mjs could get it. */
export const OLDEST_NODE = which("oldest-node");
export const RUNNERS = {
  ts: [process.execPath, "tasks.ts"],
  js: [OLDEST_NODE || process.execPath, "tasks.js"],
  sh: ["sh", "tasks.sh"],
  ninja: ["ninja", "-j1"],
};

export function which(name) {
  return spawnSync("sh", ["-c", 'command -v "$0"', name], { encoding: "utf8", env: { PATH } }).stdout.trim();
}

/** The shells that run tasks.sh, as far as this machine has them. MORE_SHELLS adds others, separated by commas. */
export const SHELLS = ["dash", "bash --posix", "busybox sh", "yash", "mksh", "ksh93", "zsh --emulate sh"]
  .concat(process.env.MORE_SHELLS?.split(",") ?? [])
  .map((shell) => shell.split(" "))
  .filter(([name]) => which(name));

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "mk2ts-test-")));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

export function temporaryFolder() {
  return fs.mkdtempSync(path.join(scratch, "t"));
}

/** A new folder with the given files, all an hour old. A text that starts with `#!` can be run. */
export function project(files) {
  const folder = temporaryFolder();
  const then = new Date(Date.now() - 3_600_000);
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content, { mode: String(content).startsWith("#!") ? 0o755 : 0o644 });
    fs.utimesSync(file, then, then);
  }
  return folder;
}

// The machine has few cores, and a test that waits its turn cannot time out for being starved.
let free = os.availableParallelism();
const queue = [];

/** Starts a program in a process group of its own. `done` resolves to its status and output. */
export function start([program, ...args], cwd, { env = {}, stdin = "", encoding = "utf8" } = {}) {
  const files = temporaryFolder();
  const [input, out, err] = ["in", "out", "err"].map((name) => path.join(files, name));
  fs.writeFileSync(input, stdin);
  const stdio = [fs.openSync(input, "r"), fs.openSync(out, "a"), fs.openSync(err, "a")];
  const child = spawn(program, args, {
    cwd,
    stdio,
    detached: true,
    env: { PATH, HOME: scratch, LC_ALL: "C", PWD: cwd, NINJA_STATUS: "ninja: ", ...env },
  });
  const timer = setTimeout(() => process.kill(-child.pid, "SIGKILL"), 90_000);
  const done = new Promise((resolve, reject) => {
    child.on("error", reject).on("exit", (code, signal) => {
      clearTimeout(timer);
      stdio.forEach((fd) => fs.closeSync(fd));
      resolve({
        status: code ?? signal,
        stdout: fs.readFileSync(out, encoding),
        stderr: fs.readFileSync(err, encoding),
      });
      fs.rmSync(files, { recursive: true });
    });
  });
  return { pid: child.pid, done };
}

/** Runs `work` once a core is free. It must not call `run`. */
export async function inTurn(work) {
  if (--free < 0) await new Promise((resume) => queue.push(resume));
  try {
    return await work();
  } finally {
    free++;
    queue.shift()?.();
  }
}

export function run(command, cwd, options) {
  return inTurn(() => start(command, cwd, options).done);
}

export function mk2ts(cwd, ...args) {
  return run([...MK2TS, ...args], cwd);
}

const conversions = new Map();

/** Many tests want the same runner, and it holds no path. So the first conversion's files are copied for the rest. */
async function convertIn(folder, format, { files, args }) {
  const convert = (place) => mk2ts(place, "-o", OUTPUTS[format], ...args);
  if (format === "ninja" || args.length > 0) return convert(folder);
  const key = JSON.stringify([format, files]);
  if (!conversions.has(key)) {
    const model = project(typeof files === "string" ? { Makefile: files } : files);
    conversions.set(key, { model, result: convert(model) });
  }
  const { model, result } = conversions.get(key);
  await result;
  fs.cpSync(model, folder, { recursive: true, preserveTimestamps: true });
  return result;
}

/** A project with its makefile converted. */
export async function converted(format, files, ...args) {
  const folder = project(typeof files === "string" ? { Makefile: files } : files);
  const result = await convertIn(folder, format, { files, args });
  if (result.status !== 0) throw new Error(`conversion failed: ${result.stderr}`);
  const read = (name = OUTPUTS[format]) => fs.readFileSync(path.join(folder, name), "utf8");
  return {
    folder,
    report: result.stderr,
    read,
    has: (name) => fs.existsSync(path.join(folder, name)),
    run: (...more) => run([...RUNNERS[format], ...more], folder),
  };
}

/** A PATH on which these scripts, by name, come first. */
export function pathWith(scripts) {
  const files = Object.entries(scripts).map(([name, body]) => [name, `#!/bin/sh\n${body}\n`]);
  return `${project(Object.fromEntries(files))}:${PATH}`;
}

export function pause(milliseconds) {
  return new Promise((resume) => setTimeout(resume, milliseconds));
}

export async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    if (tries > 3000) throw new Error(`never true: ${condition}`);
    await pause(20);
  }
}
