// Plays a case under GNU make and under an output, at the same path, and finds the first difference.
import fs from "node:fs";
import path from "node:path";
import { MK2TS, OUTPUTS, PATH, pause, run, RUNNERS, temporaryFolder, which } from "./tools.js";

const CHATTER = /^(make|tasks\.[\w.]+|ninja)(\[\d+\])?: /;
const MAKEFILE = /(^|\/)(GNUmakefile|[Mm]akefile|[^/]*\.mk)$/;
const RUNNER = /(^|\/)tasks\.([^/]+\.)?(ts|js|sh)$/;
const NINJA_FILE = /(^|\/)(build\.ninja|\.ninja_\w+|\.mk2ts(\/.*)?)$/;

const GNU_MAKE = which("make");

function writeFiles(files, folder, now) {
  for (const { name, bytes, mode, link } of files) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (link) fs.symlinkSync(link, file);
    else if (name.endsWith("/")) fs.mkdirSync(file, { recursive: true });
    else fs.writeFileSync(file, bytes, { mode });
  }
  // Times come last, because writing a file changes that of its folder.
  for (const { name, age } of files) fs.lutimesSync(path.join(folder, name), now - age, now - age);
}

function readTree(folder) {
  const tree = {};
  for (const entry of fs.readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const file = path.join(entry.parentPath, entry.name);
    const name = path.relative(folder, file);
    if ([MAKEFILE, RUNNER, NINJA_FILE].some((kind) => kind.test(name))) continue;
    if (entry.isFile()) tree[name] = fs.readFileSync(file, "latin1");
    if (entry.isSymbolicLink()) tree[name] = `a link to ${fs.readlinkSync(file)}`;
  }
  return tree;
}

/** Both sides see the same PATH; on the output's side its make does not work. */
class Stage {
  constructor(testCase, { forNinja }) {
    this.testCase = testCase;
    this.makeFlags = forNinja ? ["-s"] : [];
    this.root = temporaryFolder();
    this.work = path.join(this.root, "work");
    this.now = Date.now() / 1000;
    this.conversions = new Map();
    this.deletedMakefiles = [];
    this.env = { PATH: `${this.root}/bin:${PATH}`, HOME: this.root };
    fs.mkdirSync(path.join(this.root, "bin"));

    // The broken make leaves this mark when it starts, and so does Node where a step asks.
    this.mark = path.join(this.root, "started");
    this.brokenMake = path.join(this.root, "broken-make");
    fs.writeFileSync(this.brokenMake, `#!/bin/sh\n: >'${this.mark}'\nexit 1\n`, { mode: 0o755 });
    if (forNinja && testCase.steps.some(({ idle }) => idle)) this.watchNode();
  }

  /** All steps get the variable, since a change of the environment could itself be a reason to convert again. */
  watchNode() {
    const probe = path.join(this.root, "probe.cjs");
    fs.writeFileSync(probe, `require("fs").writeFileSync(${JSON.stringify(this.mark)}, "");`);
    this.env.NODE_OPTIONS = `--require ${JSON.stringify(probe)}`;
  }

  exec(command, env = {}, cwd = this.work) {
    return run(command, cwd, { env: { ...this.env, ...env }, stdin: this.testCase.stdin, encoding: "latin1" });
  }

  provideMake(program) {
    const link = path.join(this.root, "bin/make");
    fs.rmSync(link, { force: true });
    fs.symlinkSync(program, link);
  }

  deleteMakefiles() {
    this.deletedMakefiles = this.testCase.files.filter(({ name }) => MAKEFILE.test(name));
    for (const { name } of this.deletedMakefiles) fs.rmSync(path.join(this.work, name));
  }

  /** Runs GNU make on either side. Deleted makefiles are back for as long as it runs. */
  async gnuMake({ args, env }) {
    writeFiles(this.deletedMakefiles, this.work, this.now);
    this.provideMake(GNU_MAKE);
    const result = await this.exec(["make", ...this.makeFlags, ...args], env);
    if (this.deletedMakefiles.length > 0) this.deleteMakefiles();
    return result;
  }

