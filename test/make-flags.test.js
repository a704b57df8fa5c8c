// The flags of make whose effect a case cannot show, since it lies in make's own messages or outside the files.
import test from "ava";
import { converted, run, RUNNERS, which } from "./support/tools.js";

const Makefile = `.DELETE_ON_ERROR:
app: part | folder
\t@echo linking
part: ; @echo compiling
folder: ;
slow: ; @touch running; sleep 0.2; rm running
next: ; @sleep 0.05; test ! -e running
top: broken
broken: ; @touch $@; false
terminal: ; @echo [$(if $(MAKE_TERMOUT),out)] [$(if $(MAKE_TERMERR),err)] [$\${MAKE_TERMERR:+exported}]
value: ; @echo $(VALUE)
`;
const converting = converted("js", Makefile);

/** What make or a runner printed, without who said it and where. */
function unsigned({ status, stdout, stderr }) {
  const plain = (text) => text.replace(/^(make|tasks\.js|Makefile:\d+): |(?<=\[)Makefile:\d+: /gm, "");
  return { status, stdout: plain(stdout), stderr: plain(stderr) };
}

test.serial("--trace, -t and -k say what make says", async (t) => {
  const { folder, run: runTasks } = await converting;
  for (const args of [
    ["--trace", "-s"],
    ["--trace", "-nt"],
    ["-k", "top"],
    ["-k", "broken"],
    ["-kn", "top", "none"],
  ]) {
    const made = unsigned(await run([which("make"), ...args], folder));
    const own = unsigned(await runTasks(...args));
    own.stderr = own.stderr.replace(/^'none' is unknown.*\n/m, "");
    t.deepEqual(own, made, args.join(" "));
  }
});

test("under -l, no second job starts while the load is too high", async (t) => {
  const runner = await converting;
  t.is((await runner.run("-j2", "-l", "0", "slow", "next")).status, 0);
});

test("a flag that is misspelt is an error, and one that only make can serve is refused", async (t) => {
  const runner = await converting;
  const answers = {
    "--no-b": [2, "option '--no-b' is ambiguous; possibilities: '--no-builtin-rules' '--no-builtin-variables'"],
    "--lis": [2, "unrecognized option '--lis'"],
    "--silent=yes": [2, "option '--silent' doesn't allow an argument"],
    "-I": [2, "option '-I' requires an argument"],
    "--eval=x: ; true": [3, "is more than data"],
    "--print-data": [3, "unrecognized option '--print-data'"],
    "VALUE=$(sort b a)": [3, "Run `mk2ts upgrade --with includes`"],
  };
  for (const [arg, [status, message]] of Object.entries(answers)) {
    const result = await runner.run("value", arg);
    t.is(result.status, status, arg);
    t.true(result.stderr.includes(message), result.stderr);
  }
  t.is((await run([...RUNNERS.js, "value"], runner.folder, { env: { MAKEFLAGS: "d" } })).status, 3);
});

(which("script") && process.platform === "linux" ? test : test.skip)(
  "MAKE_TERMOUT and MAKE_TERMERR say which streams are terminals",
  async (t) => {
    const runner = await converting;
    const command = `${RUNNERS.js.join(" ")} terminal`;
    const onTerminal = async (line) => (await run(["script", "-qc", line, "/dev/null"], runner.folder)).stdout.trim();
    t.is(await onTerminal(command), "[out] [err] [exported]");
    t.is(await onTerminal(`${command} | cat`), "[] [err] [exported]");
    t.is((await runner.run("terminal")).stdout, "[] [] []\n");
  },
);

test("a long build tells a high exit status from a signal", async (t) => {
  const many = Array.from({ length: 201 }, (_, index) => `unused${index}`).join(" ");
  const runner = await converted(
    "js",
    `all: warm exits killed\nwarm:\n\t@:\n\t@:\n\t@:\nexits: ; @touch $@; exit 137\nkilled: ; @touch $@; kill -9 $$$$\n${many}:\n`,
  );
  const { stderr } = await runner.run("-k");
  t.regex(stderr, /\[exits\] Error 137\n.*\[killed\] Signal 9\n/);
  t.deepEqual([runner.has("exits"), runner.has("killed")], [true, false]);
});
