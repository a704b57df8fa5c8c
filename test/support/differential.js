// Plays a case under GNU make and under an output, at the same path, and finds the first difference.
import fs from "node:fs";
import path from "node:path";
import { MK2TS, OUTPUTS, PATH, pause, run, RUNNERS, temporaryFolder, which } from "./tools.js";

const CHATTER = /^(make|tasks\.[\w.]+|ninja)(\[\d+\])?: /;
const MAKEFILE = /(^|\/)(GNUmakefile|[Mm]akefile|[^/]*\.mk)$/;
const RUNNER = /(^|\/)tasks\.([^/]+\.)?(ts|js|sh)$/;
const NINJA_FILE = /(^|\/)(build\.ninja|\.ninja_\w+|\.mk2ts(\/.*)?)$/;

function layOut(files, folder, now) {
  fs.rmSync(folder, { recursive: true, force: true });
  for (const { name, bytes, mode, age } of files) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, bytes, { mode });
    fs.utimesSync(file, now - age, now - age);
  }
}

function readTree(folder) {
  const files = fs.readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const names = files
    .map((entry) => path.relative(folder, path.join(entry.parentPath, entry.name)))
    .filter((name) => ![MAKEFILE, RUNNER, NINJA_FILE].some((kind) => kind.test(name)));
  return Object.fromEntries(names.sort().map((name) => [name, fs.readFileSync(path.join(folder, name), "latin1")]));
}

/** Both sides see the same PATH; on the output's side its make does not work. */
class Stage {
  constructor(testCase) {
    this.testCase = testCase;
    this.root = temporaryFolder();
    this.work = path.join(this.root, "work");
    this.now = Date.now() / 1000;
    this.conversions = [];
    fs.mkdirSync(path.join(this.root, "bin"));
  }

  exec(command, env = {}, cwd = this.work) {
    return run(command, cwd, {
      env: { PATH: `${this.root}/bin:${PATH}`, HOME: this.root, ...env },
      stdin: this.testCase.stdin,
      encoding: "latin1",
    });
  }

  async play(withMake, make) {
    const link = path.join(this.root, "bin/make");
    fs.rmSync(link, { force: true });
    fs.symlinkSync(which(withMake ? "make" : "false").replace(/^false$/, "/bin/false"), link);
    layOut(this.testCase.files, this.work, this.now);
    const results = [];
    for (const step of this.testCase.steps) {
      await pause(15);
      if (step.shell) await this.exec(["sh", "-c", step.shell]);
      else results.push({ step: step.text, ...(await make(step)), tree: readTree(this.work) });
    }
    return results;
  }
}

/** A live runner is converted once, elsewhere, and the makefiles are deleted. The others are converted for each call. */
function outputSide(stage, format, runner, { freeze }) {
  const { testCase, work, root } = stage;
  const frozen = format === "ninja" || freeze;
  const perStep = frozen || testCase.perStep;
  let [conversion, convertedFor] = [];
  let count = 0;
  const convert = async (args, env) => {
    const command = [...MK2TS, ...args, "-o", OUTPUTS[format], ...(freeze ? ["--freeze"] : [])];
    if (frozen) return stage.exec(command, env);
    // The runners of a case play the same steps, so the first one's conversions serve them all.
    const elsewhere = path.join(root, `conversion${count}`);
    stage.conversions[count] ??= await stage
      .exec(["cp", "-RPp", ".", elsewhere])
      .then(() => stage.exec(command, env, elsewhere));
    const result = stage.conversions[count++];
    for (const name of fs.readdirSync(elsewhere, { recursive: true }))
      if (RUNNER.test(name)) fs.cpSync(path.join(elsewhere, name), path.join(work, name));
    if (!perStep && result.status === 0)
      for (const { name } of testCase.files) if (MAKEFILE.test(name)) fs.rmSync(path.join(work, name));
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
    const result = await stage.exec([...runner, ...(format === "ninja" ? goals : args)], env);
    return {
      ...result,
      stdout: (format === "ninja" ? conversion.stdout : "") + result.stdout,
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

function differenceIn(want, got, format, { ignoresWarnings }) {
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
  if (lines(want).join("\n") !== lines(got).join("\n")) return "standard output differs";
  const file = Object.keys({ ...want.tree, ...got.tree }).find((name) => want.tree[name] !== got.tree[name]);
  return (
    file &&
    `${file} is ${JSON.stringify(want.tree[file])} for make, and ${JSON.stringify(got.tree[file])} for the output`
  );
}

function verdictOn(expected, actual, testCase, format) {
  for (const [index, want] of expected.entries()) {
    const got = actual[index];
    const shown = `\n--- make\n${want.stdout}${want.stderr}--- output\n${got.stdout}${got.stderr}`;
    if (got.status === 3 && got.stderr)
      return { verdict: testCase.mayRefuse ? "same" : "refused", detail: want.step + shown };
    const difference = differenceIn(want, got, format, testCase);
    if (difference) return { verdict: "different", detail: `${want.step}: ${difference}${shown}` };
  }
  const said = actual.map(({ stderr }) => stderr).join("");
  const unsaid = testCase.says.find((text) => !said.toLowerCase().includes(text.toLowerCase()));
  return unsaid ? { verdict: "different", detail: `'${unsaid}' is not said in:\n${said}` } : { verdict: "same" };
}

/** Resolves to `{ verdict: "same" | "refused" | "different", detail }`, for the first of `runners` that is not the same. */
export async function judge(testCase, format, { runners = [RUNNERS[format]], freeze } = {}) {
  const stage = new Stage(testCase);
  try {
    const expected = await stage.play(true, ({ args, env }) =>
      stage.exec(["make", ...(format === "ninja" ? ["-s"] : []), ...args], env),
    );
    for (const runner of runners) {
      const actual = await stage.play(false, outputSide(stage, format, runner, { freeze }));
      const { verdict, detail } = verdictOn(expected, actual, testCase, format);
      if (verdict !== "same") return { verdict, detail: `${runner.join(" ")}: ${detail}` };
    }
    return { verdict: "same" };
  } finally {
    fs.rmSync(stage.root, { recursive: true, force: true });
  }
}