  /** Plays the steps in a fresh tree, with `make` in the place of make. */
  async play(make, { makeOnPath }) {
    fs.rmSync(this.work, { recursive: true, force: true });
    writeFiles(this.testCase.files, this.work, this.now);
    this.deletedMakefiles = [];
    const results = [];
    for (const step of this.testCase.steps) {
      await pause(15); // Longer than a tick of the clock that dates files.
      this.provideMake(makeOnPath);
      if (step.shell) {
        await this.exec(["sh", "-c", step.shell]);
        continue;
      }
      fs.rmSync(this.mark, { force: true });
      const result = await (step.real ? this.gnuMake(step) : make(step));
      const busy = step.idle && fs.existsSync(this.mark);
      results.push({ step: step.text, ...result, busy, tree: readTree(this.work) });
    }
    return results;
  }
}

/** A live runner is converted once, elsewhere, and the makefiles are deleted. The others are converted in place. */
function outputSide(stage, format, runner, { freeze }) {
  const { testCase, work, root } = stage;
  const frozen = format === "ninja" || freeze;
  const perStep = (frozen && !testCase.once) || testCase.perStep;
  let [conversion, convertedFor] = [];
  let count = 0;
  const convert = async (args, env) => {
    const command = [...MK2TS, ...args, "-o", OUTPUTS[format], ...(freeze ? ["--freeze"] : [])];
    if (frozen) return stage.exec(command, env);
    // The runners of a case play the same steps, so the first one's conversions serve them all.
    const elsewhere = path.join(root, `${format}-conversion${count++}`);
    if (!stage.conversions.has(elsewhere)) {
      await stage.exec(["cp", "-RPp", ".", elsewhere]);
      stage.conversions.set(elsewhere, await stage.exec(command, env, elsewhere));
    }
    const result = stage.conversions.get(elsewhere);
    for (const name of fs.readdirSync(elsewhere, { recursive: true }))
      if (RUNNER.test(name)) fs.cpSync(path.join(elsewhere, name), path.join(work, name));
    if (!perStep && result.status === 0) stage.deleteMakefiles();
    return result;
  };
  return async ({ args, env }) => {
    const [variables, goals] = [true, false].map((wanted) =>
      args.filter((arg) => arg[0] !== "-" && arg.includes("=") === wanted),
    );
    const given = perStep ? [[...variables, ...goals.flatMap((goal) => ["--goal", goal])], env] : [[], {}];
    const fresh = JSON.stringify(given) !== convertedFor || conversion.status !== 0;
    if (fresh) conversion = await convert(...given);
    convertedFor = JSON.stringify(given);
    if (conversion.status !== 0) return { ...conversion, failedToConvert: true };
    const ninjaArgs = args.includes("-k") ? ["-k0", ...goals] : goals;
    const result = await stage.exec([...runner, ...(format === "ninja" ? ninjaArgs : args)], env);
    // What make prints while it reads, the conversion to Ninja has printed.
    const printedEarlier = format === "ninja" && (fresh || perStep) ? conversion.stdout : "";
    return {
      ...result,
      stdout: printedEarlier + result.stdout,
      stderr: conversion.stderr + result.stderr,
    };
  };
}

function messagesIn(stderr) {
  const stopped = (line) => /\*\*\* (.*)\. {2}Stop\.$/.exec(line)?.[1];
  return stderr
    .split("\n")
    .flatMap(
      (line) =>
        stopped(line) ??
        (!line || CHATTER.test(line) || /^\/bin\/\w*sh: /.test(line)
          ? []
          : line.replace(/^\S+:\d+: (\*\*\* )?(warning: )?/, "")),
    );
}

function differenceIn(want, got, format, { ignoresWarnings, followsFailure }) {
  const ninja = format === "ninja";
  if (ninja ? (want.status === 0) !== (got.status === 0) : want.status !== got.status)
    return `make exits with ${want.status}, the output with ${got.status}`;
  if (ninja && got.status !== 0 && !got.failedToConvert) return undefined;
  const messages = messagesIn(ignoresWarnings ? want.stderr.replace(/^\S+ warning: .*/gm, "") : want.stderr);
  const unsaid = messages.find((message) => !(got.stderr + (ninja ? got.stdout : "")).includes(message));
  if (unsaid || got.failedToConvert) return unsaid && `the message '${unsaid}' is missing`;
  const lines = ({ stdout }) => {
    const all = stdout.split("\n").filter((line) => !CHATTER.test(line));
    return ninja
      ? all
          .filter(
            (line) => line && !/^\/bin\/\w*sh: /.test(line) && !messages.some((message) => line.includes(message)),
          )
          .sort()
      : all;
  };
  const file = Object.keys({ ...want.tree, ...got.tree }).find((name) => want.tree[name] !== got.tree[name]);
  if (file)
    return `${file} is ${JSON.stringify(want.tree[file])} for make, and ${JSON.stringify(got.tree[file])} for the output`;
  // Before a failure stopped them, make and Ninja may have built different files, which leaves them different work.
  const comparesLines = !(ninja && followsFailure);
  if (comparesLines && lines(want).join("\n") !== lines(got).join("\n")) return "standard output differs";
  return ninja && got.busy ? "Ninja started Node or make" : undefined;
}

function verdictOn(expected, actual, testCase, format) {
  for (const [index, want] of expected.entries()) {
    const got = actual[index];
    const shown = `\n--- make\n${want.stdout}${want.stderr}--- output\n${got.stdout}${got.stderr}`;
    if (got.status === 3 && got.stderr)
      return { verdict: testCase.mayRefuse ? "same" : "refused", detail: want.step + shown };
    const followsFailure = index > 0 && expected[index - 1].status !== 0;
    const difference = differenceIn(want, got, format, { ignoresWarnings: testCase.ignoresWarnings, followsFailure });
    if (difference) return { verdict: "different", detail: `${want.step}: ${difference}${shown}` };
  }
  const said = actual.map(({ stderr }) => stderr).join("");
  const unsaid = testCase.says.find((text) => !said.toLowerCase().includes(text.toLowerCase()));
  return unsaid ? { verdict: "different", detail: `'${unsaid}' is not said in:\n${said}` } : { verdict: "same" };
}

/** Plays make's side once, and then each `{ format, runner }`. They are all Ninja, or all runners. */
export async function judgeEach(testCase, outputs, { freeze } = {}) {
  const stage = new Stage(testCase, { forNinja: outputs[0].format === "ninja" });
  try {
    const expected = await stage.play((step) => stage.gnuMake(step), { makeOnPath: GNU_MAKE });
    const results = [];
    for (const { format, runner = RUNNERS[format] } of outputs) {
      const output = outputSide(stage, format, runner, { freeze });
      const actual = await stage.play(output, { makeOnPath: stage.brokenMake });
      const { verdict, detail } = verdictOn(expected, actual, testCase, format);
      results.push(verdict === "same" ? { verdict } : { verdict, detail: `${runner.join(" ")}: ${detail}` });
    }
    return results;
  } finally {
    fs.rmSync(stage.root, { recursive: true, force: true });
  }
}

/** Resolves to `{ verdict: "same" | "refused" | "different", detail }`, for the first of `runners` that is not the same. */
export async function judge(testCase, format, { runners = [RUNNERS[format]], freeze } = {}) {
  const outputs = runners.map((runner) => ({ format, runner }));
  const results = await judgeEach(testCase, outputs, { freeze });
  return results.find(({ verdict }) => verdict !== "same") ?? { verdict: "same" };
}
