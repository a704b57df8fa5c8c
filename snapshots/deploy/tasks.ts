#!/usr/bin/env node
// Converted from Makefile by mk2ts, and yours to edit. See `node tasks.ts --help`.
// mk2ts-digest:37c133523af71680 make
/// <reference types="node" />
/// <reference lib="es2023" />
export type {};

const { tasks } = supportCode();

tasks<Variable>(settings, (make) => {
  const { byDefault, lines, plain, rule, set, shell, task } = make;
  const { template, v, words } = make;

  // Where the site goes
  byDefault("HOSTS", "north south");
  byDefault("PREFIX", "/srv/site");
  set("VERSION", shell("cat VERSION"));

  rule(`site-${v.VERSION}.tar`, {
    about: "Pack the site",
    needs: ["VERSION"],
    run: ({ target, inputs }) => lines`tar cf ${target} ${inputs}`,
  });

  function ship(host: string): void {
    plain(host, "names");
    const version = plain(v.VERSION, "names");
    const prefix = plain(v.PREFIX, "command");
    task(`ship-${host}`, {
      needs: [`site-${version}.tar`],
      run: ({ input }) => lines`@echo scp ${input} ${host}:${prefix}`,
    });
    rule("ship", { needs: [`ship-${host}`] });
  }
  template("ship");
  for (const host of words(v.HOSTS)) {
    ship(host);
  }

  task("ship", { about: "Copy it to every host" });
});

/** The names of the variables. A new one goes here too. */
type Variable = "HOSTS" | "PREFIX" | "VERSION";

/** What the converter found out about the makefile. */
function settings() {
  return { makefile: "Makefile" };
}

// ---- Support code: make's behaviour. `mk2ts upgrade` replaces all that follows. ----
// mk2ts-support: format 2, parts: templates, digest: f11d8d52da6155c8
function supportCode() {
  const {
    Array,
    Atomics,
    BigInt,
    Boolean,
    Buffer,
    Date,
    Error,
    Int32Array,
    JSON,
    Map,
    Math,
    Number,
    Object,
    Promise,
    Proxy,
    RangeError,
    ReferenceError,
    Reflect,
    RegExp,
    Set,
    SharedArrayBuffer,
    String,
    clearTimeout,
    decodeURIComponent,
    parseFloat,
    process,
    queueMicrotask,
    setImmediate,
    setTimeout,
    structuredClone,
  } = globalThis;

  // -- text/globs --

  const CHARACTER_CLASSES = new Map([
    ["alnum", "a-zA-Z0-9"],
    ["alpha", "a-zA-Z"],
    ["digit", "0-9"],
    ["lower", "a-z"],
    ["upper", "A-Z"],
  ]);

  function bracketsAsRegExp(brackets: string): string {
    const [, not, members = ""] = /^\[([!^]?)(.*)\]$/s.exec(brackets) ?? [];
    const ranges = members
      .replace(
        /\[:(\w+):\]|[\]\\]/g,
        (mark, kind) => CHARACTER_CLASSES.get(kind) ?? `\\${mark}`,
      )
      .replace(/(.)-(.)/g, (span, from, to) => (from > to ? "" : span));
    return not ? `[^${ranges}]` : `[${ranges}]`;
  }

  function globPiece(piece: string): string {
    if (piece === "*") return ".*";
    if (piece === "?") return ".";
    return /^\[./s.test(piece)
      ? bracketsAsRegExp(piece)
      : piece.slice(-1).replace(/\W/, "\\$&");
  }

  /** What a pattern of file names matches. A hidden file needs its dot written. */
  function globPattern(pattern: string): RegExp {
    const start = pattern.startsWith(".") ? "^" : "^(?!\\.)";
    const pieces = pattern.replace(
      /\[[!^]?[^](?:\[?:\w+:\]|[^\]])*\]|\\?[^]/g,
      globPiece,
    );
    return new RegExp(`${start}${pieces}$`, "s");
  }

  // -- text/words --

  /** The text before and after a `%`; one piece if there is none. */
  type Stencil = [before: string, after?: string | undefined];

  function words(text: string): string[] {
    return text.match(/[^ \t-\r]+/g) ?? [];
  }

  function unique(list: string[]): string[] {
    const isShortAndUnique =
      list.length < 8 && list.every((one, i) => list.indexOf(one) === i);
    return isShortAndUnique ? list : [...new Set(list)];
  }

  function trimStart(text: string): string {
    return text.replace(/^[ \t-\r]+/, "");
  }

  function trimEnd(text: string): string {
    return text.replace(/(?<![ \t-\r])[ \t-\r]+$/, "");
  }

  function trim(text: string): string {
    return trimEnd(trimStart(text));
  }

  /** Splits a pattern at its first `%` that no backslash hides. */
  function splitPattern(pattern: string): Stencil {
    const at = pattern.indexOf("%");
    if (at < 0) return [pattern];
    const head = pattern.slice(0, at);
    const tail = pattern.slice(at + 1);
    if (!head.endsWith("\\")) return [head, tail];
    const [, start = "", halved = "", odd] =
      /^(.*?)(\\*)\2(\\?)$/s.exec(head) ?? [];
    if (!odd) return [start + halved, tail];
    const [middle, after] = splitPattern(tail);
    return [`${start}${halved}%${middle}`, after];
  }

  function stemOf([before, after]: Stencil, word: string): string | undefined {
    if (after === undefined) return word === before ? "" : undefined;
    const fits =
      word.length >= before.length + after.length &&
      word.startsWith(before) &&
      word.endsWith(after);
    return fits
      ? word.slice(before.length, word.length - after.length)
      : undefined;
  }

  function withStem(pattern: string, stem: string): string {
    const [before, after] = splitPattern(pattern);
    return after === undefined ? before : before + stem + after;
  }

  /** A file's folder with its closing slash, or nothing. */
  function folderOf(name: string): string {
    return name.slice(0, name.lastIndexOf("/") + 1);
  }

  function withoutDotSlash(name: string): string {
    return name.replace(/^(\.\/+)+(?=[^/])/, "");
  }

  /** A file's ending with its dot, if it has one. */
  function endingOf(name: string): string {
    const dot = name.lastIndexOf(".");
    return dot > name.lastIndexOf("/") ? name.slice(dot) : "";
  }

  // -- host/listing --

  /** A pattern of file names, as it was written and as a test. */
  interface Glob {
    text: string;
    matcher: RegExp;
  }

  function globOf(text: string): Glob {
    return { text, matcher: globPattern(text) };
  }

  /** The entries of a folder, and the questions that a run asks of them. */
  class Listing {
    readonly entries: Set<string>;
    private endings: Set<string> | undefined;

    constructor(entries: string[]) {
      this.entries = new Set(entries);
    }

    has(name: string): boolean {
      return this.entries.has(name);
    }

    matching({ matcher }: Glob): string[] {
      return [...this.entries].filter((entry) => matcher.test(entry));
    }

    /** `ending` starts with its dot. */
    hasEnding(ending: string): boolean {
      this.endings ??= new Set([...this.entries].map(endingOf));
      return this.endings.has(ending);
    }
  }

  // -- host/host --

  type Environment = Record<string, string | undefined>;

  /** An exit status, or the name of the signal that ended a program. */
  type Status = number | string;

  /** A program to start. */
  interface Launch {
    argv: string[];
    folder: string;
    environment: Environment;
    /** What it gets as the descriptors 3 and up. */
    descriptors?: number[];
    /** Its standard input, in place of the runner's own. */
    input?: string;
    /** Its standard output and error, in place of the runner's own. */
    streams?: [number, number] | undefined;
  }

  /** Output that is kept back, to be shown in one piece. */
  interface HeldOutput {
    readonly streams: [number, number];
    print(line: string, stream: 1 | 2): void;
    isEmpty(): boolean;
    /** Shows what has come so far. */
    release(): void;
    close(): void;
  }

  interface Warning {
    /** Who says it, such as `tasks.ts[1]`. */
    speaker: string;
    message: string;
    /** The makefile and line, where those are known. */
    at?: string | undefined;
  }

  /** Work that a fatal signal must not leave half done. */
  interface Interruptible {
    /** Called when the signal comes, and `cleanUp` once the commands have ended. */
    interrupt(signal: NodeJS.Signals): void;
    cleanUp(): void;
  }

  interface Signals {
    /** The fatal signal that has come, if any. */
    readonly received: NodeJS.Signals | undefined;
    /** Holds fatal signals back until `work` has cleaned up. */
    protect(work: Interruptible): void;
    /** Stops if a signal has come, even while no handler could run. */
    stopIfInterrupted(): void;
  }

  /** All that the engine asks of the machine. Paths are absolute, and a call that fails throws the system's error. */
  interface Host {
    readonly signals: Signals;
    stat(path: string): import("node:fs").Stats | undefined;
    isLink(path: string): boolean;
    /** To make, a folder that it cannot read is empty. */
    list(folder: string): Listing;
    realpath(path: string): string;
    read(path: string): Buffer;
    write(path: string, bytes: Buffer, how: { append: boolean }): void;
    remove(path: string): void;
    /** Runs a program to its end, for its standard output. */
    capture(launch: Launch): { status: number; output: Buffer };
    start(launch: Launch): Promise<Status>;
    print(line: string, stream: 1 | 2): void;
    /** The name of the terminal that a stream goes to, if it goes to one. */
    terminalOf(stream: 1 | 2): string | undefined;
    loadAverage(): number;
    holdOutput(): HeldOutput;
    warn(warning: Warning): void;
  }

  // -- text/bytes --

  /** A byte that is not UTF-8 is held in a string as U+DC00 plus its value. */
  const RAW_BYTE = /[\udc80-\udcff]/u;

  const UTF8_SEQUENCE =
    /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

  function decode(bytes: Buffer): string {
    const text = bytes.toString();
    if (!text.includes("\ufffd")) return text;
    return bytes.toString("latin1").replace(UTF8_SEQUENCE, (sequence) => {
      const raw = Buffer.from(sequence, "latin1");
      const isValid = Buffer.from(raw.toString()).equals(raw);
      return isValid
        ? raw.toString()
        : String.fromCharCode(...[...raw].map((byte) => 0xdc00 + byte));
    });
  }

  function encode(text: string): Buffer {
    if (!RAW_BYTE.test(text)) return Buffer.from(text);
    const pieces = text.split(/([\udc80-\udcff])/u);
    return Buffer.concat(
      pieces.map((piece, i) =>
        i % 2 ? Buffer.of(piece.charCodeAt(0) & 0xff) : Buffer.from(piece),
      ),
    );
  }

  function onDisk(name: string): string | Buffer {
    return RAW_BYTE.test(name) ? encode(name) : name;
  }

  // -- text/shell-words --

  const SHELL_WORDS =
    /^(\w*=|([.:]|alias|[bf]g|break|case|cd|command|continue|eval|exec|exit|export|fc|for|getopts|hash|if|jobs|log(in|out)|read(only)?|return|set|shift|test|times|trap|type|ulimit|umask|unalias|unset|wait|while)$)/;

  /** Whether a command that starts with this word needs a shell, in make's eyes. */
  function isShellWord(word: string): boolean {
    return SHELL_WORDS.test(word);
  }

  /** The words of a command that needs no shell. make starts these itself, so `echo` is not the shell's. */
  function simpleWords(command: string): string[] | undefined {
    const unquoted = command.replace(/\\[^]|'[^']*'/g, "_");
    if (/[#;"*?[\]&|<>(){}$`^~!'\n]|^\s*\S*=/.test(unquoted)) return undefined;
    const written =
      command.match(/(?!\\\n|\n)(?:\\[^]?|'[^']*'|[^ \t\\'])+/g) ?? [];
    const argv = written.map((word) =>
      word.replace(/\\\n|\\([^]?)|'([^']*)'/g, "$1$2"),
    );
    return isShellWord(argv[0] ?? ":") ? undefined : argv;
  }

  function quoted(word: string): string {
    return `'${word.replaceAll("'", "'\\''")}'`;
  }

  function mayStartMake(
    command: string,
    environment: Record<string, unknown>,
  ): boolean {
    return /\bmake\b/i.test(command) || environment["MAKE"] !== undefined;
  }

  // -- text/stop --

  /** The end of a run, for a fault of the tasks or of their inputs. With no message, all is said already. */
  class Stop extends Error {
    readonly status: number;

    constructor(message: string, status = 2) {
      super(message);
      this.status = status;
    }
  }

  /** The end of a run where going on could differ from make. */
  class Refusal extends Stop {}

  /** The end of a run, for a fault in the owner's code that make could not have had. */
  class Mistake extends Stop {}

  function mistake(message: string, status = 2): never {
    throw new Mistake(message, status);
  }

  function stop(message: string, status = 2): never {
    throw new Stop(message, status);
  }

  function refuse(message: string): never {
    throw new Refusal(message, 3);
  }

  /** Stops at a use of a part of the support code that is not there. */
  function lacksPart(part: string, use: string): never {
    mistake(
      `${use}, and this runner lacks the support code for that. Run \`mk2ts upgrade --with ${part}\``,
      3,
    );
  }

  // -- host/system --

  // An `import` would not run beside every package.json.
  const fs = process.getBuiltinModule("node:fs");
  const paths = process.getBuiltinModule("node:path");

  /** The size of Node's stack can only be set at its start. Systems give a process 8 MB. */
  const WIDE_STACK = "--stack-size=7600";

  /** A run with nothing to do starts no program, and loading this is a good part of its time. */
  function childProcess(): typeof import("node:child_process") {
    return process.getBuiltinModule("node:child_process");
  }

  function os(): typeof import("node:os") {
    return process.getBuiltinModule("node:os");
  }

  function requireFrom(file: string): NodeJS.Require {
    return process.getBuiltinModule("node:module").createRequire(file);
  }

  function codeOf(failure: unknown): string | undefined {
    return (failure as NodeJS.ErrnoException).code;
  }

  /** The system's words for a failed call, as make prints them. */
  function reason(failure: unknown): string {
    const { errno = 0, message, code } = failure as NodeJS.ErrnoException;
    if (code === "EISDIR") return "Is a directory";
    const text =
      process
        .getBuiltinModule("node:util")
        .getSystemErrorMap()
        .get(errno)?.[1] ?? message;
    return text.replace(/^./, (first) => first.toUpperCase());
  }

  /** The result of a question to the system, or nothing if it fails. */
  function orNothing<T>(ask: () => T): T | undefined {
    try {
      return ask();
    } catch {
      return undefined;
    }
  }

  /** Writes all of it, and waits for a slow reader: a Node program among the jobs can leave a pipe that does not. */
  function writeAll(stream: number, bytes: Buffer): void {
    let written = 0;
    while (written < bytes.length) {
      try {
        written += fs.writeSync(stream, bytes, written);
      } catch (problem) {
        if (codeOf(problem) !== "EAGAIN") throw problem;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      }
    }
  }

  // -- host/scratch --

  /** A private folder that goes away with the process. */
  class Scratch {
    private folder = "";
    private readonly beforeUse: () => void;

    constructor(beforeUse: () => void) {
      this.beforeUse = beforeUse;
    }

    path(name: string): string {
      this.folder ||= this.create();
      return paths.join(this.folder, name);
    }

    private create(): string {
      this.beforeUse();
      process.on("exit", () => this.remove());
      return (
        orNothing(() =>
          fs.mkdtempSync(paths.resolve(os().tmpdir(), "mk2ts-")),
        ) ?? fs.mkdtempSync("/tmp/mk2ts-")
      );
    }

    /** A new named pipe. */
    pipe(): string {
      const path = paths.join(fs.mkdtempSync(this.path("pipe-")), "pipe");
      childProcess().execFileSync("mkfifo", [path], { stdio: "ignore" });
      return path;
    }

    remove(): void {
      if (this.folder) fs.rmSync(this.folder, { recursive: true, force: true });
    }
  }

  // -- host/held-output --

  function identityOf(stream: number): string {
    const stats = orNothing(() => fs.fstatSync(stream));
    return [stats?.dev, stats?.ino].join();
  }

  /** An open file that has no name. */
  function openNameless(scratch: Scratch): number {
    const path = scratch.path("output");
    const file = fs.openSync(path, "a+");
    fs.unlinkSync(path);
    return file;
  }

  function takeContent(file: number): Buffer {
    const bytes = Buffer.alloc(fs.fstatSync(file).size);
    fs.readSync(file, bytes, 0, bytes.length, 0);
    fs.ftruncateSync(file);
    return bytes;
  }

  /** Keeps output in files. Where both streams go to one place they share a file, and so keep their order. */
  class OutputFiles implements HeldOutput {
    readonly streams: [number, number];
    private readonly send: (bytes: Buffer, stream: 1 | 2) => void;

    constructor(
      scratch: Scratch,
      send: (bytes: Buffer, stream: 1 | 2) => void,
    ) {
      const output = openNameless(scratch);
      this.streams = [
        output,
        identityOf(1) === identityOf(2) ? output : openNameless(scratch),
      ];
      this.send = send;
    }

    print(line: string, stream: 1 | 2): void {
      fs.writeFileSync(this.streams[stream - 1]!, encode(`${line}\n`));
    }

    isEmpty(): boolean {
      return this.streams.every((file) => fs.fstatSync(file).size === 0);
    }

    release(): void {
      this.send(takeContent(this.streams[0]), 1);
      this.send(takeContent(this.streams[1]), 2);
    }

    close(): void {
      for (const file of new Set(this.streams)) fs.closeSync(file);
    }
  }

  // -- host/signals --

  const FATAL_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

  /** npm passes on the Ctrl-C that the terminal has sent already, so a signal within this time is no second one. */
  const ECHO_MILLISECONDS = 1000;

  /** A command can die of a signal to the whole group a moment before that reaches this process. */
  const LAG_MILLISECONDS = 100;

  /** Node looks for signals once in each turn of its loop, so a whole turn must pass. */
  function signalsHandled(): Promise<void> {
    return new Promise((resume) => setImmediate(() => setImmediate(resume)));
  }

  /**
   * No handler runs while a text is being expanded. So a `cat` in the same process group stands witness: it answers
   * only if no signal from the terminal has killed it. Returns a function that asks it.
   */
  function startWitness(scratch: Scratch): (() => boolean) | undefined {
    const questionPipe = scratch.pipe();
    const answerPipe = scratch.pipe();
    const questions = fs.openSync(questionPipe, "r+");
    const itsEnds = [
      fs.openSync(questionPipe, "r"),
      fs.openSync(answerPipe, "r+"),
    ];
    const answers = fs.openSync(answerPipe, "r");
    const witness = childProcess().spawn(
      "/bin/sh",
      ["-c", "ulimit -c 0; exec cat"],
      { stdio: [...itsEnds, "ignore"] },
    );
    witness.unref();
    for (const end of itsEnds) fs.closeSync(end);
    const isAlive = (): boolean => {
      fs.writeSync(questions, "?");
      return fs.readSync(answers, Buffer.alloc(1)) === 1;
    };
    return isAlive() ? isAlive : undefined;
  }

  /** Ends the process on a fatal signal as make does. The runs of one process share it. */
  class ProcessSignals implements Signals {
    received: NodeJS.Signals | undefined;
    readonly scratch = new Scratch(() => this.catch());
    private receivedAt = 0;
    private areCaught = false;
    private witness: (() => boolean) | undefined;
    private readonly work = new Set<Interruptible>();
    /** The running commands, each with the way to send it SIGTERM. */
    private readonly commands = new Map<Promise<unknown>, () => void>();
    private readonly handler = (signal: NodeJS.Signals): Promise<void> =>
      this.interrupt(signal);

    /** Until there is something to clean up, a signal ends the process by itself, even in the middle of a `$(shell)`. */
    catch(): void {
      if (this.areCaught) return;
      this.areCaught = true;
      for (const signal of FATAL_SIGNALS)
        process.removeAllListeners(signal).on(signal, this.handler);
    }

    /** Acts on the signals that have come, and leaves later ones to end the process. */
    async release(): Promise<void> {
      await signalsHandled();
      if (this.received) await this.interrupt(this.received);
      this.areCaught = false;
      for (const signal of FATAL_SIGNALS) process.off(signal, this.handler);
    }

    protect(work: Interruptible): void {
      this.catch();
      this.work.add(work);
    }

    /** Makes a signal wait for a command that has started. */
    async waitFor(
      command: Promise<Status>,
      terminate: () => void,
    ): Promise<Status> {
      this.commands.set(command, terminate);
      try {
        const status = await command;
        const wasKilled = typeof status === "string";
        if (wasKilled && !this.received)
          await new Promise((resume) => setTimeout(resume, LAG_MILLISECONDS));
        return status;
      } finally {
        this.commands.delete(command);
      }
    }

    stopIfInterrupted(): void {
      // The first process of a container does not die of a signal that it leaves uncaught.
      if (process.pid === 1) this.catch();
      if (this.received) stop("");
      if (!this.areCaught) return;
      this.witness ??=
        orNothing(() => startWitness(this.scratch)) ?? (() => true);
      if (!this.witness()) stop("Interrupted");
    }

    /** Lets the commands end, and dies. A terminal signals them all, so like make it passes on only SIGTERM. */
    async interrupt(signal: NodeJS.Signals): Promise<void> {
      const isFirst = !this.received;
      const isSecond =
        !isFirst &&
        signal !== "SIGPIPE" &&
        Date.now() - this.receivedAt > ECHO_MILLISECONDS;
      if (signal === "SIGTERM" && (isFirst || isSecond))
        for (const terminate of this.commands.values()) terminate();
      if (isSecond) this.dieOf(signal);
      this.received ??= signal;
      if (isFirst) {
        this.receivedAt = Date.now();
        for (const work of this.work) work.interrupt(signal);
      }
      await Promise.allSettled(this.commands.keys());
      // A job takes one turn to learn how its command ended, and says so.
      await signalsHandled();
      await signalsHandled();
      this.dieOf(this.received);
    }

    private dieOf(signal: NodeJS.Signals): never {
      for (const work of this.work) work.cleanUp();
      this.scratch.remove();
      // make leaves no core file either.
      if (signal === "SIGQUIT") process.exit(1);
      // Node ignores SIGPIPE until a listener has come and gone.
      process.on(signal, this.handler).removeAllListeners(signal);
      process.kill(process.pid, signal);
      return process.exit(128 + os().constants.signals[signal]);
    }
  }

  // -- host/node-host --

  function statOf(path: string): import("node:fs").Stats | undefined {
    try {
      return fs.statSync(onDisk(path), { throwIfNoEntry: false });
    } catch {
      return undefined;
    }
  }

  function entriesOf(folder: string): string[] {
    const entries = orNothing(() => fs.readdirSync(onDisk(folder))) ?? [];
    const areAllText = !entries.some((entry) => entry.includes("\ufffd"));
    return areAllText
      ? entries
      : fs.readdirSync(onDisk(folder), "buffer").map(decode);
  }

  /** Node passes only UTF-8 to a child, so a shell rebuilds other bytes from octal escapes. */
  function withRawBytes({ argv, environment }: Launch): string[] {
    const raw = Object.entries(environment).filter(([, value]) =>
      RAW_BYTE.test(value ?? ""),
    );
    if (raw.length === 0 && !argv.some((word) => RAW_BYTE.test(word)))
      return argv;
    const command = [
      "exec",
      "env",
      ...raw.map((entry) => entry.join("=")),
      ...argv,
    ]
      .map(quoted)
      .join(" ");
    const escaped = command.replace(
      /[\\\udc80-\udcff]/gu,
      (byte) => `\\0${(byte.charCodeAt(0) & 0xff).toString(8)}`,
    );
    return ["/bin/sh", "-c", 'eval "$(printf %b "$0")"', escaped];
  }

  /** The machine that Node runs on. */
  class NodeHost implements Host {
    readonly signals: ProcessSignals;
    /** The standard input of `$(shell)`, and the standard output of recipes. */
    protected input: 0 | "ignore" = 0;
    protected output = 1;

    constructor(signals = new ProcessSignals()) {
      this.signals = signals;
    }

    stat(path: string): import("node:fs").Stats | undefined {
      return statOf(path);
    }

    isLink(path: string): boolean {
      return (
        orNothing(() => fs.lstatSync(onDisk(path)).isSymbolicLink()) ?? false
      );
    }

    list(folder: string): Listing {
      return new Listing(entriesOf(folder));
    }

    realpath(path: string): string {
      return decode(fs.realpathSync.native(onDisk(path), "buffer"));
    }

    read(path: string): Buffer {
      return fs.readFileSync(onDisk(path));
    }

    write(path: string, bytes: Buffer, { append }: { append: boolean }): void {
      fs.writeFileSync(onDisk(path), bytes, { flag: append ? "a" : "w" });
    }

    remove(path: string): void {
      fs.rmSync(onDisk(path), { force: true });
    }

    capture(launch: Launch): { status: number; output: Buffer } {
      const [program = "", ...args] = withRawBytes(launch);
      const { error, status, signal, stdout } = childProcess().spawnSync(
        program,
        args,
        {
          cwd: launch.folder,
          env: launch.environment,
          input: launch.input,
          stdio: [
            launch.input === undefined ? this.input : "pipe",
            "pipe",
            launch.streams?.[1] ?? 2,
          ],
          maxBuffer: 1 << 29,
        },
      );
      if (error) throw error;
      return {
        status: status ?? 128 + os().constants.signals[signal ?? "SIGKILL"],
        output: stdout,
      };
    }

    async start(launch: Launch): Promise<Status> {
      const [program = "", ...args] = withRawBytes(launch);
      this.signals.catch();
      const child = childProcess().spawn(program, args, {
        cwd: launch.folder,
        env: launch.environment,
        stdio: [
          0,
          ...(launch.streams ?? [this.output, 2]),
          ...(launch.descriptors ?? []),
        ],
      });
      const end = new Promise<Status>((resolve, reject) => {
        child.on("error", reject);
        child.on("exit", (status, signal) => resolve(status ?? String(signal)));
      });
      return this.signals.waitFor(end, () => child.kill("SIGTERM"));
    }

    print(line: string, stream: 1 | 2): void {
      this.send(encode(`${line}\n`), stream);
    }

    terminalOf(stream: 1 | 2): string | undefined {
      if (!orNothing(() => fs.fstatSync(stream).isCharacterDevice()))
        return undefined;
      const name =
        orNothing(() => fs.readlinkSync(`/proc/self/fd/${stream}`)) ?? "true";
      // Loading node:tty takes longer than these tests.
      return name !== "/dev/null" &&
        process.getBuiltinModule("node:tty").isatty(stream)
        ? name
        : undefined;
    }

    loadAverage(): number {
      return os().loadavg()[0] ?? 0;
    }

    holdOutput(): HeldOutput {
      return new OutputFiles(this.signals.scratch, (bytes, stream) =>
        this.send(bytes, stream === 1 ? this.output : 2),
      );
    }

    private send(bytes: Buffer, stream: number): void {
      try {
        writeAll(stream, bytes);
      } catch (problem) {
        const code = codeOf(problem);
        if (code === "EPIPE" || code === "ECONNRESET")
          void this.signals.interrupt("SIGPIPE");
        else if (stream === 1 && code !== "EIO") stop("write error: stdout");
      }
    }

    warn({ speaker, message }: Warning): void {
      this.print(`${speaker}: ${message}`, 2);
    }
  }

  // -- text/flag-names --

  // How flags are spelt. The first spelling of each is the one that MAKEFLAGS has.

  /** make's flags without a value that a sub-make inherits, in the order of MAKEFLAGS. */
  const INHERITED_SWITCHES = {
    alwaysMake: ["-B", "--always-make"],
    environmentOverrides: ["-e", "--environment-overrides"],
    ignoreErrors: ["-i", "--ignore-errors"],
    keepGoing: ["-k", "--keep-going"],
    dryRun: ["-n", "--just-print", "--dry-run", "--recon"],
    question: ["-q", "--question"],
    noBuiltInRules: ["-r", "--no-builtin-rules"],
    noBuiltInVariables: ["-R", "--no-builtin-variables"],
    silent: ["-s", "--silent", "--quiet"],
    touch: ["-t", "--touch"],
    printDirectory: ["-w", "--print-directory"],
    trace: ["--trace"],
    noPrintDirectory: ["--no-print-directory"],
    warnUndefined: ["--warn-undefined-variables"],
  };

  /** make's flags that may repeat, each time with a value. */
  const LIST_FLAGS = {
    directories: ["-C", "--directory"],
    makefiles: ["-f", "--file", "--makefile"],
    newFiles: ["-W", "--what-if", "--new-file", "--assume-new"],
    oldFiles: ["-o", "--old-file", "--assume-old"],
    includeDirs: ["-I", "--include-dir"],
    evals: ["-E", "--eval"],
  };

  const MAKES_FLAGS = {
    ...INHERITED_SWITCHES,
    ...LIST_FLAGS,
    jobs: ["-j", "--jobs"],
    load: ["-l", "--load-average", "--max-load"],
    outputSync: ["-O", "--output-sync"],
    jobServer: ["--jobserver-auth", "--jobserver-fds"],
    noKeepGoing: ["-S", "--no-keep-going", "--stop"],
    noSilent: ["--no-silent"],
    help: ["-h", "--help"],
    version: ["-v", "--version"],
    ignored: ["-b", "-m"],
    debug: ["-d", "--debug"],
    database: ["-p", "--print-data-base"],
    linkTimes: ["-L", "--check-symlink-times"],
  };

  /** A runner's own flags, which are typed in full. */
  const RUNNERS_FLAGS = {
    list: ["--list"],
    json: ["--json"],
    why: ["--why"],
    time: ["--time"],
    graph: ["--graph"],
    watch: ["--watch"],
    /** This is one round of --watch. */
    watched: ["--watched"],
    asMake: ["--as-make"],
    completion: ["--completion"],
    explained: ["--explain"],
  };

  type FlagName = keyof typeof MAKES_FLAGS | keyof typeof RUNNERS_FLAGS;

  function flagsWith(
    table: Record<string, string[]>,
    fits: (spelling: string) => boolean,
  ): FlagName[] {
    return Object.keys(table).filter((name) =>
      table[name]?.some(fits),
    ) as FlagName[];
  }

  /** The flag that a spelling stands for. One of make's long flags may be cut short. */
  function flagNamed(
    written: string,
    { inherited }: { inherited: boolean },
  ): FlagName | undefined {
    const known = inherited
      ? MAKES_FLAGS
      : { ...MAKES_FLAGS, ...RUNNERS_FLAGS };
    const [exact] = flagsWith(known, (spelling) => spelling === written);
    if (exact || !written.startsWith("--")) return exact;
    const startsSo = (spelling: string): boolean =>
      spelling.startsWith(written);
    const fitting = flagsWith(MAKES_FLAGS, startsSo);
    if (fitting.length < 2) return fitting[0];
    const possibilities = Object.values(MAKES_FLAGS).flat().filter(startsSo);
    return inherited
      ? undefined
      : stop(
          `option '${written}' is ambiguous; possibilities: '${possibilities.join("' '")}'`,
        );
  }

  // -- text/options --

  type InheritedSwitch = keyof typeof INHERITED_SWITCHES;
  type ListFlag = keyof typeof LIST_FLAGS;
  type Switch =
    | InheritedSwitch
    | "help"
    | "version"
    | "database"
    | "list"
    | "json"
    | "why"
    | "time"
    | "graph"
    | "watch"
    | "watched"
    | "asMake";

  /** What a command line and MAKEFLAGS ask for. */
  interface Options
    extends Partial<Record<Switch, boolean>>, Record<ListFlag, string[]> {
    goals: string[];
    assignments: string[];
    jobs: number;
    /** There was a -j, which MAKEFLAGS passes on even if it is -j1. */
    namesJobs?: boolean;
    /** The -j was typed, and not inherited. */
    hasOwnJobs?: boolean;
    /** The load of the machine from which no second job starts. */
    load?: number | undefined;
    outputSync?: string;
    completion?: string;
    explained?: string[];
  }

  /** A flag as it was written. */
  interface GivenFlag {
    spelling: string;
    /** What follows its letter, or its `=`. */
    attached: string | undefined;
    /** The arguments after it, from which it may take its value. */
    rest: string[];
    inherited: boolean;
  }

  /** A name has no blank and no colon outside its references. With one, the word is a goal. */
  const ARGUMENT_ASSIGNMENT =
    /^\s*((?:\$\([^)]*\)|\$\{[^}]*\}|[^\s:=])*?)\s*(::?=|[+?!]?=)[ \t]*(.*)$/s;

  function noOptions(): Options {
    const lists = {
      directories: [],
      makefiles: [],
      newFiles: [],
      oldFiles: [],
      includeDirs: [],
      evals: [],
    };
    return { ...lists, goals: [], assignments: [], jobs: 1 };
  }

  function requiredValue({
    spelling,
    attached,
    rest,
    inherited,
  }: GivenFlag): string {
    const value = attached ?? rest.shift() ?? "";
    return value || inherited
      ? value
      : stop(`option '${spelling}' requires an argument`);
  }

  /** The next argument is the flag's only if it looks like a number. */
  function optionalNumber(
    { attached, rest }: GivenFlag,
    shape: RegExp,
  ): string | undefined {
    return attached ?? (shape.test(rest[0] ?? "") ? rest.shift() : undefined);
  }

  function readJobs(options: Options, flag: GivenFlag): void {
    const count = optionalNumber(flag, /^\d+$/);
    if (count !== undefined && !/^0*[1-9]\d*$/.test(count)) {
      if (flag.inherited) return;
      stop("-j requires a positive integer argument");
    }
    options.jobs = Number(count ?? Infinity);
    options.namesJobs = true;
    options.hasOwnJobs ||= !flag.inherited;
  }

  function readLoad(flag: GivenFlag): number | undefined {
    const written = optionalNumber(flag, /^[\d.]/);
    const load = written === undefined ? -1 : parseFloat(written) || 0;
    return load < 0 ? undefined : load;
  }

  function readOutputSync(type = "target"): string {
    return /^(none|line|target|recurse)$/.test(type)
      ? type
      : stop(`unknown output-sync type '${type}'`);
  }

  function addToList(options: Options, name: ListFlag, flag: GivenFlag): void {
    const value = requiredValue(flag);
    const counts =
      !flag.inherited || name === "includeDirs" || name === "evals";
    if (value && counts) options[name].push(value);
  }

  /** Returns false for a flag that takes no value. */
  function readValueFlag(
    options: Options,
    name: FlagName,
    flag: GivenFlag,
  ): boolean {
    if (name in LIST_FLAGS) addToList(options, name as ListFlag, flag);
    else if (name === "jobs") readJobs(options, flag);
    else if (name === "load") options.load = readLoad(flag);
    else if (name === "outputSync")
      options.outputSync = readOutputSync(flag.attached);
    else if (name === "completion") options.completion = requiredValue(flag);
    else if (name === "explained")
      options.explained = [...(options.explained ?? []), requiredValue(flag)];
    else return name === "jobServer";
    return true;
  }

  function readSwitch(
    options: Options,
    name: FlagName,
    { spelling, attached, inherited }: GivenFlag,
  ): void {
    const isLong = spelling.startsWith("--");
    if (name === "debug" && isLong && /^n[a-z]*$/i.test(attached ?? "")) return;
    // A command's own `make -p` is left to the real make.
    const asksForDatabase =
      name === "database" && (inherited || !options.asMake);
    if (name === "debug" || name === "linkTimes" || asksForDatabase)
      refuse(`unrecognized option '${spelling}'`);
    if (isLong && attached !== undefined) {
      if (!inherited) stop(`option '${spelling}' doesn't allow an argument`);
    } else if (name === "noKeepGoing") options.keepGoing = false;
    else if (name === "noSilent") options.silent = false;
    else if (name in INHERITED_SWITCHES || (!inherited && name !== "ignored"))
      options[name as Switch] = true;
  }

  /** Reads one flag, and takes from `rest` what belongs to it. Of inherited flags, only the known ones count. */
  function readFlag(
    options: Options,
    arg: string,
    rest: string[],
    inherited: boolean,
  ): void {
    const isLong = arg.startsWith("--");
    const [, spelling = "", attached] =
      (isLong ? /^([^=]*)(?:=(.*))?$/s : /^(..)(.+)?$/s).exec(arg) ?? [];
    const flag = { spelling, attached, rest, inherited };
    const name = flagNamed(spelling, { inherited });
    if (!name && !inherited) stop(`unrecognized option '${arg}'`);
    if (name && readValueFlag(options, name, flag)) return;
    if (name) readSwitch(options, name, flag);
    if (!isLong && attached) rest.unshift(`-${attached}`);
  }

  /** Takes words as goals and assignments. */
  function readWords(
    options: Options,
    args: string[],
    { inherited = false } = {},
  ): void {
    for (const arg of args) {
      if (arg.includes("=") && ARGUMENT_ASSIGNMENT.test(arg))
        options.assignments.push(arg);
      else if (!inherited && arg !== "-")
        options.goals.push(withoutDotSlash(arg));
    }
  }

  /** Reads up to a `--`, and returns the words after that. */
  function readUpToDashes(
    options: Options,
    args: string[],
    { inherited = false } = {},
  ): string[] {
    const rest = [...args];
    for (
      let arg = rest.shift();
      arg !== undefined && arg !== "--";
      arg = rest.shift()
    ) {
      if (/^-./s.test(arg)) readFlag(options, arg, rest, inherited);
      else readWords(options, [arg], { inherited });
    }
    if (options.noBuiltInVariables && !inherited) options.noBuiltInRules = true;
    return rest;
  }

  function readArguments(
    options: Options,
    args: string[],
    { inherited = false } = {},
  ): void {
    readWords(options, readUpToDashes(options, args, { inherited }), {
      inherited,
    });
  }

  function readMakeflags(options: Options, text = ""): void {
    const withDash = text.replace(/^\s*(?=[A-Za-z][^\s=]*(\s|$))/, "-");
    const written = withDash.match(/(?:\\.|\S)+/gs) ?? [];
    const args = written.map((arg) => arg.replace(/\\(.)|\$(\$)/gs, "$1$2"));
    readArguments(options, args, { inherited: true });
  }

  /** The flags without a value that a sub-make inherits. */
  function inheritedFlags(options: Options): string[] {
    const given = Object.entries(INHERITED_SWITCHES).filter(
      ([name]) => options[name as InheritedSwitch],
    );
    return given.map(([, [spelling = ""]]) => spelling);
  }

  /** Whether recipes are only printed, touched or asked about. */
  function pretends(options: Options): boolean {
    return !!(options.dryRun || options.touch || options.question);
  }

  /** Whether standard output is for an answer alone, which a program may read. */
  function onlyAnswers(options: Options): boolean {
    return !!(
      options.json ||
      options.completion ||
      options.graph ||
      options.explained
    );
  }

  /** With one job at a time, -O changes nothing. */
  function holdsOutput({ outputSync = "none", jobs }: Options): boolean {
    return outputSync !== "none" && jobs > 1;
  }

  /** Whether "Entering directory" stands around each piece of output, and not around the run. */
  function namesFolderEachTime(options: Options): boolean {
    return holdsOutput(options) && options.outputSync !== "recurse";
  }

  // -- host/run --

  interface Start {
    host: Host;
    /** What messages start with. */
    name: string;
    /** An absolute path without links. */
    folder: string;
    environment: Environment;
    options: Options;
  }

  /** What one run of make was started with, and its voice. */
  class Run {
    readonly host: Host;
    readonly folder: string;
    readonly environment: Environment;
    readonly options: Options;
    /** How many makes are above it. */
    readonly level: number;
    /** Where its output goes for now, under -O. */
    held: HeldOutput | undefined;
    private readonly speaker: string;

    constructor({ host, name, folder, environment, options }: Start) {
      this.host = host;
      this.folder = folder;
      this.environment = environment;
      this.options = options;
      const givenLevel = options.assignments.findLast((assignment) =>
        assignment.startsWith("MAKELEVEL="),
      );
      this.level =
        Number(
          givenLevel?.slice("MAKELEVEL=".length) ?? environment["MAKELEVEL"],
        ) || 0;
      this.speaker = this.level ? `${name}[${this.level}]` : name;
    }

    print(line: string): void {
      (this.held ?? this.host).print(line, onlyAnswers(this.options) ? 2 : 1);
    }

    printError(line: string): void {
      (this.held ?? this.host).print(line, 2);
    }

    /** Runs `work`, and puts what that prints into `held`. */
    into<T>(held: HeldOutput | undefined, work: () => T): T {
      const outer = this.held;
      this.held = held;
      try {
        return work();
      } finally {
        this.held = outer;
      }
    }

    /** A message of make's own, on standard output. */
    tell(message: string): void {
      this.print(`${this.speaker}: ${message}`);
    }

    tellFolder(verb: "Entering" | "Leaving"): void {
      this.tell(`${verb} directory '${this.folder}'`);
    }

    complain(message: string): void {
      this.printError(`${this.speaker}: ${message}`);
    }

    /** A complaint about the makefile itself. */
    warn(message: string, at?: string): void {
      if (this.held) this.complain(message);
      else this.host.warn({ speaker: this.speaker, message, at });
    }

    /** Says why a program did not start, and gives the status for that. */
    cannotStart({ argv }: Launch, failure: unknown): number {
      this.complain(`${argv[0]}: ${reason(failure)}`);
      return 127;
    }

    execute(launch: Launch): Promise<Status> {
      return this.host
        .start(launch)
        .catch((failure) => this.cannotStart(launch, failure));
    }
  }

  // -- text/completion --

  // The scripts that --completion prints. Each asks the runner that is being typed for its words, and hands an
  // interpreter's other arguments to the completion that was there before. Several runners share the functions.

  const BASH_COMPLETION = `_mk2ts_complete() {
  local line=\${COMP_LINE:0:COMP_POINT} file=$1 interpreter= name about
  local word=\${line##*[^\\\\] }
  if [[ $_mk2ts_runners != */"\${1##*/}"/* ]]; then
    interpreter=$1 file=\${COMP_WORDS[1]}
    [[ $COMP_CWORD -gt 1 && $_mk2ts_runners == */"\${file##*/}"/* ]] || { _mk2ts_delegate "$@"; return; }
  fi
  COMPREPLY=()
  compopt -o default +o filenames +o nospace 2>/dev/null
  [[ $3 != -[CfW] && $word != *=* ]] || return 0
  [[ $file != '~/'* ]] || file=$HOME/\${file#??}
  while IFS=$'\\t' read -r name about; do
    printf -v name %q "$name"
    [[ $name == "$word"* && ($name != -* || $word == -*) ]] && COMPREPLY+=("\${name#"\${word%"$2"}"}")
  done < <($interpreter "$file" --completion words 2>/dev/null </dev/null)
  # Bash 3 has no compopt, but adds no space while there are two answers.
  [[ \${#COMPREPLY[@]}:\${COMPREPLY-} != 1:*= ]] || compopt -o nospace 2>/dev/null || COMPREPLY+=("$COMPREPLY ")
}
_mk2ts_delegate() {
  local before=_mk2ts_before_\${1##*/} loader
  [[ -z \${!before-} ]] || { "\${!before}" "$@"; return; }
  loader=$(complete -p -D 2>/dev/null) && [[ $loader =~ -F\\ ([^ ]+) ]] || return 0
  "\${BASH_REMATCH[1]}" "\${1##*/}" "$2" "$3"
  [[ $? == 124 ]] && _mk2ts_wrap "\${1##*/}" && return 124
}
_mk2ts_wrap() {
  local spec=$(complete -p "$1" 2>/dev/null) before=:
  [[ $spec != *_mk2ts_complete* ]] || return 0
  [[ ! $spec =~ -F\\ ([^ ]+) ]] || before=\${BASH_REMATCH[1]}
  printf -v "_mk2ts_before_$1" %s "\${spec:+$before}"
  spec=\${spec:-complete -o bashdefault -o default $1}
  eval "\${spec% *} -F _mk2ts_complete $1"
}
_mk2ts_add() {
  _mk2ts_runners=\${_mk2ts_runners-}/$2/
  complete -o default -F _mk2ts_complete -- "$2"
  _mk2ts_wrap "$1"
}
`;

  const ZSH_COMPLETION = `(( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i }
typeset -gA _mk2ts_runners _mk2ts_before
_mk2ts_complete() {
  local file=\${(Q)words[1]} interpreter line entry
  local -a tasks variables
  if [[ -z $_mk2ts_runners[$file:t] ]]; then
    interpreter=$file file=\${(Q)words[2]}
    if [[ $CURRENT -le 2 || -z $_mk2ts_runners[$file:t] ]]; then
      eval "\${_mk2ts_before[$interpreter:t]:-_default}"
      return
    fi
  fi
  if [[ $words[CURRENT-1] == -[CfW] ]] || compset -P 1 '*='; then _files; return; fi
  for line in \${(f)"$($interpreter \${file/#\\~\\//$HOME/} --completion words 2>/dev/null </dev/null)"}; do
    [[ $line != -* || $PREFIX == -* ]] || continue
    entry=\${\${\${line%%$'\\t'*}//\\\\/\\\\\\\\}//:/\\\\:}
    line=\${line#*$'\\t'}
    if [[ $entry == *= ]]; then variables+=("$entry\${line:+:$line}"); else tasks+=("$entry\${line:+:$line}"); fi
  done
  _describe task tasks -- variables -S '' || _files
}
_mk2ts_add() {
  [[ $_comps[$1] == _mk2ts_complete ]] || _mk2ts_before[$1]=$_comps[$1]
  _mk2ts_runners[$2]=1
  _comps[$1]=_mk2ts_complete _comps[$2]=_mk2ts_complete
}
`;

  const FISH_COMPLETION = `function _mk2ts_runner
  set -l words (commandline -opc)
  string match -qr -- '^-[CfW]$' $words[-1]; and return 1
  string match -q -- '*=*' (commandline -ct); and return 1
  for count in 1 2
    contains -- (string replace -r -- '.*/' '' "$words[$count]") $_mk2ts_runners; or continue
    string replace -r -- '^~/' $HOME/ $words[1..$count]
    return 0
  end
  return 1
end
function _mk2ts_complete
  set -l runner (_mk2ts_runner)
  set -l wanted '^[^-].*'
  string match -q -- '-*' (commandline -ct); and set wanted '^-.*'
  $runner --completion words 2>/dev/null </dev/null | string match -r -- $wanted
end
function _mk2ts_add
  for name in $argv
    contains -- $name $_mk2ts_commands; and continue
    set -ga _mk2ts_commands $name
    complete -c $name -f -n '_mk2ts_runner >/dev/null' -a '(_mk2ts_complete)'
  end
  set -ga _mk2ts_runners $argv[2]
end
`;

  /** `runner` is a file's name, such as tasks.ts, and `interpreter` is node or sh. */
  function completionScript(
    shell: "bash" | "zsh" | "fish",
    { runner, interpreter }: { runner: string; interpreter: string },
  ): string {
    const functions = {
      bash: BASH_COMPLETION,
      zsh: ZSH_COMPLETION,
      fish: FISH_COMPLETION,
    };
    // fish reads a backslash between single quotes too.
    const quoted = runner.replace(/['\\]/g, "'\\$&'");
    return `${functions[shell]}_mk2ts_add ${interpreter} '${quoted}'\n`;
  }

  // -- command-line/flags --

  /** What `--help` and completion say of each flag. */
  const FLAGS = [
    { flag: "--list", about: "show tasks and variables" },
    { flag: "--json", about: "show them as JSON" },
    {
      flag: "--completion",
      value: "bash|zsh|fish",
      about: "print a script that completes tasks, variables and flags",
    },
    { flag: "--why", about: "say why each target is made" },
    { flag: "--time", about: "end with each task's time" },
    { flag: "--watch", about: "run again when a source changes" },
    { flag: "--graph", about: "draw what the goals need, for Mermaid" },
    {
      flag: "--explain",
      value: "NAME",
      about: "say where a variable or a target comes from",
    },
    { flag: "--help", about: "show the flags" },
    { flag: "-j", value: "[N]", about: "run N jobs at once" },
    { flag: "-O", about: "keep each job's output together" },
    { flag: "-n", about: "only print commands" },
    { flag: "-s", about: "print no commands" },
    { flag: "-k", about: "keep going" },
    { flag: "-i", about: "ignore failures" },
    { flag: "-B", about: "make all" },
    { flag: "-t", about: "only touch" },
    { flag: "-q", about: "only ask" },
    { flag: "-w", about: "print the folder" },
    { flag: "-C", value: "DIR", about: "use the runner of another folder" },
    { flag: "-f", value: "FILE", about: "use the runner of another makefile" },
    {
      flag: "-o",
      value: "FILE",
      about: "take a file for old, and do not make it",
    },
    { flag: "-W", value: "FILE", about: "take a file for new" },
    { flag: "-I", value: "DIR", about: "look there for included files" },
    {
      flag: "--eval",
      value: "TEXT",
      about: "read assignments or prerequisites first",
    },
    { flag: "--trace", about: "print each command, and why it runs" },
  ];

  function usage(name: string): string {
    const lines = FLAGS.map(
      ({ flag, value = "", about }) =>
        `  ${`${flag} ${value}`.padEnd(28)}${about}`,
    );
    return [
      `Usage: node ${name} [FLAG...] [NAME=value...] [GOAL...] [-- ARGUMENT...]`,
      ...lines,
    ].join("\n");
  }

  // -- host/stand-ins --

  /** How to find the makefiles that other runners stand for. Paths are absolute. */
  interface OtherRunners {
    /** The names that makefiles could have had, going by the runners among the entries of their folder. */
    namesBehind(entries: string[]): string[];
    runnerOf(makefile: string): string | undefined;
  }

  const NAME_OF_MAKEFILE = /(akefile[^/]*|\.mk|\.mak|\.make)$/;

  /** Files that count even when they are deleted, each with the file whose time it takes. */
  class StandIns {
    others: OtherRunners | undefined;
    /** Where those that were links led, by full path. */
    readonly realPlaces = new Map<string, string>();
    private readonly byPath = new Map<string, string>();
    private readonly names = new Set<string>();
    /** For each folder, those files and the folders that lead to them. */
    private readonly entries = new Map<string, string[]>();
    private readonly resolve: (name: string) => string;

    constructor(resolve: (name: string) => string) {
      this.resolve = resolve;
    }

    add(name: string, standIn: string): void {
      const file = this.resolve(name);
      this.byPath.set(file, standIn);
      this.names.add(paths.basename(file));
      for (let path = file; path !== "/"; path = paths.dirname(path)) {
        const entries = this.entries.get(paths.dirname(path));
        if (entries) {
          entries.push(paths.basename(path));
          break;
        }
        this.entries.set(paths.dirname(path), [paths.basename(path)]);
      }
    }

    of(name: string): string | undefined {
      const entry = name.slice(name.lastIndexOf("/") + 1);
      const own = this.names.has(entry)
        ? this.byPath.get(this.resolve(name))
        : undefined;
      return (
        own ??
        (NAME_OF_MAKEFILE.test(entry)
          ? this.others?.runnerOf(this.resolve(name))
          : undefined)
      );
    }

    entriesIn(folder: string): string[] {
      return this.entries.get(this.resolve(folder)) ?? [];
    }

    /** git removes a folder with its last file. */
    holdsOne(folder: string): boolean {
      return this.entries.has(this.resolve(folder));
    }
  }

  // -- command-line/owner-files --

  // The files that make up a runner, and what their text shows without running it.

  interface OwnerFile {
    path: string;
    /** Its text, without support code. */
    code: string;
    /** A "module" holds what several makefiles included. "other" is the rest of what an owner loads. */
    kind: "runner" | "module" | "runtime" | "other";
    hasSupportCode: boolean;
  }

  const SUPPORT_MARK = /^\/\/ (-{4} Support code|mk2ts-support:)/m;
  const MARK_LINE = "\n// mk2ts-support:";
  const RELATIVE_LOAD =
    /(?:\b(?:from|import)|\b(?:import|require)\(|\)\()\s*["'](\.\.?\/[^"'\n]+)["']/g;
  const TYPE_IMPORT = /^import type (\{[^}]*\}|\w+) from .*$/gm;

  /** A statement that takes names from a file, in the three ways in which mk2ts writes that. */
  const PLAIN_LOAD =
    /^(?:import|const) \{[^}]*\}(?:: \w+)?\s+(?:from|=\s+(?:module\s*\.require|process\s*\.getBuiltinModule\([^)]*\)\s*\.createRequire\([^)]*\))\()\s*["'](\.\.?\/[^"'\n]+)["']/gm;

  const USE_OF_PROCESS =
    /\b(process|console|global(This)?)\b|\b(require|import)\(|^(import|(export )?(const|let|var))\b/m;

  function kindOfFile(
    code: string,
    hasSupportCode: boolean,
  ): OwnerFile["kind"] {
    if (code.startsWith("#!") || /\btasks(<\w+>)?\(\s*settings\b/.test(code))
      return "runner";
    if (/^\/\/ mk2ts-digest:/m.test(code)) return "module";
    return hasSupportCode ? "runtime" : "other";
  }

  /** One that cannot be read is empty. */
  function readOwnerFile(path: string): OwnerFile {
    const bytes = orNothing(() => fs.readFileSync(path)) ?? Buffer.of();
    // Each sub-make asks about the runtime, and decoding all of that would be felt.
    const mark = bytes.indexOf(MARK_LINE);
    const text = bytes.toString(
      "utf8",
      0,
      mark < 0 ? undefined : mark + MARK_LINE.length,
    );
    const end = text.search(SUPPORT_MARK);
    const hasSupportCode = end >= 0;
    const code = hasSupportCode ? text.slice(0, end) : text;
    return {
      path,
      code,
      kind: kindOfFile(code, hasSupportCode),
      hasSupportCode,
    };
  }

  /** The name may lack its ending, and in an `import` it is a URL. */
  function fileLoadedAs(name: string, { path }: OwnerFile): string {
    const written = paths.resolve(path, "..", name);
    const plain =
      /\.\w+$/.test(name) && orNothing(() => fs.realpathSync.native(written));
    if (plain) return plain;
    const { resolve } = requireFrom(path);
    const found =
      orNothing(() => resolve(name)) ??
      orNothing(() => resolve(decodeURIComponent(name)));
    return found ?? written;
  }

  /** A runner, and all that it loads by a relative name, directly or not. `runtimes` spares reading those again. */
  function ownerFiles(
    script: string,
    runtimes = new Map<string, OwnerFile>(),
  ): OwnerFile[] {
    const found = new Map([[script, readOwnerFile(script)]]);
    for (const file of found.values()) {
      for (const [, name = ""] of file.code
        .replace(TYPE_IMPORT, "")
        .matchAll(RELATIVE_LOAD)) {
        const path = fileLoadedAs(name, file);
        if (found.has(path) || !/\.([cm]?[jt]s|json)$/.test(path)) continue;
        const loaded = runtimes.get(path) ?? readOwnerFile(path);
        if (loaded.kind === "runtime") runtimes.set(path, loaded);
        found.set(path, loaded);
      }
    }
    return [...found.values()];
  }

  function codeMatches(files: OwnerFile[], pattern: RegExp): boolean {
    return files.some(({ code }) => pattern.test(code));
  }

  /** It errs towards no, so that the text of a converted recipe does not count. */
  function showsAction(files: OwnerFile[]): boolean {
    return codeMatches(
      files,
      /\basync action\(|^\s*action(\((\{|\) \{)|: (async\b|\(.*\) =>))/m,
    );
  }

  function mayHaveAction(files: OwnerFile[]): boolean {
    return codeMatches(files, /\baction["']?\s*[(:,}]/);
  }

  /** Whether the code may use the process, or keep state in it, and so needs one of its own in the right folder. */
  function usesProcess(files: OwnerFile[]): boolean {
    const written = new Set(
      files
        .filter(({ kind }) => kind === "module" || kind === "runtime")
        .map(({ path }) => path),
    );
    const withoutLoads = (file: OwnerFile): string =>
      file.code
        .replace(TYPE_IMPORT, "")
        .replace(PLAIN_LOAD, (statement, name) =>
          written.has(fileLoadedAs(name, file)) ? "" : statement,
        );
    return (
      mayHaveAction(files) ||
      files.some((file) => USE_OF_PROCESS.test(withoutLoads(file)))
    );
  }

  // -- command-line/other-runners --

  const DEFAULT_MAKEFILES = ["GNUmakefile", "makefile", "Makefile"];

  /** The runner that stands beside a makefile: tasks.ts, or tasks.release.ts for release.mk. */
  function runnerFor(makefile: string, runner: string): string {
    const part = paths
      .basename(makefile)
      .replace(/^(GNUm|[Mm])akefile$|\.mk$/, "");
    const name = paths
      .basename(runner)
      .replace(/\..*(?=\.)|(?=\.)/, () => part && `.${part}`);
    return paths.join(paths.dirname(makefile), name);
  }

  /** A setting that is a plain text, from a runner's code. */
  function settingIn(code: string, name: string): string | undefined {
    const settings = code.slice(
      Math.max(code.lastIndexOf("function settings("), 0),
    );
    return new RegExp(`\\b${name}["']?:\\s*(["'])(.*?)\\1`).exec(settings)?.[2];
  }

  /** The makefile that was beside a runner. */
  function deletedMakefileOf(runner: string): string | undefined {
    const { code, kind } = readOwnerFile(runner);
    const makefile = settingIn(code, "makefile");
    if (kind !== "runner" || makefile === undefined) return undefined;
    if (/\bcomesAndGoes["']?: true/.test(code)) return undefined;
    return paths.resolve(
      runner,
      "..",
      settingIn(code, "folder") ?? ".",
      makefile,
    );
  }

  /** Where there is a runner, its makefile counts as there. So a folder that gets one later is found too. */
  function otherRunners(script: string): OtherRunners {
    const plainName = paths.basename(runnerFor("Makefile", script));
    const { name: stem, ext: ending } = paths.parse(plainName);
    const makefiles = new Map<string, string | undefined>();
    return {
      namesBehind(entries) {
        const runners = entries.filter(
          (entry) => entry.startsWith(stem) && entry.endsWith(ending),
        );
        return runners.flatMap((entry) => {
          const part = entry.slice(stem.length + 1, -ending.length);
          return entry === plainName ? DEFAULT_MAKEFILES : [`${part}.mk`, part];
        });
      },
      runnerOf(makefile) {
        const runner = runnerFor(makefile, script);
        if (!statOf(runner)) return undefined;
        if (!makefiles.has(runner))
          makefiles.set(runner, deletedMakefileOf(runner));
        return makefiles.get(runner) === makefile ? runner : undefined;
      },
    };
  }

  /** Changes whenever the file does. */
  function versionOf(file: string): string {
    const { ino, size, ctimeMs } = fs.statSync(file);
    return [ino, size, ctimeMs].join();
  }

  /** What a runner exports. `require` takes half the time of `import`, but not every ES module. */
  async function load(file: string): Promise<unknown> {
    try {
      const exported = requireFrom(file)(file);
      return exported.default ?? exported;
    } catch (problem) {
      if (!codeOf(problem)?.startsWith("ERR_REQUIRE_")) throw problem;
      const url = process.getBuiltinModule("node:url").pathToFileURL(file);
      return (await import(url.href)).default;
    }
  }

  // -- text/functions --

  // make's functions whose result depends on their arguments alone.

  function subst(from: string, to: string, text: string): string {
    return from ? text.split(from).join(to) : text + to;
  }

  function patsubst(
    pattern: string,
    replacement: string,
    text: string,
  ): string {
    const from = splitPattern(pattern);
    const [before, after] = splitPattern(replacement);
    if (from[1] === undefined)
      return replaceWord(
        from[0],
        after === undefined ? before : `${before}%${after}`,
        text,
      );
    const replaced: string[] = [];
    for (const word of words(text)) {
      const stem = stemOf(from, word);
      if (stem === undefined) replaced.push(word);
      else if (after !== undefined) replaced.push(before + stem + after);
      else if (before) replaced.push(before);
    }
    return replaced.join(" ");
  }

  /** Without a `%`, make keeps the spaces between words. */
  function replaceWord(from: string, to: string, text: string): string {
    return text.replace(/(?<![^ \t-\r])[^ \t-\r]*/g, (word, at: number) =>
      word === from && (word || at === text.length) ? to : word,
    );
  }

  /** A substitution reference: `from` is an ending unless it holds a `%`. */
  function substitute(text: string, from: string, to: string): string {
    const [ending, after] = splitPattern(from);
    return after === undefined
      ? patsubst(`%${ending}`, `%${to}`, text)
      : patsubst(from, to, text);
  }

  function strip(text: string): string {
    return words(text).join(" ");
  }

  function findstring(part: string, text: string): string {
    return text.includes(part) ? part : "";
  }

  function matcherFor(patterns: string): (word: string) => boolean {
    const stencils = words(patterns).map(splitPattern);
    const exact = new Set(
      stencils.filter(([, after]) => after === undefined).map(([name]) => name),
    );
    const loose = stencils.filter(([, after]) => after !== undefined);
    return (word) =>
      exact.has(word) || loose.some((one) => stemOf(one, word) !== undefined);
  }

  function filter(patterns: string, text: string): string {
    return words(text).filter(matcherFor(patterns)).join(" ");
  }

  function filterOut(patterns: string, text: string): string {
    const matches = matcherFor(patterns);
    const kept = words(text).filter((word) => !matches(word));
    return kept.join(" ");
  }

  /** make compares bytes, and takes the first of each word as signed. */
  function sort(text: string): string {
    const list = unique(words(text));
    if (!/[^\t-~]/.test(text)) return list.sort().join(" ");
    return list
      .sort(
        (a, b) =>
          encode(a).readInt8() - encode(b).readInt8() ||
          encode(a).compare(encode(b)),
      )
      .join(" ");
  }

  function wholeNumber(text: string, place: string): number {
    return /^[ \t-\r]*\d+[ \t-\r]*$|^[ \t-\r]+$/.test(text)
      ? Number(text)
      : stop(`non-numeric ${place}: '${text}'`);
  }

  function word(position: string, text: string): string {
    const index = wholeNumber(position, "first argument to 'word' function");
    if (index === 0)
      stop("first argument to 'word' function must be greater than 0");
    return words(text)[index - 1] ?? "";
  }

  function wordlist(first: string, last: string, text: string): string {
    const start = wholeNumber(first, "first argument to 'wordlist' function");
    const end = wholeNumber(last, "second argument to 'wordlist' function");
    if (start < 1)
      stop(`invalid first argument to 'wordlist' function: '${start}'`);
    const spaced = text.match(/[^ \t-\r]+[ \t-\r]*/g) ?? [];
    return trim(spaced.slice(start - 1, end).join(""));
  }

  function wordCount(text: string): string {
    return String(words(text).length);
  }

  function firstword(text: string): string {
    return /[^ \t-\r]+/.exec(text)?.[0] ?? "";
  }

  function lastword(text: string): string {
    // From the end, since each included file may ask for the last of a list that grows with them all.
    const isBlank = (index: number): boolean =>
      /[ \t-\r]/.test(text.charAt(index));
    let end = text.length;
    while (isBlank(end - 1)) end--;
    let start = end;
    while (start > 0 && !isBlank(start - 1)) start--;
    return text.slice(start, end);
  }

  function mapWords(text: string, change: (word: string) => string): string {
    return words(text).map(change).join(" ");
  }

  function dir(names: string): string {
    return mapWords(names, (name) => folderOf(name) || "./");
  }

  /** Like `dir`, without the closing slash. */
  function dirname(names: string): string {
    return mapWords(names, (name) =>
      name.includes("/") ? folderOf(name).slice(0, -1) : ".",
    );
  }

  function notdir(names: string): string {
    return mapWords(names, (name) => name.slice(name.lastIndexOf("/") + 1));
  }

  function suffix(names: string): string {
    return strip(mapWords(names, (name) => /\.[^./]*$/.exec(name)?.[0] ?? ""));
  }

  function basename(names: string): string {
    return mapWords(names, (name) => name.replace(/\.[^./]*$/, ""));
  }

  function addprefix(prefix: string, names: string): string {
    return mapWords(names, (name) => prefix + name);
  }

  function addsuffix(ending: string, names: string): string {
    return mapWords(names, (name) => name + ending);
  }

  function join(left: string, right: string): string {
    const starts = words(left);
    const ends = words(right);
    const length = Math.max(starts.length, ends.length);
    return Array.from(
      { length },
      (_, i) => (starts[i] ?? "") + (ends[i] ?? ""),
    ).join(" ");
  }

  /** By the names that they have in a runner. */
  const TEXT_FUNCTIONS = {
    addprefix,
    addsuffix,
    basename,
    dir,
    filter,
    filterOut,
    findstring,
    firstword,
    join,
    lastword,
    notdir,
    patsubst,
    sort,
    strip,
    subst,
    suffix,
    word,
    wordCount,
    wordlist,
  };

  // -- variables/variables --

  /** A value, or a function that works it out on each use. The function gets the arguments of `call`. */
  type Text = string | (((...args: string[]) => string) & { source?: string });

  /** From the weakest to the strongest. */
  const ORIGINS = [
    "default",
    "environment",
    "file",
    "environment override",
    "command line",
    "override",
  ];

  interface Variable {
    parts: Text[];
    lazy: boolean;
    origin: string;
    exported?: boolean | undefined;
    private?: boolean | undefined;
    /** The parts that are being expanded, which must not come to need themselves. */
    busy?: Text[] | undefined;
    /** It is a target's `+=`, which adds to the value from outside. */
    inherits?: boolean;
    /** Where the template was defined that became code in its place. */
    template?: string;
  }

  type Scope = Map<string, Variable>;

  interface Modifiers {
    origin?: string;
    override?: boolean;
    export?: boolean;
    private?: boolean;
    /** The targets or patterns that the assignment is for. */
    for?: string;
    template?: string;
  }

  interface Assignment extends Modifiers {
    operator: string;
    value: Text;
    scope?: Scope;
  }

  /** The target whose recipe is being expanded, and its prerequisites: `$@ $< $^ $+ $? $* $|`. */
  class Automatic {
    target = "";
    input = "";
    inputs = "";
    allInputs = "";
    newer = "";
    stem = "";
    orderOnly = "";
  }

  function automaticVariable(value = ""): Variable {
    return { parts: [value], lazy: false, origin: "automatic" };
  }

  class Variables {
    readonly run: Run;
    readonly globals: Scope = new Map();
    readonly automatic = new Automatic();
    /** The names whose value in a recipe's environment may differ from the run's own. */
    readonly exportable = new Set<string>();
    /** Those of the target and of the ones that asked for it, nearest first. The first `ownScopes` are its own. */
    scopes: Scope[] = [];
    ownScopes = 0;
    /** Loop variables, and the name and arguments of the running `call`. */
    locals = new Map<string, string>();
    callee = "";
    args: string[] = [];
    /** Collects the names that are looked up, if something wants to know. */
    asked: Set<string> | undefined;
    /** Reads text from the command line, the environment or a data file. Functions take the part "includes". */
    compile = (source: string): Text => {
      if (!source.includes("$")) return source;
      const expand = (): string =>
        source.replace(
          /\$(?:\(([^$()]+)\)|\{([^${}]+)\}|(.?))/gs,
          (whole, round, curly, single) =>
            this.reference(round ?? curly ?? single, whole),
        );
      return Object.assign(expand, { source });
    };

    constructor(run: Run) {
      this.run = run;
    }

    private reference(name: string, written: string): string {
      if (name === "" || name === "$") return "$";
      if (/^[({]$|^[-a-z]+\s/.test(name))
        lacksPart("includes", `A value holds '${written}'`);
      return this.lookUp(name);
    }

    find(name: string, fromScope = 0): Variable | undefined {
      this.asked?.add(name);
      if (this.locals.size > 0 && this.locals.has(name))
        return automaticVariable(this.locals.get(name));
      if (
        this.callee &&
        name < ":" &&
        /^(0|[1-9]\d*)$/.test(name) &&
        Number(name) <= this.args.length
      )
        return automaticVariable(this.args[Number(name) - 1] ?? this.callee);
      if (this.scopes.length === 0)
        return this.globals.get(name) ?? this.findAutomatic(name);
      for (let i = fromScope; i < this.scopes.length; i++) {
        const variable = this.scopes[i]?.get(name);
        if (variable && !(variable.private && i >= this.ownScopes))
          return variable;
      }
      return this.findAutomatic(name);
    }

    private findAutomatic(name: string): Variable | undefined {
      if (!this.automatic.target || !/^[@<^+?*|%][DF]?$/.test(name))
        return undefined;
      const value: string =
        Object.values(this.automatic)["@<^+?*|".indexOf(name.charAt(0))] ?? "";
      if (name.length === 1) return automaticVariable(value);
      return automaticVariable(
        name.endsWith("D") ? dirname(value) : notdir(value),
      );
    }

    get(name: string): string {
      const variable = this.find(name);
      if (variable) return this.valueOf(name, variable);
      if (this.run.options.warnUndefined)
        this.run.warn(`warning: undefined variable '${name}'`);
      return "";
    }

    /** Like `get`, for a name that may end in `:from=to`. */
    lookUp(reference: string): string {
      const [, name, from = "", to = ""] =
        /^([^:]*):([^=]*)=(.*)$/s.exec(reference) ?? [];
      return name === undefined
        ? this.get(reference)
        : substitute(this.get(name), from, to);
    }

    /** For make's own use, where a variable that is not set is no mistake. */
    setting(name: string): string {
      return this.isSet(name) ? this.get(name) : "";
    }

    isSet(name: string): boolean {
      return this.find(name)?.parts.some((part) => part !== "") ?? false;
    }

    valueOf(name: string, variable: Variable): string {
      if (variable.busy === variable.parts)
        stop(`Recursive variable '${name}' references itself (eventually)`);
      variable.busy = variable.parts;
      const value = this.expandVariable(name, variable);
      variable.busy = undefined;
      return value;
    }

    /** Unlike `valueOf`, it lets a variable use itself. */
    expandVariable(name: string, variable: Variable): string {
      const outer = this.inheritedBy(name, variable);
      const start = outer ? this.valueOf(name, outer) : "";
      const { parts } = variable;
      const own =
        parts.length === 1
          ? this.expand(parts[0] ?? "")
          : parts.map((part) => this.expand(part)).join(" ");
      return start ? `${start} ${own}` : own;
    }

    /** Expands a variable with arguments. Unlike a plain use, it may call itself. */
    call(name: string, variable: Variable, given: string[]): string {
      const { callee, args } = this;
      while (given.length < args.length) given.push("");
      this.callee = name;
      this.args = given;
      const result = this.expandVariable(name, variable);
      this.callee = callee;
      this.args = args;
      return result;
    }

    /** What a target's `+=` adds to. */
    inheritedBy(name: string, variable: Variable): Variable | undefined {
      if (!variable.inherits) return undefined;
      return this.find(
        name,
        this.scopes.findIndex((scope) => scope.get(name) === variable) + 1,
      );
    }

    expand(text: Text): string {
      return typeof text === "string" ? text : text(...this.args);
    }

    /** Assigns with one of make's operators. A stronger origin, such as the command line, keeps its value. */
    assign(name: string, assignment: Assignment): void {
      if (!name) stop("empty variable name");
      const { operator, value, template, scope = this.globals } = assignment;
      const origin = assignment.override
        ? "override"
        : (assignment.origin ?? "file");
      const addsForTarget = operator === "+=" && scope !== this.globals;
      const old = addsForTarget ? scope.get(name) : this.find(name);
      const extended = operator === "+=" ? old : undefined;
      const lazy = extended?.lazy ?? operator !== ":=";
      const part = lazy ? value : this.expand(value);
      const variable = scope.get(name) ?? { parts: [], lazy, origin };
      if (
        this.run.options.environmentOverrides &&
        variable.origin === "environment" &&
        old
      )
        variable.origin = "environment override";
      const wins =
        !(operator === "?=" && old) &&
        ORIGINS.indexOf(origin) >= ORIGINS.indexOf(variable.origin);
      if (template ? !wins && !variable.template : wins && variable.template)
        refuse(
          `'${name}' is a template (${template ?? variable.template}), and cannot be given another text`,
        );
      if (wins && template) variable.template = template;
      if (wins && !(extended && part === "")) {
        if (extended !== variable)
          variable.parts = [...(extended?.parts ?? [])];
        addPart(variable.parts, part);
        variable.inherits = addsForTarget && (old?.inherits ?? true);
        variable.lazy = lazy;
        variable.origin = origin;
        scope.set(name, variable);
      }
      if (assignment.private) variable.private = true;
      if (assignment.export || origin === "environment")
        variable.exported = true;
      const isExported =
        variable.exported ||
        this.globals.get(name)?.exported ||
        origin === "command line";
      if (isExported && origin !== "environment") this.exportable.add(name);
    }

    /** `:=` with a finished value. */
    set(name: string, value: string, origin = "file"): void {
      this.assign(name, { operator: ":=", value, origin });
    }

    undefine(name: string, { override }: Modifiers = {}): void {
      if (!name) stop("empty variable name");
      const origin = this.globals.get(name)?.origin;
      if (!origin) return;
      const isHeldByEnvironment =
        origin === "environment" && this.run.options.environmentOverrides;
      if (
        !override &&
        (isHeldByEnvironment ||
          ORIGINS.indexOf(origin) > ORIGINS.indexOf("file"))
      )
        return;
      this.globals.delete(name);
      this.exportable.add(name);
    }
  }

  function addPart(parts: Text[], part: Text): void {
    if (part === "") return;
    const joinsLast =
      typeof part === "string" && typeof parts.at(-1) === "string";
    parts.push(joinsLast ? `${parts.pop()} ${part}` : part);
  }

  // -- variables/shell --

  /** A command on its way to the shell. */
  interface ShellCommand {
    text: string;
    /** The shell and its flags. */
    shell: string[];
    environment: Environment;
  }

  /** The words of a command that make starts without a shell. */
  function directWords(command: string, shell: string[]): string[] | undefined {
    return /^\/bin\/sh -e?c$/.test(shell.join(" "))
      ? simpleWords(command)
      : undefined;
  }

  /** A shell gets a `$(shell)` without its line breaks. Where none is needed, they are part of the words. */
  function onOneLine(command: string, shell: string[]): string {
    if (!command.includes("\n")) return command;
    const withQuotedBreaks = command.replace(/\\[^]|'[^']*'|\n/g, (piece) =>
      piece === "\n" ? "'\n'" : piece,
    );
    return directWords(withQuotedBreaks, shell)
      ? withQuotedBreaks
      : command.replace(/(?<!\\)\n/g, "");
  }

  /** Turns commands into programs to start, by SHELL and .SHELLFLAGS. */
  class Shell {
    /** Each may change a command's text and environment before it starts. */
    readonly adjustments: ((command: ShellCommand) => void)[] = [];
    private readonly variables: Variables;

    constructor(variables: Variables) {
      this.variables = variables;
    }

    current(): string[] {
      const written = `${this.variables.get("SHELL")} ${this.variables.get(".SHELLFLAGS")}`;
      return words(written).map((word) => word.replace(/^(["'])(.*)\1$/, "$2"));
    }

    launchFor(given: ShellCommand): Launch {
      const command = { ...given, environment: { ...given.environment } };
      for (const adjust of this.adjustments) adjust(command);
      const { text, shell, environment } = command;
      const direct = directWords(text, shell);
      return {
        argv: direct ?? [...shell, text],
        folder: this.variables.run.folder,
        environment,
      };
    }

    /** A command's output on one line. `!=` keeps all but one of its closing newlines, as spaces. */
    capture(command: string, { keepNewlines = false } = {}): string {
      const { run } = this.variables;
      const shell = this.current();
      const text = onOneLine(command, shell);
      const result = this.runToEnd(
        this.launchFor({ text, shell, environment: run.environment }),
      );
      const output = decode(result.output).replace(/\0.*|\r(?=\n)/gs, "");
      this.variables.set(".SHELLSTATUS", String(result.status), "override");
      if (result.status !== 127)
        return output
          .replace(keepNewlines ? /\n$/ : /(?<!\n)\n+$/, "")
          .replaceAll("\n", " ");
      if (output) run.printError(output.replace(/\n$/, ""));
      return "";
    }

    /** A command that was interrupted has no value, and nothing may start after it. */
    private runToEnd(launch: Launch): { status: number; output: Buffer } {
      const { run } = this.variables;
      run.host.signals.stopIfInterrupted();
      try {
        return run.host.capture({ ...launch, streams: run.held?.streams });
      } catch (failure) {
        return {
          status: run.cannotStart(launch, failure),
          output: Buffer.of(),
        };
      } finally {
        run.host.signals.stopIfInterrupted();
      }
    }
  }

  // -- command-line/own-make --

  // Any command may start make, as through a script. So each finds a `make` on its PATH that starts the runner.

  const OWN_MAKE_FOLDER = "mk2ts-make";
  const PRINTS_PATH =
    /^\s*((echo|printf|test|\[) .*\bPATH\b|printenv\b|env *($|[|>]))/;
  const STARTS_MORE = /[;&`\n]|\$\(|\|\||\bmake\b/i;

  function withoutOwnMake(searchPath: string): string {
    const folders = searchPath
      .split(":")
      .filter((folder) => paths.basename(folder) !== OWN_MAKE_FOLDER);
    return folders.join(":");
  }

  /** Under sudo the home folder can be somebody else's. */
  function cacheFolder({
    HOME = "",
    XDG_CACHE_HOME,
  }: Environment): string | undefined {
    const folder = XDG_CACHE_HOME || `${HOME}/.cache`;
    const owner = (statOf(folder) ?? statOf(HOME))?.uid;
    return /^\/[\w./-]+$/.test(folder) && owner === process.getuid?.()
      ? folder
      : undefined;
  }

  class OwnMake {
    private folder = "";
    private readonly script: string;
    private readonly environment: Environment;
    private readonly scratch: Scratch;

    constructor({
      script,
      environment,
      scratch,
    }: {
      script: string;
      environment: Environment;
      scratch: Scratch;
    }) {
      this.script = script;
      this.environment = environment;
      this.scratch = scratch;
    }

    putOnPath({ text, environment }: ShellCommand): void {
      if (PRINTS_PATH.test(text) && !STARTS_MORE.test(text)) return;
      this.folder ||=
        this.inCache() ?? this.writeInto(this.scratch.path(OWN_MAKE_FOLDER));
      environment["PATH"] =
        `${this.folder}:${environment["PATH"] ?? "/usr/bin:/bin"}`;
    }

    /** A program such as configure notes where make is, so that place should outlast the run. */
    private inCache(): string | undefined {
      const cache = cacheFolder(this.environment);
      const name = this.script.replace(
        /[^\w.-]/g,
        (mark) => `_${mark === "/" ? "" : mark.charCodeAt(0)}`,
      );
      return (
        cache &&
        orNothing(() =>
          this.writeInto(paths.join(cache, "mk2ts", name, OWN_MAKE_FOLDER)),
        )
      );
    }

    private writeInto(folder: string): string {
      const program = paths.join(folder, "make");
      const itself = [process.execPath, ...process.execArgv, this.script]
        .map(quoted)
        .join(" ");
      const text = `#!/bin/sh\nexec ${itself} --as-make "$@"\n`;
      if (orNothing(() => fs.readFileSync(program, "utf8")) !== text) {
        // Another run may be starting the old one just now.
        const draft = `${program}.${process.pid}`;
        fs.mkdirSync(folder, { recursive: true });
        fs.writeFileSync(draft, text, { mode: 0o755 });
        fs.renameSync(draft, program);
      }
      fs.accessSync(program, fs.constants.X_OK);
      return folder;
    }
  }

  // -- host/files --

  /** The time of a file that is not there. */
  const MISSING = -Infinity;

  function escapedWords(text: string): string[] {
    return text.match(/(?:\\[\\ \t]|[^ \t-\r])+/g) ?? [];
  }

  /** The files as one run sees them, by their names from its folder. */
  class Files {
    readonly standIns = new StandIns((name) => this.resolve(name));
    private readonly run: Run;
    private readonly home: () => string;
    /** Like make, a run reads a folder once, and does not see what recipes add to it later. */
    private readonly listings = new Map<string, Listing>();

    /** `home` gives what a `~` stands for. */
    constructor(run: Run, home: () => string) {
      this.run = run;
      this.home = home;
    }

    /** The full path as the system reads it, in which `a/..` need not be the folder itself. */
    path(name: string): string {
      return name === "" || name.startsWith("/")
        ? name
        : `${this.run.folder}/${name}`;
    }

    /** The full path, shortened as text. */
    resolve(name: string): string {
      return paths.resolve(this.run.folder, name);
    }

    stat(name: string): import("node:fs").Stats | undefined {
      return this.run.host.stat(this.path(name));
    }

    exists(name: string): boolean {
      return !!this.stat(name) || !!this.standIns.of(name);
    }

    modified(name: string): number {
      const time = this.stat(name)?.mtimeMs ?? MISSING;
      const standIn = this.standIns.of(name);
      return standIn ? Math.max(time, this.stat(standIn)?.mtimeMs ?? 0) : time;
    }

    listing(folder: string): Listing {
      let listing = this.listings.get(folder);
      if (!listing) {
        listing = this.run.host.list(this.path(folder || "."));
        for (const entry of this.standIns.entriesIn(folder))
          listing.entries.add(entry);
        this.listings.set(folder, listing);
      }
      return listing;
    }

    isListed(name: string): boolean {
      const folder = folderOf(name);
      if (this.listing(folder).has(name.slice(folder.length))) return true;
      return (
        !!this.standIns.of(name) ||
        (/(^|\/)\.{0,2}$/.test(name) && !!this.stat(name))
      );
    }

    /** A link to nothing counts, as it does in a folder's listing. */
    private isPresent(name: string): boolean {
      if (this.stat(name) || this.standIns.of(name)) return true;
      if (this.standIns.holdsOne(name)) return !!this.realPlace(name);
      return this.isListed(name) && this.run.host.isLink(this.path(name));
    }

    private entriesMatching(glob: Glob, folder: string): string[] {
      const listing = this.listing(folder);
      const matches = (entry: string): boolean => glob.matcher.test(entry);
      const behindRunners =
        this.standIns.others?.namesBehind([...listing.entries]) ?? [];
      const deleted = behindRunners.filter(
        (name) =>
          matches(name) && !listing.has(name) && this.isListed(folder + name),
      );
      return [
        ...[".", ".."].filter(matches),
        ...listing.matching(glob),
        ...deleted,
      ];
    }

    glob(pattern: string): string[] {
      let found = [""];
      for (const [, part = "", slash] of pattern.matchAll(
        /(?!$)([^/]*)(\/*)/g,
      )) {
        const glob = /[*?[]/.test(part) && globOf(part);
        const entriesIn = (folder: string): string[] =>
          glob
            ? this.entriesMatching(glob, folder)
            : [part.replace(/\\(.)/g, "$1")];
        found = found.flatMap((folder) =>
          entriesIn(folder).map((entry) => folder + entry + slash),
        );
      }
      const wereListed =
        /[*?[][^/]*$/.test(pattern) && !pattern.endsWith("/.*");
      return this.inLocaleOrder(
        wereListed ? found : found.filter((name) => this.isPresent(name)),
      );
    }

    /** make sorts matches as the C library does in the user's locale, and `sort` is the way to ask that. */
    private inLocaleOrder(found: string[]): string[] {
      const { host, folder, environment } = this.run;
      const { LC_ALL, LC_COLLATE, LANG } = environment;
      found.sort();
      if (
        found.length < 2 ||
        /^(C|POSIX)\b/.test(LC_ALL || LC_COLLATE || LANG || "C")
      )
        return found;
      const answer = orNothing(() =>
        host.capture({
          argv: ["sort"],
          folder,
          environment,
          input: found.join("\n"),
        }),
      );
      const sorted = String(answer?.output).split("\n", found.length);
      return String(sorted.toSorted()) === String(found) ? sorted : found;
    }

    /** The name with the folder that a leading `~` or `~user` stands for. */
    inHome(name: string): string {
      return name.replace(/^~(?:[A-Za-z_][\w.-]*)?(?=\/|$)/, (tilde) =>
        tilde === "~" ? this.home() || os().homedir() : this.homeOf(tilde),
      );
    }

    /** Node knows only its own user's folder. */
    private homeOf(tilde: string): string {
      const { host, folder, environment } = this.run;
      const answer = orNothing(() =>
        host.capture({
          argv: ["/bin/sh", "-c", `printf %s ${tilde}`],
          folder,
          environment,
        }),
      );
      return answer ? decode(answer.output) : tilde;
    }

    /** File names as make reads them in a rule: with escapes and patterns, and without a leading `./`. */
    names(text: string): string[] {
      if (!/[\\*?[~]|\.\//.test(text)) return words(text);
      return escapedWords(text).flatMap((word) => {
        const name = withoutDotSlash(
          word.replace(/(\\*)\1\\([ \t:;])/g, "$1$2"),
        );
        if (!/^~|[*?[]/.test(name)) return name;
        const found = this.glob(this.inHome(name));
        return found.length > 0 ? found : this.inHome(name);
      });
    }

    wildcard(patterns: string): string {
      const found = escapedWords(patterns).flatMap((pattern) =>
        this.glob(this.inHome(pattern)),
      );
      return found.join(" ");
    }

    abspath(names: string): string {
      return mapWords(names, (name) => this.resolve(name));
    }

    realpath(names: string): string {
      const found = words(names).flatMap((name) => this.realPlace(name) ?? []);
      return found.join(" ");
    }

    /** The way may lead through the folder of a deleted makefile. */
    private realPlace(name: string): string | undefined {
      const { standIns } = this;
      const linked = standIns.realPlaces.get(this.resolve(name));
      if (linked) return linked;
      if (this.stat(name)) return this.run.host.realpath(this.path(name));
      const folder =
        paths.dirname(name) === name
          ? undefined
          : this.realPlace(paths.dirname(name));
      if (!folder || this.stat(folder)?.isFile() || standIns.of(folder))
        return undefined;
      const place = paths.resolve(folder, paths.basename(name));
      if (this.stat(place)) return this.run.host.realpath(place);
      return standIns.of(name) || standIns.of(place) || standIns.holdsOne(place)
        ? place
        : undefined;
    }

    readText(name: string): string {
      try {
        return decode(this.run.host.read(this.path(name)));
      } catch (failure) {
        throw new Stop(`${name}: ${reason(failure)}`);
      }
    }

    /** make's `$(file)`: `>name` writes, `>>name` appends and `<name` reads. */
    file(operation: string, text?: string): string {
      const [, mode, name] = /^(>>|>|<)[ \t-\r]*(.*)/s.exec(operation) ?? [];
      if (!mode) stop(`file: invalid file operation: ${operation}`);
      if (!name) stop("file: missing filename");
      if (mode === "<") {
        if (text !== undefined) stop("file: too many arguments");
        return this.stat(name) ? this.readText(name).replace(/\r?\n$/, "") : "";
      }
      const content =
        text === undefined || text.endsWith("\n") ? (text ?? "") : `${text}\n`;
      try {
        this.run.host.write(this.path(name), encode(content), {
          append: mode === ">>",
        });
      } catch (failure) {
        stop(`open: ${name}: ${reason(failure)}`);
      }
      return "";
    }
  }

  // -- text/tags --

  // Template literals that are read as they are typed: a backslash escapes only a backtick and `${`.

  /** A line of a template, as the literal texts around its values. */
  interface TypedLine {
    texts: string[];
    values: string[];
  }

  function asTyped(raw: string): string {
    return raw.replace(/(\\+)(?=`|\$\{|$)/g, (run) =>
      run.slice(0, run.length >> 1),
    );
  }

  /** Without the indentation of the first line, and without the empty lines next to the backticks. */
  function typedTexts({ raw }: TemplateStringsArray): string[] {
    const margin = /^(?:[ \t]*\n)+([ \t]*)/.exec(raw[0] ?? "")?.[1] ?? "";
    return raw.map((piece, index) => {
      const text = asTyped(piece).replaceAll(`\n${margin}`, "\n");
      const started = index === 0 ? text.replace(/^[ \t]*\n/, "") : text;
      return index === raw.length - 1
        ? started.replace(/\n[ \t]*$/, "")
        : started;
    });
  }

  /** The lines of a template. A newline in a value ends none. */
  function typedLines(
    template: TemplateStringsArray,
    values: unknown[],
    lineBreak: RegExp,
  ): TypedLine[] {
    let line: TypedLine = { texts: [], values: [] };
    const all = [line];
    for (const [index, text] of typedTexts(template).entries()) {
      const [first = "", ...others] = text.split(lineBreak);
      line.texts.push(first);
      for (const other of others) {
        line = { texts: [other], values: [] };
        all.push(line);
      }
      const value = values[index];
      if (index < values.length)
        line.values.push(
          Array.isArray(value) ? value.join(" ") : String(value),
        );
    }
    return all;
  }

  function textOfLine({ texts, values }: TypedLine): string {
    return texts.map((text, index) => text + (values[index] ?? "")).join("");
  }

  /** A text of several lines. */
  function multiline(
    template: TemplateStringsArray,
    ...values: unknown[]
  ): string {
    return typedLines(template, values, /\n/).map(textOfLine).join("\n");
  }

  /** One line that is written as several, with a space in place of each line's end. */
  function joined(
    template: TemplateStringsArray,
    ...values: unknown[]
  ): string {
    return typedLines(template, values, /\n[ \t]*/)
      .map(textOfLine)
      .join(" ");
  }

  // -- text/built-ins --

  // What GNU make 4.3 knows before it reads a makefile, as `make -p` reports it. The shell runtime is given the same.

  const DEFAULT_SUFFIXES =
    ".out .a .ln .o .c .cc .C .cpp .p .f .F .m .r .y .l .ym .yl .s .S .mod .sym .def .h .info .dvi .tex .texinfo .texi .txinfo .w .ch .web .sh .elc .el";

  const PROCESSOR = process.arch === "arm64" ? "aarch64" : "x86_64";
  const SYSTEM =
    process.platform === "darwin" ? "apple-darwin" : "pc-linux-gnu";

  const FEATURES =
    "target-specific order-only second-expansion else-if shortest-stem undefine oneshell nocomment grouped-target extra-prereqs archives jobserver output-sync check-symlink";

  const SYSTEM_INCLUDE_DIRS = ["/usr/local/include", "/usr/include"];

  /** Variables that describe make itself; -R leaves them. */
  const OWN_VARIABLES = new Map([
    ["MAKE", "$(MAKE_COMMAND)"],
    ["MAKE_COMMAND", "make"],
    ["MAKE_VERSION", "4.3"],
    ["MAKE_HOST", `${PROCESSOR}-${SYSTEM}`],
    ["MAKEFILES", ""],
    ["SUFFIXES", DEFAULT_SUFFIXES],
    [".FEATURES", FEATURES],
    [".INCLUDE_DIRS", `${SYSTEM_INCLUDE_DIRS.join(" ")} /usr/include`],
    [".LOADED", ""],
    [".RECIPEPREFIX", ""],
  ]);

  function withReferences(command: string): string {
    return command.replace(/(?<![-\w])[A-Z][A-Z_0-9]+/g, "$$($&)");
  }

  const PROGRAMS = {
    AR: "ar",
    ARFLAGS: "rv",
    AS: "as",
    CC: "cc",
    CO: "co",
    COFLAGS: "",
    CTANGLE: "ctangle",
    CWEAVE: "cweave",
    CXX: "g++",
    FC: "f77",
    GET: "get",
    LD: "ld",
    LEX: "lex",
    LINT: "lint",
    M2C: "m2c",
    MAKEINFO: "makeinfo",
    OBJC: "cc",
    PC: "pc",
    RM: "rm -f",
    TANGLE: "tangle",
    TEX: "tex",
    TEXI2DVI: "texi2dvi",
    WEAVE: "weave",
    YACC: "yacc",
    OUTPUT_OPTION: "-o $@",
    ".LIBPATTERNS": "lib%.so lib%.a",
    "CHECKOUT,v": "+$(if $(wildcard $@),,$(CO) $(COFLAGS) $< $@)",
    "COMPILE.C": "$(COMPILE.cc)",
    "COMPILE.cpp": "$(COMPILE.cc)",
    "LINK.C": "$(LINK.cc)",
    "LINK.cpp": "$(LINK.cc)",
  };

  /** Each capitalised word stands for the variable of that name. */
  const COMMANDS = {
    CPP: "CC -E",
    F77: "FC",
    F77FLAGS: "FFLAGS",
    "COMPILE.F": "FC FFLAGS CPPFLAGS TARGET_ARCH -c",
    "COMPILE.S": "CC ASFLAGS CPPFLAGS TARGET_MACH -c",
    "COMPILE.c": "CC CFLAGS CPPFLAGS TARGET_ARCH -c",
    "COMPILE.cc": "CXX CXXFLAGS CPPFLAGS TARGET_ARCH -c",
    "COMPILE.def": "M2C M2FLAGS DEFFLAGS TARGET_ARCH",
    "COMPILE.f": "FC FFLAGS TARGET_ARCH -c",
    "COMPILE.m": "OBJC OBJCFLAGS CPPFLAGS TARGET_ARCH -c",
    "COMPILE.mod": "M2C M2FLAGS MODFLAGS TARGET_ARCH",
    "COMPILE.p": "PC PFLAGS CPPFLAGS TARGET_ARCH -c",
    "COMPILE.r": "FC FFLAGS RFLAGS TARGET_ARCH -c",
    "COMPILE.s": "AS ASFLAGS TARGET_MACH",
    "LEX.l": "LEX LFLAGS -t",
    "LEX.m": "LEX LFLAGS -t",
    "LINK.F": "FC FFLAGS CPPFLAGS LDFLAGS TARGET_ARCH",
    "LINK.S": "CC ASFLAGS CPPFLAGS LDFLAGS TARGET_MACH",
    "LINK.c": "CC CFLAGS CPPFLAGS LDFLAGS TARGET_ARCH",
    "LINK.cc": "CXX CXXFLAGS CPPFLAGS LDFLAGS TARGET_ARCH",
    "LINK.f": "FC FFLAGS LDFLAGS TARGET_ARCH",
    "LINK.m": "OBJC OBJCFLAGS CPPFLAGS LDFLAGS TARGET_ARCH",
    "LINK.o": "CC LDFLAGS TARGET_ARCH",
    "LINK.p": "PC PFLAGS CPPFLAGS LDFLAGS TARGET_ARCH",
    "LINK.r": "FC FFLAGS RFLAGS LDFLAGS TARGET_ARCH",
    "LINK.s": "CC ASFLAGS LDFLAGS TARGET_MACH",
    "LINT.c": "LINT LINTFLAGS CPPFLAGS TARGET_ARCH",
    "PREPROCESS.F": "FC FFLAGS CPPFLAGS TARGET_ARCH -F",
    "PREPROCESS.S": "CC -E CPPFLAGS",
    "PREPROCESS.r": "FC FFLAGS RFLAGS TARGET_ARCH -F",
    "YACC.m": "YACC YFLAGS",
    "YACC.y": "YACC YFLAGS",
  };

  const BUILT_IN_VARIABLES = new Map([
    ...Object.entries(PROGRAMS),
    ...Object.entries(COMMANDS).map(([name, command]): [string, string] => [
      name,
      withReferences(command),
    ]),
  ]);

  /** The defaults that `.POSIX` brings. */
  const POSIX_VARIABLES = new Map(
    Object.entries({
      ".SHELLFLAGS": "-ec",
      CC: "c99",
      CFLAGS: "-O1",
      FC: "fort77",
      FFLAGS: "-O1",
      SCCSGETFLAGS: "-s",
      ARFLAGS: "-rvU",
    }),
  );

  function forSuffixes(
    list: string,
    rule: (suffix: string) => [string, string],
  ): [string, string][] {
    return list.split(" ").map(rule);
  }

  /** Recipes by their suffixes, or by their whole heading for pattern rules. */
  const BUILT_IN_RULES = new Map<string, string>([
    ...forSuffixes(".o .c .cc .C .cpp .p .f .F .m .r .s .S", (from) => [
      from,
      `$(LINK${from}) $^ $(LOADLIBES) $(LDLIBS) -o $@`,
    ]),
    ...forSuffixes(".c .cc .C .cpp .p .f .F .m .r", (from) => [
      `${from}.o`,
      `$(COMPILE${from}) $(OUTPUT_OPTION) $<`,
    ]),
    ...forSuffixes(".s .S .mod", (from) => [
      `${from}.o`,
      `$(COMPILE${from}) -o $@ $<`,
    ]),
    ...forSuffixes(".F .r", (from) => [
      `${from}.f`,
      `$(PREPROCESS${from}) $(OUTPUT_OPTION) $<`,
    ]),
    ...forSuffixes(".texi .texinfo .txinfo", (from) => [
      `${from}.dvi`,
      "$(TEXI2DVI) $(TEXI2DVI_FLAGS) $<",
    ]),
    ...forSuffixes(".texi .texinfo .txinfo", (from) => [
      `${from}.info`,
      "$(MAKEINFO) $(MAKEINFO_FLAGS) $< -o $@",
    ]),
    [".mod", "$(COMPILE.mod) -o $@ -e $@ $^"],
    [".sh", "cat $< >$@ \n chmod a+x $@"],
    [".S.s", "$(PREPROCESS.S) $< > $@"],
    [".def.sym", "$(COMPILE.def) -o $@ $<"],
    [".c.ln", "$(LINT.c) -C$* $<"],
    [".l.c", "@$(RM) $@ \n $(LEX.l) $< > $@"],
    [
      ".l.ln",
      "@$(RM) $*.c\n $(LEX.l) $< > $*.c\n$(LINT.c) -i $*.c -o $@\n $(RM) $*.c",
    ],
    [".l.r", "$(LEX.l) $< > $@ \n mv -f lex.yy.r $@"],
    [".lm.m", "@$(RM) $@ \n $(LEX.m) $< > $@"],
    [".y.c", "$(YACC.y) $< \n mv -f y.tab.c $@"],
    [".y.ln", "$(YACC.y) $< \n $(LINT.c) -C$* y.tab.c \n $(RM) y.tab.c"],
    [".ym.m", "$(YACC.m) $< \n mv -f y.tab.c $@"],
    [".tex.dvi", "$(TEX) $<"],
    [".w.c", "$(CTANGLE) $< - $@"],
    [".w.tex", "$(CWEAVE) $< - $@"],
    [".web.p", "$(TANGLE) $<"],
    [".web.tex", "$(WEAVE) $<"],
    ["%.out: %", "@rm -f $@ \n cp $< $@"],
    ["%.c: %.w %.ch", "$(CTANGLE) $^ $@"],
    ["%.tex: %.w %.ch", "$(CWEAVE) $^ $@"],
    ...forSuffixes("%,v RCS/%,v RCS/%", (from) => [
      `%:: ${from}`,
      "$(CHECKOUT,v)",
    ]),
    ...forSuffixes("s.% SCCS/s.%", (from) => [
      `%:: ${from}`,
      "$(GET) $(GFLAGS) $(SCCS_OUTPUT_OPTION) $<",
    ]),
  ]);

  // -- rules/target --

  /** Commands, each run in its own shell. `@` hides one, `-` lets it fail, `+` runs it even under -n. */
  type Steps = string | string[] | ((job: Automatic) => string | string[]);

  /** Names of files or tasks. Each text may hold several, with spaces between them. */
  type NameList = string | readonly string[];

  /** What an action gets. */
  interface ActionTools extends Automatic {
    /** The words after `--` on the command line. */
    args: string[];
    /** Runs commands as a recipe does, and rejects if one fails. */
    sh: (
      commands: string | readonly string[],
      ...values: unknown[]
    ) => Promise<void>;
  }

  interface DeclaredAction {
    action: (tools: ActionTools) => unknown;
    /** Its stack says where the rule stands. */
    declaration: Error;
  }

  interface Rule {
    /** What `--list` says of it. */
    about?: string;
    /** Its name in the lines that a help target reads, where that is not the target's own. */
    helpName?: string;
    needs?: NameList;
    /** What must exist first, but never outdates it. */
    after?: NameList;
    /** Prerequisites that are worked out for each target, once all rules are known. */
    needsLater?: (job: Automatic) => string;
    /** The pattern that the targets fit, whose stem fills each `%` of `needs`. */
    pattern?: string | undefined;
    /** One run of the recipe makes all the targets. */
    grouped?: boolean;
    doubleColon?: boolean | undefined;
    run?: Steps;
    /** Code to run in place of commands. */
    action?: DeclaredAction["action"];
    at?: string;
  }

  /** A section's title or a rule with a description, as a help target would find it. */
  type Described =
    { section: string } | { name: string; needs: string; about: string };

  /** Names of prerequisites, before and after a `|`. */
  interface Needs {
    normal: string[];
    orderOnly: string[];
  }

  interface Need {
    target: Target;
    orderOnly: boolean;
    /** It follows a .WAIT. */
    waits?: boolean;
    /** It comes from .EXTRA_PREREQS, and so is in no automatic variable. */
    extra?: boolean;
  }

  /** The normal prerequisites, each of them also at the places where it is order-only. `$^` takes the first place. */
  function normalNeeds(needs: Need[]): Need[] {
    const normal = needs.filter((need) => !need.orderOnly);
    const isOrderOnlyEarly = needs[normal.length - 1] !== normal.at(-1);
    if (!isOrderOnlyEarly) return normal;
    const paths = new Set(normal.map((need) => need.target.path));
    return needs.filter((need) => paths.has(need.target.path));
  }

  /** What one rule says of one target. */
  interface Declaration {
    rule: Rule;
    needs: Need[];
    recipe: Steps[];
    stem: string | undefined;
    group: Target[] | undefined;
  }

  class Target {
    name: string;
    /** Where it was found, which `vpath` can make differ from its name. */
    path: string;
    declarations: Declaration[] = [];
    needs: Need[] = [];
    recipe: Steps[] | undefined;
    phony = false;
    stem: string | undefined;
    /** The targets that one run of its recipe makes. */
    group: Target[] | undefined;
    /** One for each of its double-colon rules. */
    branches: Target[] | undefined;
    variables: Scope | undefined;
    /** Its place among the declared targets, and the heading that `--list` shows it under. */
    position: number | undefined;
    section = "";
    /** It is only a link in a chain of patterns, or a pattern in .PRECIOUS made it. */
    intermediate = false;
    precious = false;
    /** A recipe was looked for, and so was the file. */
    searched = false;
    located: Target | undefined;
    /** The first target that asked for it. */
    parent: Target | undefined;
    time: number | undefined;
    /** Its update, and the run of its group's recipe. */
    done: Promise<boolean> | undefined;
    making: Promise<boolean> | undefined;
    /** For a walk over the graph to mark where it has been. */
    visit: unknown;

    constructor(name: string) {
      this.name = name;
      this.path = name;
    }
  }

  // -- rules/targets --

  /** Every target that was named, and what special targets such as .SILENT say of them. */
  class Targets {
    readonly byName = new Map<string, Target>();
    /** The declared special targets with their prerequisites, once all rules are known. */
    readonly special = new Map<string, Set<Target>>();

    named(name: string): Target {
      let target = this.byName.get(name);
      if (!target) {
        target = new Target(name);
        this.byName.set(name, target);
      }
      return target;
    }

    toNeeds({ normal, orderOnly }: Needs): Need[] {
      const names = [...normal, ...orderOnly];
      return this.markWaits(
        names.map((name, i) => ({
          target: this.named(name),
          orderOnly: i >= normal.length,
        })),
      );
    }

    markWaits(needs: Need[]): Need[] {
      const wait = this.byName.get(".WAIT");
      if (!wait || !needs.some((need) => need.target === wait)) return needs;
      const marked = needs.map((need, i) => ({
        ...need,
        waits: needs[i - 1]?.target === wait,
      }));
      return marked.filter((need) => need.target !== wait);
    }

    /** Whether a special target names this target, or names none and so covers all. */
    isMarked(special: string, subject?: Target): boolean {
      const members = this.special.get(special);
      return (
        !!members && (members.size === 0 || (!!subject && members.has(subject)))
      );
    }

    /** Like `isMarked` without a target, but it holds before the rules are complete. */
    coversAll(special: string): boolean {
      const declarations = this.byName.get(special)?.declarations ?? [];
      return (
        declarations.length > 0 &&
        declarations.every(
          ({ needs, rule }) => needs.length === 0 && !rule.needsLater,
        )
      );
    }

    isIntermediate(subject: Target): boolean {
      if (subject.phony || this.isMarked(".NOTINTERMEDIATE", subject))
        return false;
      const isNamed = !!this.special.get(".INTERMEDIATE")?.has(subject);
      return (
        subject.intermediate || isNamed || this.isMarked(".SECONDARY", subject)
      );
    }

    isPrecious(subject: Target): boolean {
      return subject.precious || !!this.special.get(".PRECIOUS")?.has(subject);
    }

    suffixes({ withDefaults }: { withDefaults: boolean }): string[] {
      let known = withDefaults ? words(DEFAULT_SUFFIXES) : [];
      for (const { needs } of this.byName.get(".SUFFIXES")?.declarations ?? [])
        known =
          needs.length > 0
            ? [...known, ...needs.map((need) => need.target.name)]
            : [];
      return known;
    }
  }

  // -- rules/built-in-sources --

  /** What RCS and SCCS keep in a folder. */
  const VERSION_CONTROL = ["RCS", "SCCS", "s.*", "*,v", ".*,v"].map(globOf);

  /**
   * Most files are sources that no rule can make, and trying all of make's built-in rules on each is what takes make
   * its time. Those rules only swap a file's ending, so a look at the endings that are there rules most of them out.
   */
  class BuiltInSources {
    private readonly files: Files;
    private readonly targets: Targets;
    private readonly suffixes: Set<string>;
    private readonly byEnding = new Map<string, string[]>();
    private readonly underVersionControl = new Map<string, boolean>();
    /** The endings among the names in rules. "RCS" stands for all marks of version control. */
    private readonly mentioned = new Set<string>();

    constructor(files: Files, targets: Targets, suffixes: string[]) {
      this.files = files;
      this.targets = targets;
      this.suffixes = new Set(suffixes);
      for (const name of targets.byName.keys()) {
        this.mentioned.add(endingOf(name));
        if (/RCS|SCCS|,v$|(^|\/)s\./.test(name)) this.mentioned.add("RCS");
      }
    }

    /** A name's ending, if that is a known suffix. */
    suffixOf(name: string): string {
      const ending = endingOf(name);
      return this.suffixes.has(ending) ? ending : "";
    }

    /** The endings from which chains of built-in rules lead to a suffix. */
    endingsFor(suffix: string): string[] {
      const known = this.byEnding.get(suffix);
      if (known) return known;
      const found = new Set([suffix]);
      for (const to of found) {
        const sources = [...this.suffixes].filter((from) =>
          BUILT_IN_RULES.has(from + to),
        );
        for (const from of sources) found.add(from);
      }
      const endings = [...found].slice(1);
      this.byEnding.set(suffix, endings);
      return endings;
    }

    /** Whether RCS or SCCS may keep a file of this one's folder. */
    mayBeCheckedOut(name: string): boolean {
      const folder = folderOf(name);
      let isKept = this.underVersionControl.get(folder);
      if (isKept === undefined) {
        const listing = this.files.listing(folder);
        isKept =
          this.mentioned.has("RCS") ||
          VERSION_CONTROL.some((glob) => listing.matching(glob).length > 0);
        this.underVersionControl.set(folder, isKept);
      }
      return isKept;
    }

    /** A file from which built-in rules could make this one. */
    sourceOf(name: string): string | undefined {
      const folder = folderOf(name);
      const suffix = this.suffixOf(name);
      const listing = this.files.listing(folder);
      const candidates = this.endingsFor(suffix)
        .filter(
          (ending) => this.mentioned.has(ending) || listing.hasEnding(ending),
        )
        .map((ending) => name.slice(0, name.length - suffix.length) + ending);
      if (name.endsWith(".out")) candidates.push(name.slice(0, -".out".length));
      if (this.mayBeCheckedOut(name)) {
        const own = name.slice(folder.length);
        const kept = [
          `${own},v`,
          `RCS/${own},v`,
          `RCS/${own}`,
          `s.${own}`,
          `SCCS/s.${own}`,
        ];
        candidates.push(...kept.map((file) => folder + file));
      }
      return candidates.find(
        (file) =>
          file && (this.targets.byName.has(file) || this.files.isListed(file)),
      );
    }
  }

  // -- rules/rules --

  /** A rule with its names split into words. */
  interface Heading {
    names: string[];
    needs: Needs;
    rule: Rule;
    recipe: Steps[];
  }

  /** What the part "patterns" plugs in. */
  interface PatternSupport {
    /** Declares a pattern rule, if that is what the heading is. */
    declare(heading: Heading): boolean;
    /** Called once all rules are declared. */
    complete(): void;
    /** Gives a target the recipe that a pattern has for it, if one does. */
    supplyRecipe(owner: Target): boolean;
    /** The pattern rule that gave a target its recipe. */
    patternOf(
      owner: Target,
    ): { heading: string; needs: Needs; rule: Rule } | undefined;
  }

  /** What the part "computed-needs" plugs in. */
  interface ComputedNeedsSupport {
    /** For a static pattern rule, a function that fills in what it says of one target. */
    matcher(
      heading: Heading,
    ): (owner: Target, declaration: Declaration) => void;
    expandAgain(owner: Target, declarations: Declaration[]): void;
    addExtras(): void;
    /** What a global .EXTRA_PREREQS adds to each pattern rule. */
    extras: Need[];
  }

  /** What the part "vpath" plugs in. */
  interface VpathSupport {
    isInUse(): boolean;
    search(name: string): string | undefined;
    locate(owner: Target): Target;
    /** Called once a target's recipe has run. */
    checkMade(owner: Target): void;
  }

  function textOfList(names: NameList = ""): string {
    return typeof names === "string" ? names : names.join(" ");
  }

  function needsText({ needs, after }: Rule): string {
    return after
      ? `${textOfList(needs)} | ${textOfList(after)}`.trimStart()
      : textOfList(needs);
  }

  /** The targets that a special target names, with each of their double-colon rules. */
  function membersOf(special: Target): Set<Target> {
    const members = new Set<Target>();
    for (const { needs } of special.branches ?? [special]) {
      for (const { target } of needs) {
        members.add(target);
        for (const branch of target.branches ?? []) members.add(branch);
      }
    }
    return members;
  }

  /** Takes rules, and settles each target's recipe and prerequisites. */
  class Rules {
    readonly targets = new Targets();
    patterns: PatternSupport | undefined;
    computedNeeds: ComputedNeedsSupport | undefined;
    vpath: VpathSupport | undefined;
    /** The recipe of the latest rule, which can still grow, and the heading that `--list` puts new targets under. */
    openRecipe: Steps[] | undefined;
    section = "";
    readonly described: Described[] = [];
    /** By the recipe that each stands for. */
    readonly actions = new Map<Steps[] | undefined, DeclaredAction>();
    /** make's suffix rules are in place before it reads a makefile, and so before an -r that this adds. */
    readonly hasBuiltInSuffixRules: boolean;
    private count = 0;
    private sources: BuiltInSources | undefined;
    private readonly run: Run;
    private readonly files: Files;
    private readonly variables: Variables;

    constructor(files: Files, variables: Variables) {
      this.run = variables.run;
      this.hasBuiltInSuffixRules = !this.run.options.noBuiltInRules;
      this.files = files;
      this.variables = variables;
    }

    splitNeeds(text: string): Needs {
      const bar = `${text}|`.indexOf("|");
      return {
        normal: this.files.names(text.slice(0, bar)),
        orderOnly: this.files.names(text.slice(bar + 1)),
      };
    }

    declare(outputs: string, rule: Rule = {}): void {
      if (this.variables.automatic.target)
        stop("prerequisites cannot be defined in recipes");
      const needs = needsText(rule);
      if (rule.about)
        this.described.push({
          name: rule.helpName ?? outputs,
          needs,
          about: rule.about,
        });
      if (/(?<!\\)[:;]|[^\s(]\([^)]+\)(\s|$)/.test(`${outputs} ${needs}`))
        refuse(`'${outputs}: ${needs}' holds more than file names`);
      if (needs.includes("$") && this.targets.byName.has(".SECONDEXPANSION"))
        refuse(`'${needs}' needs a second expansion`);
      const recipe = this.recipeOf(outputs, rule);
      const heading = {
        needs: this.splitNeeds(needs),
        names: this.files.names(outputs),
        rule,
        recipe,
      };
      this.openRecipe = recipe;
      if (outputs.includes("%")) {
        const patterns =
          this.patterns ?? lacksPart("patterns", `'${outputs}' is a pattern`);
        if (patterns.declare(heading)) return;
        heading.names = heading.names.map((name) => withStem(name, "%"));
      }
      if (heading.names.length > 0) this.declareTargets(heading);
    }

    private recipeOf(outputs: string, { run, action }: Rule): Steps[] {
      if (!action) return run ? [run] : [];
      if (run !== undefined) mistake(`'${outputs}' has both run and action`);
      const withoutCommands = [[]];
      this.actions.set(withoutCommands, { action, declaration: new Error() });
      return withoutCommands;
    }

    private computing(use: string): ComputedNeedsSupport {
      return this.computedNeeds ?? lacksPart("computed-needs", use);
    }

    private declareTargets(heading: Heading): void {
      const { names, rule, recipe } = heading;
      const owners = names.map((name) => this.targets.named(name));
      const isStatic = rule.pattern !== undefined;
      const match =
        isStatic &&
        this.computing(`'${rule.pattern}' is a static pattern`).matcher(
          heading,
        );
      const needs = match ? [] : this.targets.toNeeds(heading.needs);
      const group = rule.grouped ? owners : undefined;
      for (const owner of owners) {
        const declaration = { rule, needs, recipe, stem: undefined, group };
        if (match) match(owner, declaration);
        const [earlier] = owner.declarations;
        if (earlier && !earlier.rule.doubleColon !== !rule.doubleColon)
          stop(`target file '${owner.name}' has both : and :: entries`);
        if (earlier) owner.declarations.push(declaration);
        else owner.declarations = [declaration];
        if (rule.about || !owner.section) owner.section = this.section;
        owner.position ??= this.count++;
      }
      if (names.includes(".POSIX"))
        for (const [name, text] of POSIX_VARIABLES)
          this.variables.set(name, text, "default");
      const first = names.find((name) => !/^\.[^/]*$/.test(name));
      if (first && !this.variables.isSet(".DEFAULT_GOAL"))
        this.variables.set(".DEFAULT_GOAL", first.replaceAll(" ", "\\ "));
    }

    suffixes(): string[] {
      const keepsDefaults =
        !this.run.options.noBuiltInRules ||
        this.targets.byName.has(".SUFFIXES");
      return this.targets.suffixes({
        withDefaults: this.hasBuiltInSuffixRules && keepsDefaults,
      });
    }

    /** Call it once all rules are declared. */
    complete(): void {
      const { byName, special } = this.targets;
      if (this.patterns) this.patterns.complete();
      else this.rejectSuffixRules();
      if (!this.vpath && this.variables.isSet("VPATH"))
        lacksPart("vpath", "VPATH is set");
      this.forgetClearedDefaults();
      for (const owner of byName.values())
        if (owner.declarations.length > 0) this.merge(owner);
      for (const owner of byName.values()) {
        const { name, declarations } = owner;
        if (
          declarations.length > 0 &&
          name[0] === "." &&
          /^\.[A-Z_]+$/.test(name)
        )
          special.set(name, membersOf(owner));
      }
      for (const member of special.get(".PHONY") ?? []) member.phony = true;
      const isExtended = (owner: Target): boolean =>
        !!owner.variables?.has(".EXTRA_PREREQS");
      if (
        this.variables.globals.has(".EXTRA_PREREQS") ||
        [...byName.values()].some(isExtended)
      )
        this.computing(".EXTRA_PREREQS is set").addExtras();
    }

    /** A bare `.DEFAULT:` takes back the recipes before it. */
    private forgetClearedDefaults(): void {
      const declarations =
        this.targets.byName.get(".DEFAULT")?.declarations ?? [];
      const bare = declarations.findLastIndex(
        ({ needs, recipe }) => needs.length + recipe.length === 0,
      );
      if (bare > 0) declarations.splice(0, bare);
    }

    defaultRecipe(): Steps[] | undefined {
      const fallback = this.targets.byName.get(".DEFAULT");
      return (fallback?.branches?.[0] ?? fallback)?.recipe;
    }

    private rejectSuffixRules(): void {
      const known = this.suffixes();
      for (const { name, declarations } of this.targets.byName.values()) {
        const joinsSuffixes = (from: string): boolean =>
          name.startsWith(from) &&
          (name === from || known.includes(name.slice(from.length)));
        if (
          declarations.some(({ recipe }) => recipe.length > 0) &&
          known.some(joinsSuffixes)
        )
          lacksPart("patterns", `'${name}' is a suffix rule`);
      }
    }

    private merge(owner: Target): void {
      const { declarations } = owner;
      if (!declarations[0]?.rule.doubleColon)
        return this.mergeDeclarations(owner);
      owner.branches = declarations.map((one) =>
        Object.assign(new Target(owner.name), owner, { declarations: [one] }),
      );
      for (const branch of owner.branches) this.mergeDeclarations(branch);
    }

    /** The rule with the recipe gives the first prerequisites, and the last recipe wins. */
    private mergeDeclarations(owner: Target): void {
      const { declarations } = owner;
      const makers = declarations
        .filter(({ recipe }) => recipe.length > 0)
        .reverse();
      const others = declarations.filter(({ recipe }) => recipe.length === 0);
      const ordered =
        declarations.length === 1 ? declarations : [...makers, ...others];
      for (let i = 1; i < makers.length; i++)
        this.warnOfSecondRecipe(owner, makers[i]!, makers[i - 1]!);
      if (others.some(({ group }) => group))
        stop("grouped targets must provide a recipe");
      owner.group = makers[0]?.group;
      owner.stem = declarations.findLast(
        ({ stem }) => stem !== undefined,
      )?.stem;
      if (ordered.some(({ rule }) => rule.needsLater))
        this.computing(`'${owner.name}' has needsLater`).expandAgain(
          owner,
          ordered,
        );
      owner.recipe = makers[0]?.recipe;
      owner.needs =
        ordered.length === 1
          ? ordered[0]!.needs
          : ordered.flatMap(({ needs }): Need[] => needs);
    }

    private warnOfSecondRecipe(
      { name }: Target,
      old: Declaration,
      next: Declaration,
    ): void {
      if (old.recipe === next.recipe) {
        this.run.warn(
          `target '${name}' given more than once in the same rule`,
          next.rule.at,
        );
        return;
      }
      this.run.warn(
        `warning: overriding recipe for target '${name}'`,
        next.rule.at,
      );
      this.run.warn(
        `warning: ignoring old recipe for target '${name}'`,
        old.rule.at,
      );
    }

    builtInSources(): BuiltInSources {
      this.sources ??= new BuiltInSources(
        this.files,
        this.targets,
        this.suffixes(),
      );
      return this.sources;
    }

    /** Gives a target without a recipe the one that a pattern or .DEFAULT has for it. */
    findRecipe(owner: Target): void {
      if (owner.recipe || owner.phony || owner.searched) return;
      owner.searched = true;
      if (this.patterns?.supplyRecipe(owner)) return;
      const source =
        !this.patterns &&
        !this.run.options.noBuiltInRules &&
        this.builtInSources().sourceOf(owner.name);
      if (source)
        lacksPart(
          "patterns",
          `make would make '${owner.name}' from '${source}' with a built-in rule`,
        );
      if (owner.declarations.length === 0) owner.recipe = this.defaultRecipe();
    }

    /** The target that stands for a file which is not where it is named. */
    locate(owner: Target): Target {
      if (this.vpath) return this.vpath.locate(owner);
      const isLibrary =
        owner.name.startsWith("-l") &&
        !owner.phony &&
        owner.declarations.length === 0;
      return isLibrary
        ? lacksPart("vpath", `'${owner.name}' names a library`)
        : owner;
    }
  }

  // -- rules/recipes --

  /** A command, and which of `@`, `-` and `+` apply to it. */
  interface Command {
    prefix: string;
    text: string;
  }

  const PREFIX = /^[-@+ \t]*/;
  const LINE_BREAK = /(?<=(?:^|[^\\])(?:\\\\)*)\n/;

  function prefixOf(line: string): string {
    return PREFIX.exec(line)?.[0] ?? "";
  }

  function pathsOf(
    needs: Need[],
    { orderOnly }: { orderOnly: boolean },
  ): string[] {
    return needs
      .filter((need) => need.orderOnly === orderOnly && !need.extra)
      .map((need) => need.target.path);
  }

  function inputsInOrder(needs: Need[]): string[] {
    return normalNeeds(needs.filter((need) => !need.extra)).map(
      (need) => need.target.path,
    );
  }

  function inOrderOf(order: string[], paths: string[]): string[] {
    const wanted = new Set(paths);
    return order.filter((path) => wanted.has(path));
  }

  /** Expands recipes to commands. */
  class Recipes {
    private readonly rules: Rules;
    private readonly variables: Variables;

    constructor(rules: Rules, variables: Variables) {
      this.rules = rules;
      this.variables = variables;
    }

    /** Runs `work` with a target's own variables. The part "target-variables" gives targets some. */
    withVariablesOf<T>(_owner: Target, work: () => T): T {
      return work();
    }

    /** Runs `work` with the target's automatic variables, and its own ones. */
    within<T>(
      owner: Target,
      work: () => T,
      { newer = [] as Need[], stem = owner.stem } = {},
    ): T {
      const { automatic } = this.variables;
      const all = pathsOf(owner.needs, { orderOnly: false });
      const listed =
        all.length < owner.needs.length ? inputsInOrder(owner.needs) : all;
      const distinct = unique(listed);
      const newerPaths = unique(pathsOf(newer, { orderOnly: false }));
      const hasMoved = listed.length > all.length;
      const later = pathsOf(owner.needs, { orderOnly: true }).filter(
        (path) => !all.includes(path),
      );
      const isDefault =
        !!owner.recipe && owner.recipe === this.rules.defaultRecipe();
      automatic.target = owner.name;
      automatic.input = isDefault ? owner.name : (all[0] ?? "");
      automatic.allInputs = all.join(" ");
      automatic.inputs =
        hasMoved || distinct.length < all.length
          ? distinct.join(" ")
          : automatic.allInputs;
      automatic.newer = (
        hasMoved ? inOrderOf(distinct, newerPaths) : newerPaths
      ).join(" ");
      automatic.orderOnly = unique(later).join(" ");
      automatic.stem = stem ?? this.withoutKnownSuffix(owner.name);
      return this.withVariablesOf(owner, work);
    }

    private withoutKnownSuffix(name: string): string {
      const ending = this.rules
        .suffixes()
        .find((suffix) => name.length > suffix.length && name.endsWith(suffix));
      return ending ? name.slice(0, -ending.length) : "";
    }

    isOneShell(): boolean {
      return this.rules.targets.special.has(".ONESHELL");
    }

    /** The commands in a value of several lines, each with its own `@` or `-` after the shared `prefix`. */
    lines(text: string, prefix = ""): string[] {
      const lines = this.isOneShell() ? [text] : text.split(LINE_BREAK);
      return lines.map((line) => prefix + line);
    }

    /** The commands of a template. Only a prefix that is typed covers all the lines of a value. */
    typed(template: TemplateStringsArray, values: unknown[]): string[] {
      return typedLines(template, values, LINE_BREAK).flatMap((line) => {
        const prefix = prefixOf(line.texts[0] ?? "");
        return this.lines(textOfLine(line).slice(prefix.length), prefix);
      });
    }

    /** Call it `within` the target. */
    commandsOf(owner: Target): Command[] {
      return this.toCommands(this.linesOf(owner));
    }

    linesOf({ name, recipe = [] }: Target): string[] {
      const lines: string[] = [];
      for (const steps of recipe) {
        const more =
          typeof steps === "function" ? steps(this.variables.automatic) : steps;
        const given = typeof more === "string" ? this.lines(more) : more;
        if (!Array.isArray(given))
          mistake(`The recipe of '${name}' must give commands`);
        for (const line of given) lines.push(line);
      }
      return lines;
    }

    /** Splits expanded recipe lines into commands. A line's prefix covers all the commands in it. */
    toCommands(lines: string[]): Command[] {
      if (this.isOneShell()) return this.asOneScript(lines.join("\n"));
      const commands: Command[] = [];
      for (const line of lines) {
        for (const part of line.includes("\n")
          ? line.split(LINE_BREAK)
          : [line]) {
          const own = prefixOf(part);
          const prefix = part === line ? own : prefixOf(line) + own;
          const text = part.slice(own.length);
          if (!/^(\\\n|[ \t])*$/.test(text)) commands.push({ prefix, text });
        }
      }
      return commands;
    }

    private asOneScript(script: string): Command[] {
      const prefix = prefixOf(script);
      const parts = script.slice(prefix.length).split(LINE_BREAK);
      const isPosix = /(^|\/)(sh|bash|[rk]?ksh|zsh|ash|dash)$/.test(
        this.variables.get("SHELL"),
      );
      const text = parts
        .map((part) => (isPosix ? part.replace(PREFIX, "") : part))
        .join("\n");
      return text.trim() ? [{ prefix, text }] : [];
    }
  }

  // -- variables/exports --

  /** Which variables reach the environment of recipes. */
  class Exports {
    all = false;
    private readonly variables: Variables;

    constructor(variables: Variables) {
      this.variables = variables;
    }

    mark(names: string, { exported }: { exported: boolean }): void {
      const { globals, exportable } = this.variables;
      for (const name of words(names)) {
        if (!globals.has(name)) this.variables.set(name, "");
        const variable = globals.get(name);
        if (variable) variable.exported = exported;
        exportable.add(name);
      }
    }

    private isExported(name: string, { exported, origin }: Variable): boolean {
      const said = exported ?? this.variables.globals.get(name)?.exported;
      if (said !== undefined) return said;
      const isImplied =
        origin === "command line" || (this.all && origin !== "default");
      return isImplied && /^(?!SHELL$)[A-Za-z_]\w*$/.test(name);
    }

    /** The nearest exported variable of a name, even a private one. A `+=` has the value that the recipe sees. */
    private nearest(name: string): Variable | undefined {
      const { scopes, globals } = this.variables;
      const all = [...scopes, globals].flatMap(
        (scope) => scope.get(name) ?? [],
      );
      const first = all.find((one) => this.isExported(name, one));
      if (!first?.inherits) return first;
      return (
        this.variables.find(name) ?? { parts: [], lazy: false, origin: "file" }
      );
    }

    /** The variables that a recipe's environment gains, changes or (as undefined) loses. */
    changes(): Map<string, Variable | undefined> {
      const { exportable, scopes, globals, run } = this.variables;
      const everyName = this.all
        ? [...scopes, globals].flatMap((scope) => [...scope.keys()])
        : [];
      const changes = new Map<string, Variable | undefined>();
      for (const name of new Set([...exportable, ...everyName])) {
        const variable = this.nearest(name);
        const isUnchanged = variable
          ? variable.origin.startsWith("env") && name in run.environment
          : name === "SHELL";
        if (!isUnchanged) changes.set(name, variable);
      }
      return changes;
    }

    environment(): Environment {
      const { run } = this.variables;
      const values = [...this.changes()].map(([name, one]) => [
        name,
        one && this.variables.valueOf(name, one),
      ]);
      return {
        ...run.environment,
        ...Object.fromEntries(values),
        MAKELEVEL: String(run.level + 1),
      };
    }
  }

  // -- variables/initial --

  // The variables that exist before the first line of a makefile.

  function defineBuiltIns(variables: Variables): void {
    const { options } = variables.run;
    const define = (name: string, operator: string, text: string): void =>
      variables.assign(name, {
        operator,
        value: variables.compile(text),
        origin: "default",
      });
    for (const [name, text] of OWN_VARIABLES)
      define(name, name === "MAKE" ? "=" : ":=", text);
    if (options.noBuiltInRules) define("SUFFIXES", ":=", "");
    if (!options.noBuiltInVariables)
      for (const [name, text] of BUILT_IN_VARIABLES) define(name, "=", text);
  }

  /** Assigns `NAME=value` from a command line, and returns the name. */
  function assignArgument(
    variables: Variables,
    shell: Shell,
    argument: string,
  ): string {
    const [, writtenName = "", written = "", rest = ""] =
      ARGUMENT_ASSIGNMENT.exec(argument) ?? [];
    const expand = (text: string): string =>
      variables.expand(variables.compile(text));
    const name = expand(writtenName) || stop("empty variable name");
    const text =
      written === "!="
        ? shell.capture(expand(rest), { keepNewlines: true })
        : rest;
    const operator = written.replace(/^:(?=:)|!/, "");
    variables.assign(name, {
      operator,
      value: variables.compile(text),
      origin: "command line",
    });
    return name;
  }

  /** A word as MAKEFLAGS holds it. */
  function escapedForMakeflags(word: string): string {
    return word.replace(/[ \t\\]/g, "\\$&").replaceAll("$", "$$$$");
  }

  /** A variable as MAKEFLAGS passes it on. */
  function asArgument(variables: Variables, name: string): string {
    const { parts = [], lazy } = variables.globals.get(name) ?? {};
    const text = parts
      .map((part) => (typeof part === "string" ? part : part.source))
      .join(" ");
    return escapedForMakeflags(`${name}${lazy ? "=" : ":="}${text}`);
  }

  function defineTerminals(variables: Variables): void {
    const { host, environment } = variables.run;
    for (const stream of [1, 2] as const) {
      const name = stream === 1 ? "MAKE_TERMOUT" : "MAKE_TERMERR";
      const value = name in environment ? undefined : host.terminalOf(stream);
      if (value)
        variables.assign(name, {
          operator: ":=",
          value,
          origin: "default",
          export: true,
        });
    }
  }

  function defineInitialVariables(variables: Variables, shell: Shell): void {
    const { environment, level, folder, options } = variables.run;
    defineBuiltIns(variables);
    for (const [name, text = ""] of Object.entries({
      ...environment,
      MAKELEVEL: String(level),
    })) {
      if (name && name !== "SHELL")
        variables.assign(name, {
          operator: "=",
          value: variables.compile(text),
          origin: "environment",
        });
    }
    defineTerminals(variables);
    variables.assign("SHELL", {
      operator: "=",
      value: "/bin/sh",
      origin: environment["SHELL"] ? "file" : "default",
    });
    variables.set(".SHELLFLAGS", "-c", "default");
    variables.set("CURDIR", folder);
    variables.set(".DEFAULT_GOAL", "");
    // Its flags are in MAKEFLAGS by now.
    if (environment["GNUMAKEFLAGS"]) variables.set("GNUMAKEFLAGS", "");
    if (options.goals.length > 0)
      variables.set("MAKECMDGOALS", options.goals.join(" "), "default");
    const allNames = (): string => [...variables.globals.keys()].join(" ");
    variables.assign(".VARIABLES", {
      operator: "=",
      value: allNames,
      origin: "default",
    });
    const given = unique(
      options.assignments.map((argument) =>
        assignArgument(variables, shell, argument),
      ),
    );
    const overrides = given
      .reverse()
      .map((name) => asArgument(variables, name));
    if (overrides.length > 0)
      variables.set("MAKEOVERRIDES", overrides.join(" "), "environment");
  }

  // -- variables/makeflags --

  // MAKEFLAGS and MFLAGS, which tell sub-makes of this run, and through which a makefile can set flags.

  function switchesText(options: Options, withValues: string[]): string {
    const flags = inheritedFlags(options);
    const letters = flags
      .filter((flag) => flag.length === 2)
      .map((flag) => flag.charAt(1));
    const long = flags.filter((flag) => flag.length > 2);
    return [letters.join(""), ...withValues, ...long].join(" ");
  }

  /** A value from the command line, or one with `override`, stays as it is. */
  function publish(variables: Variables, name: string, value: string): void {
    const { origin = "", exported = true } = variables.globals.get(name) ?? {};
    if (origin === "command line" || origin === "override") return;
    variables.globals.set(name, {
      parts: [value],
      lazy: true,
      origin: "file",
      exported,
    });
    variables.exportable.add(name);
  }

  /** While the makefiles are read, it lacks the flags with values and the assignments. */
  function publishFlags(
    variables: Variables,
    { withValues = [] as string[], overrides = "" } = {},
  ): void {
    const { options } = variables.run;
    const switches = switchesText(options, withValues);
    const evals = options.evals.map(
      (text) => `--eval=${escapedForMakeflags(text)}`,
    );
    const assignments = overrides ? ["--", overrides] : [];
    publish(
      variables,
      "MAKEFLAGS",
      [switches, ...evals, ...assignments].join(" "),
    );
    publish(variables, "MFLAGS", switches.replace(/^(?=\w)/, "-").trim());
  }

  /** For the time after reading. `jobFlags` are those about jobs. */
  function publishAllFlags(variables: Variables, jobFlags: string[]): void {
    const folders = variables.run.options.includeDirs.map(
      (folder) => `-I${escapedForMakeflags(folder)}`,
    );
    publishFlags(variables, {
      withValues: [...folders, ...jobFlags],
      overrides: variables.setting("MAKEOVERRIDES"),
    });
  }

  function dropBuiltInVariables({ globals }: Variables): void {
    for (const [name, { origin }] of globals)
      if (
        origin === "default" &&
        !/^(\.|MAKE(?!INFO)|SHELL|SUFFIXES)/.test(name)
      )
        globals.delete(name);
  }

  /** Takes up the flags that the makefile added. A late --eval does nothing, and a late -R brings no -r. */
  function adoptMakeflags(variables: Variables, shell: Shell): void {
    const { options } = variables.run;
    const { jobs, noBuiltInRules, noBuiltInVariables } = options;
    const known = {
      assignments: options.assignments.length,
      evals: options.evals.length,
    };
    readMakeflags(options, variables.setting("GNUMAKEFLAGS"));
    readMakeflags(options, variables.setting("MAKEFLAGS"));
    if (variables.isSet("GNUMAKEFLAGS"))
      variables.set("GNUMAKEFLAGS", "", "override");
    options.evals.splice(known.evals);
    for (const argument of options.assignments.splice(known.assignments))
      assignArgument(variables, shell, argument);
    if (jobs > 1 || options.hasOwnJobs) options.jobs = jobs;
    if (options.noBuiltInRules && !noBuiltInRules)
      variables.set("SUFFIXES", "", "default");
    if (options.noBuiltInVariables && !noBuiltInVariables)
      dropBuiltInVariables(variables);
  }

  // -- text/table-order --

  // make names the files that it removes in the order of its hash table. The hash is a form of Bob Jenkins's lookup3.

  const MIXING_TURNS = [4, 6, 8, 16, 19, 4];
  const CLOSING_TURNS = [14, 11, 25, 16, 4, 14, 24];
  const FEWEST_SLOTS = 1024;
  /** Special targets and built-in rules take about so many slots. */
  const TAKEN_SLOTS = 75;

  function rotated(value: number, bits: number): number {
    return (value << bits) | (value >>> (32 - bits));
  }

  function hashOfName(name: string): number {
    const bytes = encode(`${name}\0\0\0\0`);
    const end = bytes.indexOf(0);
    const lanes = new Int32Array(3).fill(0xdeadbeef);
    const lane = (index: number): number => lanes[index % 3] ?? 0;
    const mix = (bits: number, turn: number): void => {
      lanes[turn % 3] =
        (lane(turn) - lane(turn + 2)) ^ rotated(lane(turn + 2), bits);
      lanes[(turn + 2) % 3] = lane(turn + 2) + lane(turn + 1);
    };
    for (let index = 0; index * 4 <= end; index++) {
      if (index > 0 && index % 3 === 0) MIXING_TURNS.forEach(mix);
      lanes[index % 3] = lane(index) + bytes.readInt32LE(index * 4);
    }
    for (const [turn, bits] of CLOSING_TURNS.entries())
      lanes[(turn + 2) % 3] =
        (lane(turn + 2) ^ lane(turn + 1)) - rotated(lane(turn + 1), bits);
    return lane(2) + end - (end % 4);
  }

  /** `known` is how many files the run knows. Two names that want one slot may come in the other order. */
  function inTableOrder(
    names: string[],
    { known }: { known: number },
  ): string[] {
    let slots = FEWEST_SLOTS;
    while (known + TAKEN_SLOTS > (slots * 15) / 16) slots *= 2;
    const slotOf = new Map(
      names.map((name) => [name, hashOfName(name) & (slots - 1)]),
    );
    return names.toSorted(
      (a, b) => (slotOf.get(a) ?? 0) - (slotOf.get(b) ?? 0),
    );
  }

  // -- build/leftovers --

  /** The outputs of a recipe, with the times that they had before it. The first is the one that it runs for. */
  type Outputs = Map<Target, number>;

  /** The files that make deletes again: half-made targets and intermediate files. */
  class Leftovers {
    /** For each recipe that has started a command. */
    readonly unfinished = new Set<Outputs>();
    readonly intermediates: Target[] = [];
    private readonly run: Run;
    private readonly files: Files;
    private readonly targets: Targets;

    constructor(run: Run, files: Files, targets: Targets) {
      this.run = run;
      this.files = files;
      this.targets = targets;
    }

    deleteHalfMade(recipes: Iterable<Outputs> = this.unfinished): void {
      for (const outputs of recipes) {
        const [owner] = outputs.keys();
        for (const [output, before] of outputs) {
          const { name, phony } = output;
          if (phony || this.targets.isPrecious(output)) continue;
          if (
            !this.files.stat(name)?.isFile() ||
            this.files.modified(name) === before
          )
            continue;
          this.run.complain(
            `*** ${output === owner ? "" : `[${owner?.name}] `}Deleting file '${name}'`,
          );
          this.remove(name);
        }
      }
    }

    removeIntermediates(): void {
      const { dryRun, question, touch, silent, goals } = this.run.options;
      const isDisposable = (made: Target): boolean =>
        !goals.includes(made.name) &&
        !this.targets.isMarked(".SECONDARY", made) &&
        !this.targets.isPrecious(made);
      const disposable = this.intermediates.splice(0).filter(isDisposable);
      const names = unique(disposable.map(({ name }) => name)).filter(
        (name) => dryRun || this.files.stat(name),
      );
      if (names.length === 0 || question || touch) return;
      if (!silent && !this.targets.isMarked(".SILENT"))
        this.run.print(
          `rm ${inTableOrder(names, { known: this.targets.byName.size }).join(" ")}`,
        );
      if (dryRun) return;
      for (const name of names)
        if (this.files.stat(name)?.isFile()) this.remove(name);
    }

    private remove(name: string): void {
      try {
        this.run.host.remove(this.files.path(name));
      } catch (problem) {
        this.run.complain(`unlink: ${name}: ${reason(problem)}`);
      }
    }
  }

  // -- build/output-sync --

  /** -O: keeps the output of each job together. */
  class OutputSync {
    private readonly open = new Set<HeldOutput>();
    private readonly run: Run;

    constructor(run: Run) {
      this.run = run;
    }

    /** A place for a job's output, unless that is to be shown as it comes. */
    begin(): HeldOutput | undefined {
      if (!holdsOutput(this.run.options)) return undefined;
      const held = this.run.host.holdOutput();
      this.open.add(held);
      return held;
    }

    show(held: HeldOutput | undefined): void {
      if (!held || held.isEmpty()) return;
      const { run } = this;
      const namesFolder =
        run.options.printDirectory &&
        !run.options.noPrintDirectory &&
        namesFolderEachTime(run.options);
      if (namesFolder) run.tellFolder("Entering");
      held.release();
      if (namesFolder) run.tellFolder("Leaving");
    }

    end(held: HeldOutput | undefined): void {
      if (!held || !this.open.delete(held)) return;
      this.show(held);
      held.close();
    }

    endAll(): void {
      for (const held of this.open) this.end(held);
    }
  }

  // -- host/job-server --

  const SERVER_ADDRESS = / --jobserver-(?:auth|fds)=((?:\\.|\S)+)/;
  const MOST_SLOTS = 4096;

  /** If make has closed the descriptors, Node's own pipes may have their numbers. The parent would not have those. */
  function inheritedPipe(address: string): string | undefined {
    const linkOf = (owner: number, descriptor: string): string | undefined =>
      orNothing(() => fs.readlinkSync(`/proc/${owner}/fd/${descriptor}`));
    const [reading = "", writing = ""] = address.split(",");
    const pipe = linkOf(process.pid, reading);
    if (!pipe || pipe !== linkOf(process.pid, writing)) return undefined;
    const isShared = fs
      .readdirSync(`/proc/${process.ppid}/fd`)
      .some((other) => linkOf(process.ppid, other) === pipe);
    return isShared ? `/proc/self/fd/${reading}` : undefined;
  }

  function addressIn(environment: Environment): string {
    const [flagsAlone = ""] = ` ${environment["MAKEFLAGS"] ?? ""}`.split(
      " -- ",
    );
    return SERVER_ADDRESS.exec(flagsAlone)?.[1] ?? "";
  }

  /** make's job server is a pipe with a byte for each job beyond the first, for a whole tree of makes and runners. */
  class JobServer {
    /** How MAKEFLAGS names it. Like make 4.3, a runner hands the pipe to sub-makes as the descriptors 3 and 4. */
    address = "3,4";
    path = "";
    /** The runner's own end of the pipe, on which reading does not wait. */
    private pipe = -1;
    /** The ends that sub-makes get. */
    private ends: number[] = [];
    private taken: Buffer[] = [];
    private retry: NodeJS.Timeout | undefined;
    private readonly scratch: Scratch;

    constructor(scratch: Scratch) {
      this.scratch = scratch;
    }

    private open(path: string | undefined): boolean {
      if (!path || !statOf(path)?.isFIFO()) return false;
      this.pipe = fs.openSync(
        path,
        fs.constants.O_RDWR | fs.constants.O_NONBLOCK,
      );
      this.path = path;
      return true;
    }

    /** A job server that is out of reach is as good as none. */
    private openInherited(environment: Environment, parent?: JobServer): void {
      const address = addressIn(environment);
      const fifo = /^fifo:(.*)/.exec(address)?.[1]?.replace(/\\(.)/g, "$1");
      if (orNothing(() => this.open(fifo))) this.address = address;
      else
        orNothing(
          () =>
            this.open(parent?.path ?? inheritedPipe(address)) ||
            this.open(environment["MK2TS_JOBS"]),
        );
    }

    /** Takes its slots from what started the run, unless that has a -j of its own. `parent` is in the same process. */
    join(run: Run, parent?: JobServer): void {
      const { options, environment } = run;
      if (options.hasOwnJobs || options.jobs === 1)
        delete environment["MK2TS_JOBS"];
      else this.openInherited(environment, parent);
      if (this.path || !addressIn(environment)) return;
      if (options.hasOwnJobs) {
        const count = options.jobs === Infinity ? 0 : options.jobs;
        run.complain(
          `warning: -j${count} forced in submake: resetting jobserver mode.`,
        );
      } else if (options.jobs > 1) {
        run.complain(
          "warning: jobserver unavailable: using -j1.  Add '+' to parent make rule.",
        );
        options.jobs = 1;
      }
    }

    /** Lets the runners that a command starts share the slots, even where make would not hand down the pipe. */
    serve(
      { environment }: Launch,
      { limit, running }: { limit: number; running: number },
    ): void {
      if (!this.path && limit > 1 && limit < Infinity) {
        this.open(this.scratch.pipe());
        this.taken = Array.from({ length: running - 1 }, () =>
          Buffer.from("\n"),
        );
        fs.writeSync(
          this.pipe,
          "\n".repeat(Math.min(limit - running, MOST_SLOTS)),
        );
      }
      if (this.path && !this.path.startsWith("/proc/"))
        environment["MK2TS_JOBS"] = this.path;
    }

    /** Hands a sub-make the pipe itself. */
    lend(launch: Launch): void {
      if (!this.path || this.address !== "3,4") return;
      if (this.ends.length === 0)
        this.ends = [fs.openSync(this.path, "r"), fs.openSync(this.path, "w")];
      launch.descriptors = this.ends;
    }

    /** Gives the slots that came in to a program that takes the runner's place. */
    passOn(launch: Launch): void {
      const { environment } = launch;
      this.openInherited(environment);
      if (!this.path) return;
      const [flagsAlone = "", ...assignments] = (
        environment["MAKEFLAGS"] ?? ""
      ).split(" -- ");
      const renamed = `${flagsAlone.replace(SERVER_ADDRESS, "")} --jobserver-auth=${this.address}`;
      environment["MAKEFLAGS"] = [renamed, ...assignments].join(" -- ");
      this.serve(launch, { limit: 1, running: 1 });
      this.lend(launch);
    }

    /** Whether a further job may start. If not, `retry` is called soon. */
    take(retry: () => void): boolean {
      if (!this.path) return true;
      const token = Buffer.alloc(1);
      if (orNothing(() => fs.readSync(this.pipe, token))) {
        this.taken.push(token);
        return true;
      }
      clearTimeout(this.retry);
      this.retry = setTimeout(retry, 10).unref();
      return false;
    }

    /** Gives back the slots that so many jobs do not need. */
    keepFor(runningJobs: number): void {
      for (const token of this.taken.splice(Math.max(runningJobs - 1, 0)))
        fs.writeSync(this.pipe, token);
    }

    close(): void {
      this.keepFor(0);
      if (this.path)
        for (const end of [this.pipe, ...this.ends]) fs.closeSync(end);
      this.path = "";
    }
  }

  // -- build/scheduler --

  /** Starts jobs in the makefile's order, while there are free slots. */
  class Scheduler {
    /** No further job starts. */
    stopping = false;
    /** Where slots are shared with other makes, if they are. */
    server: JobServer | undefined;
    private readonly running = new Set<Promise<unknown>>();
    private readonly waiting: {
      order: number;
      start: () => Promise<unknown>;
    }[] = [];
    private readonly run: Run;

    constructor(run: Run) {
      this.run = run;
    }

    schedule(order: number, job: () => Promise<boolean>): Promise<boolean> {
      return new Promise((resolve, reject) => {
        const fail = (stopped: unknown): void => {
          this.stopping = true;
          reject(stopped);
        };
        this.waiting.push({ order, start: () => job().then(resolve, fail) });
        if (this.waiting.length === 1) setImmediate(() => this.dispatch());
      });
    }

    private dispatch(): void {
      while (
        this.waiting.length > 0 &&
        this.running.size < this.run.options.jobs &&
        !this.stopping
      ) {
        if (this.running.size > 0 && this.isOverloaded()) return;
        if (
          this.running.size > 0 &&
          this.server?.take(() => this.dispatch()) === false
        )
          return;
        const next = this.waiting.sort((a, b) => b.order - a.order).pop()!;
        const job: Promise<unknown> = next.start().then(() => this.finish(job));
        this.running.add(job);
      }
    }

    private isOverloaded(): boolean {
      const { options, host } = this.run;
      return options.load !== undefined && host.loadAverage() >= options.load;
    }

    private finish(job: Promise<unknown>): void {
      this.running.delete(job);
      this.server?.keepFor(this.running.size);
      setImmediate(() => this.dispatch());
    }

    /** Starts no more jobs, and waits for those that run. */
    async stop(): Promise<void> {
      this.stopping = true;
      await Promise.all(this.running);
    }

    /** Lets a command that may start make share the slots. make itself takes them only from a `recursive` one. */
    share(launch: Launch, { recursive }: { recursive: boolean }): void {
      this.server?.serve(launch, {
        limit: this.run.options.jobs,
        running: this.running.size,
      });
      if (recursive) this.server?.lend(launch);
    }

    /** What MAKEFLAGS says of jobs. */
    flags(): string[] {
      const { jobs, namesJobs, load, outputSync } = this.run.options;
      const { server } = this;
      const flags: string[] = [];
      if (jobs > 1 || namesJobs)
        flags.push(jobs === Infinity ? "-j" : `-j${jobs}`);
      if (load !== undefined) flags.push(`-l${load}`);
      if (outputSync) flags.push(`-O${outputSync}`);
      if (jobs > 1 && server && (jobs < Infinity || server.path))
        flags.push(`--jobserver-auth=${server.address}`);
      return flags;
    }
  }

  // -- build/jobs --

  /** A quicker way to run some commands. It returns nothing for the others. */
  type Launcher = (
    launch: Launch,
    how: { recursive: boolean },
  ) => Promise<Status> | undefined;

  interface JobSetting {
    run: Run;
    files: Files;
    variables: Variables;
    exports: Exports;
    shell: Shell;
    targets: Targets;
    recipes: Recipes;
    scheduler: Scheduler;
    leftovers: Leftovers;
    rules: Rules;
    outputSync: OutputSync;
  }

  /** One run of a target's recipe. */
  interface Job {
    owner: Target;
    /** The prerequisites that outdate it. */
    newer: Need[];
    outputs: Outputs;
    held: HeldOutput | undefined;
    /** It has done more than print. */
    hasStarted: boolean;
    /** What its commands get, once that is worked out. */
    shell?: string[];
    environment?: Environment | undefined;
  }

  /** Runs recipes. */
  class Jobs implements Interruptible {
    readonly launchers: Launcher[] = [];
    commandCount = 0;
    hasFailed = false;
    /** While an optional include is remade, a failure is no error. */
    forgiving = false;
    /** Runs an action, and resolves to what went wrong, if anything did. */
    perform:
      | ((job: Job, action: DeclaredAction) => Promise<string | undefined>)
      | undefined;
    /** Is told how long each recipe took. */
    onEnd: ((owner: Target, milliseconds: number) => void) | undefined;
    private readonly setting: JobSetting;

    constructor(setting: JobSetting) {
      this.setting = setting;
    }

    /** Reports a failed target. Unless -k was given, no further job starts. */
    fail(message: string): false {
      const { run, scheduler } = this.setting;
      if (this.forgiving) return false;
      run.complain(`*** ${message}`);
      this.hasFailed = true;
      if (!run.options.keepGoing) scheduler.stopping = true;
      return scheduler.stopping ? stop("") : false;
    }

    isSilent(subject?: Target): boolean {
      return (
        !!this.setting.run.options.silent ||
        this.setting.targets.isMarked(".SILENT", subject)
      );
    }

    interrupt(signal: NodeJS.Signals): void {
      this.setting.scheduler.stopping = true;
      if (signal !== "SIGPIPE") this.setting.leftovers.deleteHalfMade();
    }

    cleanUp(): void {
      this.setting.outputSync.endAll();
      this.setting.leftovers.deleteHalfMade();
      this.setting.leftovers.removeIntermediates();
      this.setting.scheduler.server?.keepFor(0);
    }

    /** Runs `work` with the variables of a job's target. What it prints is the job's output. */
    within<T>({ owner, newer, held }: Job, work: () => T): T {
      const { run, recipes } = this.setting;
      return run.into(held, () => recipes.within(owner, work, { newer }));
    }

    /** Resolves to false if the recipe failed and the run goes on. */
    async runRecipe(owner: Target, newer: Need[]): Promise<boolean> {
      const { outputSync } = this.setting;
      const job: Job = {
        owner,
        newer,
        outputs: new Map(),
        held: outputSync.begin(),
        hasStarted: false,
      };
      const began = Date.now();
      try {
        return await this.runJob(job);
      } finally {
        outputSync.end(job.held);
        if (job.hasStarted) this.onEnd?.(owner, Date.now() - began);
      }
    }

    private async runJob(job: Job): Promise<boolean> {
      const { run, files, rules, recipes, shell, leftovers } = this.setting;
      const { options } = run;
      const { owner, outputs } = job;
      const { lines, commands } = this.within(job, () => {
        const expanded = recipes.linesOf(owner);
        job.shell = shell.current();
        return { lines: expanded, commands: recipes.toCommands(expanded) };
      });
      for (const output of [owner, ...(owner.group ?? [])])
        outputs.set(output, files.modified(output.name));
      const action = rules.actions.get(owner.recipe);
      if (options.trace && (action || !isBlankRecipe(owner)))
        this.trace(job, commands);
      const failure = action && (await this.runAction(job, action));
      if (failure) return this.giveUp(job, failure, 2);
      const status = await this.runCommands(job, commands);
      if (status !== undefined)
        return this.giveUp(job, describeFailure(owner, status), status);
      leftovers.unfinished.delete(outputs);
      const pretended =
        commands.length > 0
          ? commands.some((one) => this.isSkipped(one))
          : this.skipsEmpty(lines);
      for (const output of outputs.keys())
        output.time = pretended && !output.phony ? Infinity : undefined;
      if (!pretended) rules.vpath?.checkMade(owner);
      return pretended && options.touch && !owner.phony
        ? this.touch(owner.name)
        : true;
    }

    private trace(job: Job, commands: Command[]): void {
      const { run } = this.setting;
      if (
        run.options.touch &&
        commands.every((command) => this.isSkipped(command))
      )
        return;
      const { name } = job.owner;
      const newer = this.within(
        job,
        () => this.setting.variables.automatic.newer,
      );
      const message = newer
        ? `update target '${name}' due to: ${newer}`
        : `target '${name}' does not exist`;
      run.into(job.held, () => run.tell(message));
    }

    /** Whether a recipe that expanded to no command counts as one that would have changed its target. */
    private skipsEmpty(lines: string[]): boolean {
      const { touch, dryRun, question } = this.setting.run.options;
      const areAllRun =
        lines.length > 0 && lines.every((line) => line.includes("+"));
      return !!touch || (!!dryRun && !question && !areAllRun);
    }

    private isSkipped({ prefix }: Command): boolean {
      return pretends(this.setting.run.options) && !prefix.includes("+");
    }

    /** Resolves to the failure, unless there was none or it is ignored. */
    private async runAction(
      job: Job,
      action: DeclaredAction,
    ): Promise<string | undefined> {
      const { run } = this.setting;
      const { options } = run;
      this.commandCount++;
      if (options.question) stop("", 1);
      if (options.dryRun && !options.touch)
        run.tell(`would run the action of '${job.owner.name}'`);
      if (pretends(options)) return undefined;
      await this.begin(job);
      const failure = await this.perform?.(job, action);
      if (this.wasInterrupted()) return failure ?? stop("");
      if (!failure || !this.ignoresFailures(job.owner)) return failure;
      this.ignore(job, failure);
      return undefined;
    }

    /** Resolves to the status of the command that ends the job early, if one does. */
    async runCommands(
      job: Job,
      commands: Command[],
    ): Promise<Status | undefined> {
      const { run, exports, outputSync } = this.setting;
      const { options } = run;
      // An action may have assigned variables since its last command.
      job.environment = undefined;
      for (const command of commands) {
        const isSkipped = this.isSkipped(command);
        // A sub-make keeps its own jobs' output together.
        const held =
          command.prefix.includes("+") && options.outputSync !== "recurse"
            ? undefined
            : job.held;
        if (!held) outputSync.show(job.held);
        if (isSkipped && options.touch) continue;
        if (isSkipped && options.question) stop("", 1);
        this.commandCount++;
        const isEchoed =
          options.dryRun ||
          options.trace ||
          !(command.prefix.includes("@") || this.isSilent(job.owner));
        if (isEchoed) run.into(held, () => run.print(command.text));
        if (isSkipped) continue;
        job.environment ??= this.within(job, () => exports.environment());
        const status = await this.runCommand(job, command, held);
        if (!this.goesOn(job, command, status)) return status;
        if (options.outputSync === "line") outputSync.show(held);
      }
      return undefined;
    }

    /** From here on, a signal must clean up after the job. */
    private async begin(job: Job): Promise<void> {
      const { run, leftovers } = this.setting;
      run.host.signals.protect(this);
      await signalsHandled();
      if (run.host.signals.received) stop("");
      leftovers.unfinished.add(job.outputs);
      job.hasStarted = true;
    }

    private async runCommand(
      job: Job,
      { prefix, text }: Command,
      held: HeldOutput | undefined,
    ): Promise<Status> {
      const { run, scheduler } = this.setting;
      const { shell = [], environment = {} } = job;
      await this.begin(job);
      const launch = this.setting.shell.launchFor({ text, shell, environment });
      launch.streams = held?.streams;
      const recursive = prefix.includes("+");
      if (recursive || mayStartMake(text, environment))
        scheduler.share(launch, { recursive });
      let running: Promise<Status> | undefined;
      for (const launcher of held ? [] : this.launchers)
        running ??= launcher(launch, { recursive });
      const status = await (running ?? run.execute(launch));
      await signalsHandled();
      return status;
    }

    private wasInterrupted(): boolean {
      const { received } = this.setting.run.host.signals;
      return !!received && received !== "SIGPIPE";
    }

    private ignoresFailures(owner: Target): boolean {
      return (
        !!this.setting.run.options.ignoreErrors ||
        this.setting.targets.isMarked(".IGNORE", owner)
      );
    }

    private ignore({ held }: Job, failure: string): void {
      const { run } = this.setting;
      if (!this.isSilent())
        run.into(held, () => run.complain(`${failure} (ignored)`));
    }

    private goesOn(
      job: Job,
      { prefix, text }: Command,
      status: Status,
    ): boolean {
      const mayFail = prefix.includes("-") || this.ignoresFailures(job.owner);
      if (status && mayFail)
        this.ignore(job, describeFailure(job.owner, status));
      if (this.wasInterrupted()) return false;
      const wasRefusedBySubMake =
        status === 3 && /(^|&& )make\s[^;|&]*$|^make$/.test(text);
      if (wasRefusedBySubMake && !mayFail) {
        this.dropOutputs(job, status);
        stop(describeFailure(job.owner, status), 3);
      }
      return status === 0 || mayFail;
    }

    private dropOutputs({ outputs }: Job, status: Status): void {
      const { targets, leftovers } = this.setting;
      if (typeof status === "string" || targets.special.has(".DELETE_ON_ERROR"))
        leftovers.deleteHalfMade([outputs]);
      leftovers.unfinished.delete(outputs);
    }

    private giveUp(job: Job, message: string, status: Status): false {
      const { run } = this.setting;
      return run.into(job.held, () => {
        if (this.wasInterrupted())
          return status === 0 ? stop("") : this.fail(message);
        try {
          return status === 1 && run.options.question
            ? stop("", 1)
            : this.fail(message);
        } finally {
          this.dropOutputs(job, status);
        }
      });
    }

    private async touch(name: string): Promise<boolean> {
      const { run } = this.setting;
      this.commandCount++;
      if (!this.isSilent()) run.print(`touch ${name}`);
      if (run.options.dryRun) return true;
      const status = await run.execute({
        argv: ["touch", "--", name],
        folder: run.folder,
        environment: run.environment,
      });
      return status === 0 || this.fail(`[${name}] Error 1`);
    }
  }

  function isBlankRecipe({ recipe = [] }: Target): boolean {
    return recipe.every(
      (steps) => typeof steps !== "function" && !String(steps).trim(),
    );
  }

  function describeFailure({ name }: Target, status: Status): string {
    return typeof status === "number"
      ? `[${name}] Error ${status}`
      : `[${name}] ${status}`;
  }

  // -- build/build --

  /** Most of a large graph is files that are simply there, and waiting for each would take longer than looking at it. */
  const READY = Promise.resolve(true);

  const LONG_AGO = -Number.MAX_VALUE;

  interface BuildSetting extends JobSetting {
    jobs: Jobs;
  }

  function isOnPath(name: string, from: Target): boolean {
    let owner: Target | undefined = from;
    while (owner && owner.name !== name) owner = owner.parent;
    return !!owner;
  }

  /** Decides which targets are out of date, and has their recipes run. */
  class Build {
    /** The targets that failed for an optional makefile's sake. None of them is tried again. */
    readonly forgiven = new Set<Target>();
    /** Called before each goal, and for one that no rule makes. */
    beforeGoal: ((goal: Target) => void) | undefined;
    onUnknownGoal: ((name: string) => void) | undefined;
    private considered = 0;
    private readonly reported = new Set<Target>();
    private readonly goals = new Set<string>();
    private readonly setting: BuildSetting;

    constructor(setting: BuildSetting) {
      this.setting = setting;
    }

    timeOf(subject: Target): number {
      subject.time ??= subject.phony
        ? MISSING
        : this.setting.files.modified(subject.path);
      return subject.time;
    }

    /** -o: these files are not made, and outdate nothing. make misses a target with double-colon rules. */
    assumeOld(): void {
      const { run, targets } = this.setting;
      for (const name of run.options.oldFiles) {
        const old = targets.named(withoutDotSlash(name));
        if (old.branches) continue;
        old.time = LONG_AGO;
        old.done = READY;
      }
    }

    /** -W */
    assumeNew(): void {
      const { run, targets } = this.setting;
      for (const name of run.options.newFiles)
        targets.named(withoutDotSlash(name)).time = Infinity;
    }

    /** The time to compare prerequisites with. Under .LOW_RESOLUTION_TIME it is the end of the file's second. */
    private ownTimeOf(owner: Target): number {
      const { run, targets } = this.setting;
      const time = this.timeOf(owner);
      if (
        !targets.special.get(".LOW_RESOLUTION_TIME")?.has(owner) ||
        !Number.isFinite(time)
      )
        return time;
      if (time % 1000 !== 0)
        run.complain(
          `*** Warning: .LOW_RESOLUTION_TIME file '${owner.name}' has a high resolution time stamp`,
        );
      return Math.floor(time / 1000) * 1000 + 999.999;
    }

    /** Brings a target up to date, once. It resolves to false if that failed and the run goes on. */
    update(subject: Target, parent?: Target): Promise<boolean> {
      if (subject.done)
        return this.forgiven.has(subject)
          ? this.recallFailure(subject, parent)
          : subject.done;
      subject.parent = parent;
      if (this.isSource(subject)) subject.done = READY;
      else
        subject.done = subject.branches
          ? this.considerBranches(subject)
          : this.consider(subject);
      if (this.setting.jobs.forgiving) {
        const note = (made: boolean): unknown => made || this.forgive(subject);
        subject.done.then(note, () => undefined);
      }
      return subject.done;
    }

    private forgive(failed: Target): void {
      this.forgiven.add(failed);
      for (const member of failed.group ?? []) {
        if (!member.making) continue;
        member.done ??= member.making;
        this.forgiven.add(member);
      }
    }

    /** Once a forgiven failure matters, make says that there is no rule for its cause, even if a recipe failed. */
    private async recallFailure(
      failed: Target,
      parent: Target | undefined,
    ): Promise<boolean> {
      if (this.setting.jobs.forgiving || this.reported.has(failed))
        return false;
      this.reported.add(failed);
      const cause = failed.needs.find((need) => this.forgiven.has(need.target));
      if (cause) return this.recallFailure(cause.target, failed);
      failed.parent = parent;
      return this.noRule(failed);
    }

    /** Any other failure stops the whole run, unless -k was given. */
    private endsAtFailure(): boolean {
      return this.setting.jobs.forgiving && !this.setting.run.options.keepGoing;
    }

    private isSource(subject: Target): boolean {
      if (subject.declarations.length > 0 || this.timeOf(subject) === MISSING)
        return false;
      return (
        this.prerequisitesOf(subject).length === 0 &&
        !subject.recipe &&
        !subject.making
      );
    }

    /** Starts the work for each item, all at once under -j and otherwise in turn. */
    async inOrder<T>(
      items: T[],
      work: (item: T) => Promise<boolean>,
      waits?: (item: T) => boolean,
    ): Promise<boolean> {
      const { run, targets } = this.setting;
      const isSerial =
        run.options.jobs === 1 || targets.isMarked(".NOTPARALLEL");
      const results: Promise<boolean>[] = [];
      for (const item of items) {
        if (waits?.(item)) await Promise.all(results);
        if (results.at(-1) === READY) results.pop();
        else if (
          isSerial &&
          (await results.at(-1)) === false &&
          this.endsAtFailure()
        )
          return false;
        results.push(work(item));
      }
      return (await Promise.all(results)).every(Boolean);
    }

    /** Settles which recipe and prerequisites a target has, and returns all that must be made before it. */
    private prerequisitesOf(owner: Target): Need[] {
      const { run, rules } = this.setting;
      rules.findRecipe(owner);
      for (const need of owner.needs) need.target = rules.locate(need.target);
      for (const circular of owner.needs.filter((need) =>
        isOnPath(need.target.name, owner),
      )) {
        run.complain(
          `Circular ${owner.name} <- ${circular.target.name} dependency dropped.`,
        );
        owner.needs = owner.needs.filter((need) => need !== circular);
      }
      const { group } = owner;
      if (!group) return owner.needs;
      const shared = group
        .flatMap((member) => member.needs)
        .filter((need) => !group.includes(need.target));
      return [...new Set([...owner.needs, ...shared])];
    }

    /** An intermediate file is made only once it is known to be needed, but what it is made from counts now. */
    private isPutOff(target: Target): boolean {
      return !target.done && this.setting.targets.isIntermediate(target);
    }

    private updateNeeds(owner: Target, needs: Need[]): Promise<boolean> {
      const updateNeed = ({ target }: Need): Promise<boolean> => {
        if (!this.isPutOff(target)) return this.update(target, owner);
        target.parent = owner;
        return this.updateNeeds(target, this.prerequisitesOf(target));
      };
      const isSerial = this.setting.targets.isMarked(".NOTPARALLEL", owner);
      return this.inOrder(
        needs,
        updateNeed,
        (need) => !!need.waits || isSerial,
      );
    }

    private outdates({ target, orderOnly }: Need, time: number): boolean {
      if (orderOnly) return false;
      if (this.timeOf(target) > time) return true;
      if (this.isPutOff(target))
        return target.needs.some((need) => this.outdates(need, time));
      return this.timeOf(target) === MISSING;
    }

    private whyOutdated(
      owner: Target,
      needs: Need[],
      time: number,
    ): string | undefined {
      if (time === MISSING)
        return owner.phony ? "it is a task" : "it does not exist";
      if (this.setting.run.options.alwaysMake) return "-B was given";
      if (owner.declarations[0]?.rule.doubleColon && needs.length === 0)
        return "it has no prerequisites";
      const cause = needs.find((need) => this.outdates(need, time))?.target;
      return (
        cause &&
        `'${cause.path}' ${this.timeOf(cause) === MISSING ? "is not a file" : "is newer"}`
      );
    }

    private async consider(owner: Target): Promise<boolean> {
      const { run, targets, jobs, scheduler, leftovers } = this.setting;
      const time = this.ownTimeOf(owner);
      const order = this.considered++;
      const needs = this.prerequisitesOf(owner);
      // Waiting first keeps the stack flat, however long a chain of prerequisites is.
      if (order % 500 === 499) await Promise.resolve();
      const hasNeeds =
        needs.length === 0 || (await this.updateNeeds(owner, needs));
      if (!hasNeeds && !run.options.keepGoing) return false;
      if (hasNeeds && owner.making) return owner.making;
      const why = this.whyOutdated(owner, needs, time);
      if (!why) return hasNeeds || this.notRemade(owner);
      const hasIntermediates = await this.inOrder(needs, (need) =>
        this.update(need.target, owner),
      );
      if (!hasNeeds || !hasIntermediates) return this.notRemade(owner);
      if (!owner.recipe)
        return (
          time !== MISSING ||
          owner.phony ||
          owner.declarations.length > 0 ||
          this.noRule(owner)
        );
      if (owner.making) return owner.making;
      if (run.options.why) run.tell(`making '${owner.name}' because ${why}`);
      owner.path = owner.name;
      for (const output of owner.group ?? [owner])
        if (targets.isIntermediate(output) && this.timeOf(output) === MISSING)
          leftovers.intermediates.push(output);
      const takesAll = run.options.alwaysMake || time === MISSING;
      const newer = owner.needs.filter(
        (need) => takesAll || this.outdates(need, time),
      );
      const making = scheduler.schedule(order, () =>
        jobs.runRecipe(owner, newer),
      );
      for (const member of owner.group ?? []) member.making = making;
      return making;
    }

    private notRemade({ name, parent }: Target): false {
      const { run } = this.setting;
      const isGoal = !parent && this.goals.has(name);
      if (isGoal && !run.options.dryRun && !run.options.question)
        run.complain(`Target '${name}' not remade because of errors.`);
      return false;
    }

    private noRule({ name, parent }: Target): false {
      const { run, jobs } = this.setting;
      if (!parent) this.onUnknownGoal?.(name);
      const message = `No rule to make target '${name}'${parent ? `, needed by '${parent.name}'` : ""}`;
      return run.options.keepGoing || jobs.forgiving
        ? jobs.fail(`${message}.`)
        : stop(message);
    }

    /** Each double-colon rule is weighed alone, against the file as it was before any of them ran. */
    private async considerBranches(owner: Target): Promise<boolean> {
      const { phony, parent, path, branches = [] } = owner;
      for (const branch of branches)
        Object.assign(branch, {
          phony,
          parent,
          path,
          time: this.timeOf(owner),
        });
      let succeeded = true;
      for (const branch of branches) {
        const ofItsGroup = branch.group?.flatMap(
          (member) => member.branches ?? [],
        );
        const twin = ofItsGroup?.find(
          (other) => other.group === branch.group && other.done,
        );
        branch.done = twin?.done ?? this.consider(branch);
        if (!(await branch.done)) succeeded = false;
        if (!succeeded && this.endsAtFailure()) break;
      }
      owner.recipe = branches[0]?.recipe;
      owner.time = Math.max(...branches.map((branch) => this.timeOf(branch)));
      return succeeded;
    }

    async makeGoal(name: string): Promise<boolean> {
      const { run, targets, rules, jobs } = this.setting;
      const goal = rules.locate(targets.named(name));
      this.beforeGoal?.(goal);
      this.goals.add(goal.name);
      const commandsBefore = jobs.commandCount;
      const made = await this.update(goal);
      const ranNothing = jobs.commandCount === commandsBefore;
      if (made && ranNothing && !jobs.isSilent() && !run.options.question)
        run.tell(
          goal.phony || !goal.recipe
            ? `Nothing to be done for '${name}'.`
            : `'${goal.path}' is up to date.`,
        );
      return made;
    }
  }

  // -- build/makefiles --

  /** How often includes may be remade in one run. */
  const MOST_RESTARTS = 100;

  interface Makefile {
    name: string;
    optional?: boolean;
    /** It is read on each run. */
    isData?: boolean;
    /** It was converted, and is now something else. */
    outdated?: boolean;
    /** The line that includes it. */
    at?: string | undefined;
  }

  /** Every makefile and data file that was asked for. make brings them up to date before any goal. */
  class Makefiles {
    readonly all: Makefile[] = [];
    areRemade = true;
    /** The folders of -I that are there. */
    includeDirs: string[] = [];
    private readonly setting: BuildSetting;
    private readonly build: Build;

    constructor(setting: BuildSetting, build: Build) {
      this.setting = setting;
      this.build = build;
    }

    findIncludeDirs(variables: Variables): void {
      const { run, files } = this.setting;
      const { options } = run;
      if (options.includeDirs.length === 0) return;
      options.includeDirs = options.includeDirs.map((folder) =>
        withoutDotSlash(files.inHome(folder)),
      );
      const isThere = (folder: string): boolean =>
        !!files.stat(folder)?.isDirectory() || files.standIns.holdsOne(folder);
      this.includeDirs = options.includeDirs
        .filter(isThere)
        .map((folder) => folder.replace(/(?<=.)\/+$/, ""));
      variables.set(
        ".INCLUDE_DIRS",
        [...this.includeDirs, variables.get(".INCLUDE_DIRS")].join(" "),
        "default",
      );
    }

    /** It runs recipes even under -n. Resolves to whether the makefiles must be read again. */
    async remake({ restarts }: { restarts: number }): Promise<boolean> {
      const { run, files, targets } = this.setting;
      const { options } = run;
      // A makefile would be remade without end for a file that is always new.
      if (restarts === 0) this.build.assumeNew();
      const isLeftToGoals = (name: string): boolean =>
        pretends(options) && options.goals.includes(name);
      const remakable = this.all.filter(
        ({ name }) => this.mayRemake(name) && !isLeftToGoals(name),
      );
      const timesBefore = remakable.map(({ name }) => files.modified(name));
      const { dryRun, touch, question, alwaysMake } = options;
      Object.assign(options, {
        dryRun: false,
        touch: false,
        question: false,
        alwaysMake: alwaysMake && restarts === 0,
      });
      for (const makefile of remakable.toReversed())
        await this.update(makefile);
      Object.assign(options, { dryRun, touch, question, alwaysMake });
      const hasChanged = ({ name }: Makefile, i: number): boolean => {
        const target = targets.named(name);
        return (
          !target.phony &&
          !this.build.forgiven.has(target) &&
          files.modified(name) !== timesBefore[i]
        );
      };
      if (remakable.some(hasChanged)) return true;
      const stale = this.all.find(
        ({ name, outdated }) => outdated && !files.standIns.of(name),
      );
      return stale
        ? refuse(`'${stale.name}' is not what it was when it was converted`)
        : false;
    }

    /** A double-colon rule without prerequisites would remake it for ever. */
    private mayRemake(name: string): boolean {
      const branches = this.setting.targets.byName.get(name)?.branches ?? [];
      return (
        this.areRemade &&
        !branches.some(({ recipe, needs }) => recipe && needs.length === 0)
      );
    }

    private async update({
      name,
      optional = false,
      at,
    }: Makefile): Promise<void> {
      const { run, files, targets, rules, jobs } = this.setting;
      const complainIfMissing = (): void => {
        if (!files.exists(name))
          run.warn(`${name}: No such file or directory`, at);
      };
      const makefile = rules.locate(targets.named(name));
      // make takes a file for optional only in the first of its double-colon rules.
      const stopsAnyway =
        (makefile.branches?.length ?? 0) > 1 && !run.options.keepGoing;
      jobs.forgiving = optional && !stopsAnyway;
      const made = await this.build.update(makefile).catch((stopped) => {
        if (!optional) complainIfMissing();
        throw stopped;
      });
      jobs.forgiving = false;
      if (made || optional) return;
      complainIfMissing();
      run.complain(`Failed to remake makefile '${name}'.`);
    }
  }

  // -- build/engine --

  /** One run of make, from its first variable to its last goal. To read the makefiles again takes a new one. */
  class Engine {
    readonly run: Run;
    readonly files: Files;
    readonly variables: Variables;
    readonly exports: Exports;
    readonly shell: Shell;
    readonly rules: Rules;
    readonly targets: Targets;
    readonly recipes: Recipes;
    readonly scheduler: Scheduler;
    readonly leftovers: Leftovers;
    readonly outputSync: OutputSync;
    readonly jobs: Jobs;
    readonly build: Build;
    readonly makefiles: Makefiles;
    /** Each is told of the assignments of the tasks and of data files. */
    readonly onAssign: ((name: string, assignment: Assignment) => void)[] = [];
    /** What the part "target-variables" plugs in. */
    assignForTargets:
      | ((owners: string, name: string, assignment: Assignment) => void)
      | undefined;

    constructor(start: Start) {
      this.run = new Run(start);
      this.variables = new Variables(this.run);
      this.files = new Files(this.run, () => this.variables.get("HOME"));
      this.exports = new Exports(this.variables);
      this.shell = new Shell(this.variables);
      this.rules = new Rules(this.files, this.variables);
      this.targets = this.rules.targets;
      this.recipes = new Recipes(this.rules, this.variables);
      this.scheduler = new Scheduler(this.run);
      this.leftovers = new Leftovers(this.run, this.files, this.targets);
      this.outputSync = new OutputSync(this.run);
      this.jobs = new Jobs(this);
      this.build = new Build(this);
      this.makefiles = new Makefiles(this, this.build);
    }

    beginReading({ restarts }: { restarts: number }): void {
      // make has listed its folder before it reads the first line.
      this.files.listing("");
      defineInitialVariables(this.variables, this.shell);
      this.makefiles.findIncludeDirs(this.variables);
      publishFlags(this.variables);
      this.variables.set("MAKEFILE_LIST", "");
      if (restarts > 0)
        this.variables.set("MAKE_RESTARTS", String(restarts), "default");
    }

    assign(name: string, assignment: Assignment): void {
      if (assignment.for === undefined) this.variables.assign(name, assignment);
      else if (this.assignForTargets)
        this.assignForTargets(assignment.for, name, assignment);
      else
        lacksPart(
          "target-variables",
          `'${name}' is set for '${assignment.for}'`,
        );
      for (const listener of this.onAssign) listener(name, assignment);
    }

    /** Notes that the lines of a makefile follow. */
    addToMakefileList(name: string): void {
      this.variables.assign("MAKEFILE_LIST", { operator: "+=", value: name });
    }

    finishReading(): void {
      const { run, variables, targets } = this;
      adoptMakeflags(variables, this.shell);
      if (targets.coversAll(".IGNORE")) run.options.ignoreErrors = true;
      publishAllFlags(variables, this.scheduler.flags());
      // To a pattern, a goal is a file that ought to exist.
      for (const goal of run.options.goals) targets.named(goal);
      this.rules.complete();
      if (targets.special.has(".EXPORT_ALL_VARIABLES")) this.exports.all = true;
      this.build.assumeOld();
    }

    /** Those that were given, or the default. */
    goals(): string[] {
      const given = this.run.options.goals;
      return given.length > 0
        ? given
        : this.files.names(this.variables.setting(".DEFAULT_GOAL"));
    }

    /** Resolves to the exit status. */
    async makeGoals(): Promise<number> {
      const given = this.run.options.goals;
      const goals = this.goals();
      if (goals.length === 0) stop("No targets");
      if (given.length === 0 && goals.length > 1)
        stop(".DEFAULT_GOAL contains more than one target");
      this.build.assumeNew();
      await this.build.inOrder(goals, (goal) => this.build.makeGoal(goal));
      return this.jobs.hasFailed ? 2 : 0;
    }
  }

  // -- variables/reflection --

  /** Functions that look at variables, or bind some for a while. */
  function reflectionOf(variables: Variables) {
    /** The words of a list. While the loop runs, `name` is a variable that holds the current one. */
    function* each(name: string, list: string | string[]): Generator<string> {
      const outer = variables.locals.get(name);
      for (const item of typeof list === "string" ? words(list) : list) {
        variables.locals.set(name, item);
        yield item;
      }
      if (outer === undefined) variables.locals.delete(name);
      else variables.locals.set(name, outer);
    }

    /** Gives each name one word of the list, and the last name the rest. */
    function withWords(
      names: string,
      list: string,
      body: () => string,
    ): string {
      const [first, ...others] = words(names);
      if (first === undefined) return body();
      const [, head = "", rest = ""] =
        /^[ \t-\r]*([^ \t-\r]*)[ \t-\r]*(.*)$/s.exec(list) ?? [];
      const bound = others.length > 0 ? head : trimStart(list);
      return Array.from(each(first, [bound]), () =>
        withWords(others.join(" "), rest, body),
      ).join("");
    }

    return {
      each,
      withWords,
      origin: (name: string): string =>
        variables.find(name)?.origin ?? "undefined",
      flavor(name: string): string {
        const variable = variables.find(name);
        if (!variable) return "undefined";
        return variable.lazy ? "recursive" : "simple";
      },
      /** A variable's text as the makefile had it. */
      value(name: string): string {
        const [, automatic, half] = /^([@<^+?*%])([DF])$/.exec(name) ?? [];
        if (half)
          return half === "D"
            ? `$(patsubst %/,%,$(dir $${automatic}))`
            : `$(notdir $${automatic})`;
        const sourceOf = (part: Text): string =>
          typeof part === "string"
            ? part
            : (part.source ?? refuse(`The text of '${name}' was not kept`));
        return variables.find(name)?.parts.map(sourceOf).join(" ") ?? "";
      },
    };
  }

  // -- command-line/owner-mistakes --

  // Node runs a runner without checking its types, and an option that nothing reads would be ignored in silence.

  const TEXT = "a string";
  const SWITCH = "true or false";
  const FUNCTION = "a function";
  const LIST = "an array";

  const RULE_OPTIONS: Record<keyof Rule, string[]> = {
    about: [TEXT],
    helpName: [TEXT],
    needs: [LIST, TEXT],
    after: [LIST, TEXT],
    needsLater: [FUNCTION],
    pattern: [TEXT],
    grouped: [SWITCH],
    doubleColon: [SWITCH],
    run: [FUNCTION, LIST, TEXT],
    action: [FUNCTION],
    at: [TEXT],
  };

  const MODIFIERS: Record<keyof Modifiers, string[]> = {
    origin: [TEXT],
    override: [SWITCH],
    export: [SWITCH],
    private: [SWITCH],
    for: [TEXT],
    template: [TEXT],
  };

  function kindOf(value: unknown): string {
    if (Array.isArray(value)) return LIST;
    if (typeof value === "boolean") return SWITCH;
    return typeof value === "object" ? "an object" : `a ${typeof value}`;
  }

  function requireKind(value: unknown, kinds: string[], what: string): void {
    if (!kinds.includes(kindOf(value)))
      mistake(`${what} must be ${kinds.join(" or ")}, and is ${kindOf(value)}`);
  }

  function requireText(value: unknown, name: string): void {
    requireKind(value, [TEXT, FUNCTION], `The value of '${name}'`);
  }

  function requireOptions(
    name: string,
    options: object | undefined,
    known: Record<string, string[]>,
  ): void {
    requireKind(name, [TEXT], `The name '${name}'`);
    if (options === undefined) return;
    requireKind(options, ["an object"], `The options of '${name}'`);
    for (const [key, value] of Object.entries(options)) {
      const kinds = known[key];
      if (!kinds)
        mistake(
          `'${name}' has the unknown option '${key}'. If a later mk2ts has it, run \`mk2ts upgrade\``,
          3,
        );
      if (value !== undefined)
        requireKind(value, kinds, `'${key}' of '${name}'`);
    }
  }

  /** make's lists are words in one text, so `wildcard("a", "b")` would lose the second. A few take any number. */
  function mostTextsOf(name: string, { length }: { length: number }): number {
    return /^(call|joined|lines|multiline)$/.test(name) ? Infinity : length;
  }

  function rejectExtraText(name: string, extra: unknown): void {
    if (typeof extra === "string")
      mistake(
        `'${extra}' is one argument too many for ${name}. A list is one text`,
      );
  }

  // -- command-line/owner-functions --

  /** The functions that each part adds to those below. */
  const FUNCTIONS_OF_PARTS = {
    help: "about",
    includes: "include evaluate",
    patterns: "builtInRule inTargetFolder matchedStem",
    templates: `assume call compare compiled definedAt each effect expectBlank flavor forEach onlyName origin otherThan
    plain sameNumber spaced template value withoutStem withText withWords`,
    vpath: "vpath",
  };

  function variableFunctions(engine: Engine) {
    const { variables, exports } = engine;
    const assigner =
      (operator: string) =>
      (name: string, value: Text, modifiers?: Modifiers): void => {
        requireOptions(name, modifiers, MODIFIERS);
        requireText(value, name);
        engine.assign(name, { ...modifiers, operator, value });
      };
    return {
      get: (name: string): string => variables.get(name),
      /** A variable whose name is worked out, and may end in `:from=to`. */
      lookUp: (reference: string): string => variables.lookUp(reference),
      isSet: (name: string): boolean => variables.isSet(name),
      /** The target whose recipe is being expanded, and its prerequisites. */
      auto: variables.automatic,
      /** `:=`, worked out now. */
      set: assigner(":="),
      /** `=`, worked out on each use. */
      lazy: assigner("="),
      /** `?=`, unless it is set already. */
      byDefault: assigner("?="),
      /** `+=` */
      append: assigner("+="),
      /** Like one of make's own variables, which anything else overrides. */
      builtIn(name: string, value: Text): void {
        if (!engine.run.options.noBuiltInVariables)
          engine.assign(name, { operator: "=", value, origin: "default" });
      },
      undefine: (name: string, modifiers?: Modifiers): void =>
        variables.undefine(name, modifiers),
      exportVariables: (names: string): void =>
        exports.mark(names, { exported: true }),
      unexportVariables: (names: string): void =>
        exports.mark(names, { exported: false }),
      exportAll(all = true): void {
        exports.all = all;
      },
      /** A value in which `$(NAME)` stands for a variable, and the same expanded now. */
      compileText: (text: string): Text => variables.compile(text),
      reexpand: (text: string): string =>
        variables.expand(variables.compile(text)),
    };
  }

  function ruleFunctions(engine: Engine) {
    const { rules, recipes } = engine;
    return {
      /** Declares how to make one or more files; a `%` makes it a pattern. */
      rule(outputs: string, rule?: Rule): void {
        requireOptions(outputs, rule, RULE_OPTIONS);
        rules.declare(outputs, rule);
      },
      /** Declares a name that is not a file, and so is always out of date. */
      task(name: string, rule?: Rule): void {
        requireOptions(name, rule, RULE_OPTIONS);
        rules.declare(".PHONY", { needs: name });
        rules.declare(name, rule);
      },
      /** Adds commands to the rule just declared. */
      steps(more: Steps): void {
        rules.openRecipe?.push(more);
      },
      inRule: (): boolean => rules.openRecipe !== undefined,
      endRule(): void {
        rules.openRecipe = undefined;
      },
      /** Commands as they would be typed, one on each line. Called with a text, it gives the commands in that. */
      lines(text: TemplateStringsArray | string, ...more: unknown[]): string[] {
        return typeof text === "string"
          ? recipes.lines(text, String(more[0] ?? ""))
          : recipes.typed(text, more);
      },
      /** The heading under which `--list` shows the tasks that follow. */
      section(title: string): void {
        rules.section = title;
        rules.described.push({ section: title });
      },
      /** Marks where the statements of an included makefile begin. */
      inlined(name: string): void {
        engine.makefiles.all.push({ name });
        engine.addToMakefileList(name);
      },
    };
  }

  function hostFunctions({ run, files, shell }: Engine) {
    return {
      /** A command's output on one line. */
      shell: (command: string, keepNewlines = false): string =>
        shell.capture(command, { keepNewlines }),
      wildcard: (patterns: string): string => files.wildcard(patterns),
      abspath: (names: string): string => files.abspath(names),
      realpath: (names: string): string => files.realpath(names),
      /** `>name` writes, `>>name` appends and `<name` reads. */
      file: (operation: string, text?: string): string =>
        files.file(operation, text),
      info(text: string): string {
        run.print(text);
        return "";
      },
      warning(text: string): string {
        run.warn(text);
        return "";
      },
      error: (text: string): string => stop(text || " "),
      refuse: (why: string): string => refuse(why),
    };
  }

  /** What every runner's tasks are written with. */
  function ownerFunctions(engine: Engine) {
    const text = {
      ...TEXT_FUNCTIONS,
      dirname,
      joined,
      multiline,
      substitute,
      trim,
      trimEnd,
      trimStart,
      words,
    };
    return {
      ...text,
      ...variableFunctions(engine),
      ...ruleFunctions(engine),
      ...hostFunctions(engine),
    };
  }

  type MakeFunction = (...args: string[]) => string;

  type FunctionFinder = (name: string) => MakeFunction | undefined;

  /** One of make's functions whose arguments are all expanded first, by the name that make has for it. */
  function namedFunction(
    engine: Engine,
    name: string,
  ): MakeFunction | undefined {
    const ownName =
      { "filter-out": "filterOut", words: "wordCount" }[name] ?? name;
    const all = Object.hasOwn(TEXT_FUNCTIONS, ownName)
      ? TEXT_FUNCTIONS
      : { ...hostFunctions(engine), ...reflectionOf(engine.variables) };
    return (all as Record<string, unknown>)[ownName] as
      MakeFunction | undefined;
  }

  // -- command-line/owner-places --

  const STACK_FRAME =
    /^ +at (?:async )?(?:.*? \()?((?:file:\/\/)?\/.*):(\d+):\d+\)?$/gm;

  /** Finds the owner's line in the stack of an error. */
  class OwnerPlaces {
    /** For each file, how many of its lines are the owner's. */
    private readonly lineCounts = new Map<string, number>();
    private readonly script: string;

    constructor(script: string) {
      this.script = script;
    }

    /** Such as `tasks.ts:12`. */
    of(problem: unknown): string | undefined {
      if (!(problem instanceof Error)) return undefined;
      const frames = String(problem.stack).replace(problem.message, "");
      for (const [, name = "", line] of frames.matchAll(STACK_FRAME)) {
        const file = name.startsWith("/")
          ? name
          : process.getBuiltinModule("node:url").fileURLToPath(name);
        const relative = paths.relative(paths.dirname(this.script), file);
        const isLibrary = relative.split("/").includes("node_modules");
        if (!isLibrary && Number(line) <= this.ownLineCount(file))
          return `${relative}:${line}`;
      }
      return undefined;
    }

    private ownLineCount(file: string): number {
      const count =
        this.lineCounts.get(file) ??
        readOwnerFile(file).code.split("\n").length;
      this.lineCounts.set(file, count);
      return count;
    }
  }

  // -- command-line/actions --

  // Tasks that are code: runs them, and turns each way in which one can go wrong into the failure of its target.

  /** One run of an action. */
  interface Performance {
    job: Job;
    /** Its calls of `sh` that have not ended. None of these rejects. */
    commands: Set<Promise<unknown>>;
    problems: unknown[];
    isOver: boolean;
    /** Gives up waiting for the action itself. */
    abandon?: () => void;
  }

  interface ActionSetting {
    places: OwnerPlaces;
    /** Puts an error into words. */
    explain: (problem: unknown) => Stop;
  }

  function failPerformance(performance: Performance, problem: unknown): void {
    performance.problems.push(problem);
    performance.abandon?.();
  }

  class Actions {
    /** Those of the latest reading of the tasks. */
    private engine!: Engine;
    private args: string[] = [];
    private storage:
      import("node:async_hooks").AsyncLocalStorage<Performance> | undefined;
    private isWithinTarget = false;
    private readonly running = new Set<Performance>();
    private readonly setting: ActionSetting;

    constructor(setting: ActionSetting) {
      this.setting = setting;
    }

    /** Runs the actions of an engine from now on. `args` are the words after `--`. */
    serve(engine: Engine, args: string[]): void {
      this.engine = engine;
      this.args = args;
      engine.jobs.perform = (job, action) => this.perform(job, action);
    }

    /** Whether the caller is an action, whose target's variables must first be put in place. */
    isCalling(): boolean {
      return !this.isWithinTarget && !!this.storage?.getStore();
    }

    /** Runs `work` with the variables of the target whose action is calling, if one is. */
    within<T>(work: () => T): T {
      const performance = this.storage?.getStore();
      if (!performance || this.isWithinTarget) return work();
      this.isWithinTarget = true;
      try {
        return this.engine.jobs.within(performance.job, work);
      } finally {
        this.isWithinTarget = false;
      }
    }

    /** Resolves to what went wrong, as `[tasks.ts:12: name] message`, or to nothing. */
    private async perform(
      job: Job,
      { action, declaration }: DeclaredAction,
    ): Promise<string | undefined> {
      const { places, explain } = this.setting;
      const { folder } = this.engine.run;
      const performance: Performance = {
        job,
        commands: new Set(),
        problems: [],
        isOver: false,
      };
      const storage = this.storage ?? this.listen();
      const start = async (): Promise<unknown> => {
        if (process.cwd() !== folder)
          mistake(`An action must start in ${folder}`);
        return action(this.toolsFor(performance));
      };
      this.running.add(performance);
      await new Promise<unknown>((resume) => {
        performance.abandon = () => resume(undefined);
        storage
          .run(performance, start)
          .then(resume, (problem) => failPerformance(performance, problem));
      });
      // A command that was not awaited still belongs to the job, and Node takes a turn to report its failure.
      do {
        await Promise.all(performance.commands);
        await signalsHandled();
      } while (performance.commands.size > 0);
      performance.isOver = true;
      this.running.delete(performance);
      if (performance.problems.length === 0) return undefined;
      const [problem] = performance.problems;
      const { message, status } = explain(problem);
      if (problem instanceof Stop && !message) throw problem;
      const place = places.of(problem) ?? places.of(declaration);
      const failure = `[${place}: ${job.owner.name}] ${message.trim().replace(/\s*\n\s*/g, " ")}`;
      if (status === 3) throw new Stop(failure, status);
      return failure;
    }

    private toolsFor(performance: Performance): ActionTools {
      return {
        ...this.within(() => ({ ...this.engine.variables.automatic })),
        args: [...this.args],
        sh: (given, ...values) => this.runCommands(performance, given, values),
      };
    }

    private commandsIn(given: unknown, values: unknown[]): Command[] {
      const { recipes } = this.engine;
      const texts: unknown[] = Array.isArray(given) ? given : [given];
      if ("raw" in texts)
        return recipes.toCommands(
          recipes.typed(given as TemplateStringsArray, values),
        );
      if (values.length > 0 || texts.some((text) => typeof text !== "string"))
        mistake("sh takes one command, or one array of commands");
      return recipes.toCommands(
        typeof given === "string" ? recipes.lines(given) : (texts as string[]),
      );
    }

    private async runCommands(
      performance: Performance,
      given: unknown,
      values: unknown[],
    ): Promise<void> {
      const { jobs } = this.engine;
      // Only now is the owner's line on the stack.
      const failure = new Error();
      if (performance.isOver || performance.problems.length > 0)
        mistake("sh is called after its action has ended");
      const commands = this.within(() => this.commandsIn(given, values));
      const running = jobs.runCommands(performance.job, commands);
      const ended: Promise<unknown> = running
        .catch(() => undefined)
        .then(() => performance.commands.delete(ended));
      performance.commands.add(ended);
      const status = await running;
      if (status === undefined) return;
      failure.message = typeof status === "number" ? `Error ${status}` : status;
      throw Object.assign(failure, { status });
    }

    /** Node would end with a stack trace at an error that nothing catches, and in silence at a promise that is stuck. */
    private listen(): import("node:async_hooks").AsyncLocalStorage<Performance> {
      const { AsyncLocalStorage } =
        process.getBuiltinModule("node:async_hooks");
      this.storage = new AsyncLocalStorage<Performance>();
      process.on("uncaughtException", (problem) => this.takeStray(problem));
      process.on("unhandledRejection", (problem) => this.takeStray(problem));
      process.on("beforeExit", () => {
        for (const performance of this.running)
          failPerformance(
            performance,
            "The action waits for what can never come",
          );
        // What follows from that must keep the process alive.
        if (this.running.size > 0) setImmediate(() => undefined);
      });
      return this.storage;
    }

    private takeStray(problem: unknown): void {
      const { places, explain } = this.setting;
      const origin = this.storage?.getStore();
      const suspects = [...this.running].filter(
        (performance) => !origin || performance === origin,
      );
      for (const performance of suspects) failPerformance(performance, problem);
      const isReported = suspects.length > 0 || !!origin?.problems.length;
      if (isReported) return;
      const where = [places.of(problem), origin?.job.owner.name]
        .filter(Boolean)
        .join(": ");
      this.engine.run.complain(
        `*** ${where && `[${where}] `}${explain(problem).message}`,
      );
      process.exitCode = 2;
    }
  }

  // -- command-line/settings --

  /** What the converter found out about the makefile. */
  interface Settings {
    /** The runner's own path, where it shares a runtime. */
    runner?: string;
    makefile: string;
    /** The folder to work in, from the runner's own. */
    folder?: string;
    /** Flags and `NAME=value`, as if typed on each run. */
    args?: string[];
    /** The variables that `--list` shows, besides those with a default. */
    inputs?: string;
    /** Digests of the includes that became code, and of those that must be generated the same. */
    inlined?: Record<string, string>;
    generated?: Record<string, string>;
    /** The converted makefiles that could not be deleted. */
    mustStay?: string;
    /** The build removes or writes its makefile, so other runners count that only while it is there. */
    comesAndGoes?: boolean;
    /** Those of other runners that the tasks look for, and where those that were links led. */
    otherMakefiles?: string;
    realPlaces?: Record<string, string>;
    /** The lines of makefiles that a help target reads. */
    keptLines?: Record<string, string[]>;
    /** The form of the line that a described task has among those, and the tasks and sections that have none. */
    helpLine?: string;
    notInHelp?: string[];
    includeDirs?: string[];
    /** Parts of the support code that the tasks need, though their text does not show it. */
    parts?: string[];
    /** Functions call themselves, maybe deeper than Node's usual stack allows. */
    deepCalls?: boolean;
    /** There are so many targets that it pays to keep shells running. */
    longBuilds?: boolean;
    frozen?: {
      assignments?: string[];
      environment?: Record<string, string | null>;
      onlyGoals?: string[];
      otherGoals?: string[];
      hadPatterns?: boolean;
    };
  }

  // -- command-line/converted-files --

  // The converted makefiles still count once they are deleted.

  /** How a makefile starts that only hands its goals to the runner. */
  const SHIM_MARK = "# mk2ts shim";

  /** By this a runner knows a makefile that was converted, however its lines end. */
  function digestOfText(text: string): string {
    const clean = text.replace(/^\ufeff/, "").replaceAll("\r\n", "\n");
    return process
      .getBuiltinModule("node:crypto")
      .createHash("sha256")
      .update(encode(clean))
      .digest("hex")
      .slice(0, 12);
  }

  function isDeleted(files: Files, name: string): boolean {
    return !files.stat(name) || files.readText(name).startsWith(SHIM_MARK);
  }

  function hasChanged(files: Files, name: string, digest: string): boolean {
    return (
      !isDeleted(files, name) && digestOfText(files.readText(name)) !== digest
    );
  }

  /** `home` is the folder that the names in the settings start from. */
  function keepMakefilesAlive(
    files: Files,
    runner: { settings: Settings; home: string; script: string },
  ): void {
    const { settings, home, script } = runner;
    const {
      makefile,
      inlined = {},
      otherMakefiles = "",
      realPlaces = {},
    } = settings;
    const { standIns } = files;
    standIns.others = otherRunners(script);
    for (const name of [
      ...words(makefile),
      ...Object.keys(inlined),
      ...words(otherMakefiles),
    ])
      standIns.add(paths.resolve(home, name), script);
    for (const [name, place] of Object.entries(realPlaces))
      standIns.realPlaces.set(
        paths.resolve(home, name),
        paths.resolve(home, place),
      );
    // One that has changed would be ignored in silence.
    for (const [name, digest] of Object.entries(inlined))
      if (hasChanged(files, paths.resolve(home, name), digest))
        refuse(`'${name}' has changed since it was converted`);
  }

  // -- command-line/data --

  // Reads assignments, `export` and rules without recipes: what .env, configure and compilers write.

  const ASSIGNMENT =
    /^((?:(?:export|override)[ \t]+)*?)((?:\$\((?:[^()]|\([^()]*\))*\)|[^\s:=])+?)[ \t]*(::?=|[+?!]?=)[ \t]*(.*)$/s;
  const DEFINITION =
    /^((?:(?:export|override)[ \t]+)*)define[ \t]+([^\s:=]+?)[ \t]*(::?=|[+?!]?=)?[ \t]*$/;
  const DIRECTIVE =
    /^(ifn?eq|ifn?def|else|endif|define|endef|undefine|[-s]?include|vpath|-?load|override|private)(\s|$)/;
  const CONTINUATION = /[ \t]*(?:(?<=(?:^|[^\\])(?:\\\\)*)\\\n[ \t]*)+/g;

  function withoutComment(line: string): string {
    if (!line.includes("#")) return line;
    let kept = "";
    let depth = 0;
    for (const [piece] of line.matchAll(/\$[$({]|\\+#?|[^]/g)) {
      const slashes = piece.length - 1;
      if (depth === 0 && piece.endsWith("#")) {
        kept += "\\".repeat(slashes >> 1);
        if (slashes % 2 === 0) break;
        kept += "#";
        continue;
      }
      if (/^\$[({]/.test(piece) || (depth > 0 && /^[({]/.test(piece))) depth++;
      else if (depth > 0 && /^[)}]/.test(piece)) depth--;
      kept += piece;
    }
    return kept;
  }

  interface DataLine {
    text: string;
    number: number;
  }

  type DataStatement = "variables" | "rule" | undefined;

  function expandInData({ variables }: Engine, text: string): string {
    return variables.expand(variables.compile(text));
  }

  function assignInData(
    engine: Engine,
    [, modifiers = "", name = "", operator = "="]: string[],
    value: string,
  ): DataStatement {
    if (operator === "!=" || /^(\.[A-Z_]+|VPATH|GPATH)$/.test(name))
      return undefined;
    engine.assign(expandInData(engine, name), {
      operator: operator.replace("::", ":"),
      value: engine.variables.compile(value),
      export: modifiers.includes("export"),
      override: modifiers.includes("override"),
    });
    return "variables";
  }

  /** Says what the line was, or nothing if it is not data. A `define` takes its text from `following`. */
  function readStatement(
    engine: Engine,
    line: string,
    following: Iterator<DataLine>,
  ): DataStatement {
    const { exports, rules } = engine;
    const expand = (text: string): string => expandInData(engine, text);
    const assignment = line.includes("=") && ASSIGNMENT.exec(line);
    if (assignment)
      return assignInData(engine, assignment, assignment[4] ?? "");
    const definition = line.includes("define") && DEFINITION.exec(line);
    if (definition) {
      const body = bodyOfDefinition(following);
      return body === undefined
        ? undefined
        : assignInData(engine, definition, body);
    }
    const [, negated, names] = /^(un)?export(?:[ \t]+|$)(.*)/s.exec(line) ?? [];
    if (names !== undefined) {
      if (names) exports.mark(expand(names), { exported: !negated });
      else exports.all = !negated;
      return "variables";
    }
    if (DIRECTIVE.test(line)) return undefined;
    const expanded = expand(line);
    if (!trim(expanded)) return "variables";
    const [, outputs, needs = ""] =
      /^((?:\\.|[^:;=])*):((?:\\.|[^:;=])*)$/s.exec(expanded) ?? [];
    if (outputs === undefined || /(^|\s)\.(?!PHONY)[A-Z_]+(\s|$)/.test(outputs))
      return undefined;
    rules.declare(outputs, { needs });
    return "rule";
  }

  /** Reads a text of `--eval` or `$(eval)`. */
  function readDataText(engine: Engine, text: string): void {
    readData(engine, text, `the text ${JSON.stringify(text.slice(0, 200))},`);
  }

  /** The lines up to the `endef` of a definition that has begun, or nothing if there is none. */
  function bodyOfDefinition(lines: Iterator<DataLine>): string | undefined {
    const body: string[] = [];
    let depth = 1;
    for (let next = lines.next(); !next.done; next = lines.next()) {
      const { text } = next.value;
      if (/^ *define(\s|$)/.test(text)) depth++;
      if (/^ *endef(\s|$)/.test(text)) depth--;
      if (depth === 0) return body.join("\n");
      body.push(text);
    }
    return undefined;
  }

  function* dataLinesIn(text: string): Generator<DataLine> {
    const physical = text.replace(/^\ufeff/, "").replaceAll("\r\n", "\n");
    let number = 1;
    for (const [raw] of physical.matchAll(/(?:[^\\\n]+|\\[^]?)*\n?/g)) {
      yield { text: raw.replace(CONTINUATION, " ").replace(/\n$/, ""), number };
      number += raw.split("\n").length - 1;
    }
  }

  function readData(engine: Engine, text: string, source: string): void {
    const lines = dataLinesIn(text);
    let followsRule = false;
    for (const { text: written, number } of lines) {
      const line = withoutComment(written.replace(/^[ \t]+/, ""));
      const isRecipe: boolean = followsRule && written.startsWith("\t");
      if (!isRecipe && !trim(line)) continue;
      const kind: DataStatement = isRecipe
        ? undefined
        : readStatement(engine, line, lines);
      if (!kind)
        refuse(
          `${source}:${number} is more than data: only assignments and rules without recipes are read`,
        );
      followsRule = kind === "rule";
    }
  }

  // -- text/spelling --

  /** How many characters must change to turn one word into the other. */
  function distance(from: string, to: string): number {
    let above = [...Array(to.length + 1).keys()];
    for (let i = 0; i < from.length; i++) {
      const row = [i + 1];
      for (let j = 0; j < to.length; j++) {
        const replacing = above[j]! + Number(from[i] !== to[j]);
        row.push(Math.min(replacing, above[j + 1]! + 1, row[j]! + 1));
      }
      above = row;
    }
    return above[to.length]!;
  }

  function closest(name: string, others: string[]): string | undefined {
    const near = others.filter(
      (other) => distance(name, other) <= Math.min(2, name.length / 2),
    );
    return near.sort((a, b) => distance(name, a) - distance(name, b))[0];
  }

  // -- command-line/listing --

  function about({ declarations }: Target): string {
    return declarations.findLast(({ rule }) => rule.about)?.rule.about ?? "";
  }

  function isTask(one: Target): boolean {
    return one.phony || !!about(one) || !/[./]/.test(one.name);
  }

  /** Phony and described targets; a makefile with none of those shows all. */
  function listedTargets({ targets }: Engine): Target[] {
    const declared = [...targets.byName.values()]
      .filter(({ name, position }) => position !== undefined && name[0] !== ".")
      .sort((a, b) => a.position! - b.position!);
    return declared.some(isTask) ? declared.filter(isTask) : declared;
  }

  function withDefault({ variables, makefiles }: Engine, name: string): string {
    const { parts: [value] = [], origin } = variables.globals.get(name) ?? {};
    const mayBeSecret = makefiles.all.some(({ isData }) => isData);
    return origin === "file" && typeof value === "string" && !mayBeSecret
      ? `${name} = ${value}`
      : name;
  }

  function isMakesOwn(variable: string): boolean {
    return /^(MAKE|SHELL$|\.)/.test(variable);
  }

  function printAsJson(engine: Engine, variables: string[]): void {
    const tasks = listedTargets(engine).map((one) => ({
      name: one.name,
      about: about(one),
    }));
    engine.run.host.print(JSON.stringify({ tasks, variables }), 1);
  }

  /** What a completion script asks for. */
  function printWords(engine: Engine, variables: string[]): void {
    const rows = [
      ...listedTargets(engine).map((one) => [one.name, about(one)]),
      ...variables.map((name) => [`${name}=`, ""]),
      ...FLAGS.map((one) => [one.flag, one.about]),
    ];
    const lines = rows.map((row) =>
      row.map((cell) => cell.replace(/[\t-\r]/g, " ")).join("\t"),
    );
    engine.run.host.print(lines.join("\n"), 1);
  }

  function printForPeople(engine: Engine, variables: string[]): void {
    const listed = listedTargets(engine);
    const width = Math.min(
      32,
      Math.max(...listed.map(({ name }) => name.length)),
    );
    for (const title of new Set(listed.map(({ section }) => section))) {
      engine.run.print(`${title || "Tasks"}:`);
      for (const one of listed.filter(({ section }) => section === title))
        engine.run.print(
          `  ${one.name.padEnd(width)}  ${about(one)}`.trimEnd(),
        );
    }
    if (variables.length > 0) engine.run.print("Variables:");
    for (const name of variables)
      engine.run.print(`  ${withDefault(engine, name)}`);
  }

  /** Call it before the tasks are read. What it returns prints their list, with the variables that have a default. */
  function prepareList(engine: Engine, inputs: string[]): () => void {
    const { completion, json } = engine.run.options;
    const names = new Set(inputs);
    engine.onAssign.push((name, { operator }) => {
      if (operator === "?=") names.add(name);
    });
    return () => {
      const variables = [...names].filter((name) => !isMakesOwn(name)).sort();
      if (completion) printWords(engine, variables);
      else if (json) printAsJson(engine, variables);
      else printForPeople(engine, variables);
    };
  }

  function suggestGoal(engine: Engine, goal: string): void {
    const known = listedTargets(engine).map(({ name }) => name);
    const near = closest(goal, known);
    engine.run.complain(
      `'${goal}' is unknown. ${near ? `Did you mean '${near}'?` : "--list shows the tasks."}`,
    );
  }

  // -- command-line/hints --

  const COMPUTED_READ =
    /\b(lookUp|reexpand|compileText)\(|(\b(get|isSet|call|value|origin|flavor)\(|\bv\[)\s*[^\s"']/;

  function holdsWord(text: string, word: string): boolean {
    return new RegExp(`(?<!\\w)${word.replace(/\W/g, "\\$&")}(?!\\w)`).test(
      text,
    );
  }

  /** Points out a variable on the command line that looks like a slip of the hand. Make it before the tasks are read. */
  class Hints {
    private readonly known: Set<string>;
    private readonly asked = new Set<string>();
    /** Texts outside the owner's code that can name variables. */
    private readonly texts: string[] = [];
    private readonly typed: string[] = [];
    private doubtful: { name: string; meant: string }[] = [];
    private readonly engine: Engine;

    constructor(
      engine: Engine,
      { assignments, inputs }: { assignments: string[]; inputs: string[] },
    ) {
      this.engine = engine;
      this.known = new Set(inputs);
      for (const assignment of assignments) {
        const [, name = "", value = ""] =
          /^\s*(.*?)\s*[:+?!]*=(.*)$/s.exec(assignment) ?? [];
        if (
          !isMakesOwn(name) &&
          !/^[VG]PATH$/.test(name) &&
          !this.typed.includes(name)
        )
          this.typed.push(name);
        if (value.includes("$")) this.texts.push(value);
      }
      engine.variables.asked = this.asked;
      engine.onAssign.push((name, { value, origin }) => {
        if (origin !== "default") this.known.add(name);
        if (typeof value !== "string" && value.source)
          this.texts.push(value.source);
      });
    }

    /** Call it once the tasks are read. Where they work names out, only the end of the run shows what they read. */
    giveEarly(script: string): void {
      const known = [...this.known].filter((name) => !isMakesOwn(name));
      for (const name of this.typed.filter((one) => !this.known.has(one))) {
        const meant =
          known.find((one) => one.toLowerCase() === name.toLowerCase()) ??
          closest(name, known);
        if (meant) this.doubtful.push({ name, meant });
      }
      if (this.doubtful.length === 0) return;
      const files = ownerFiles(script);
      const builtIn = [...BUILT_IN_VARIABLES, ...BUILT_IN_RULES].flat();
      const text = [
        ...files.map(({ code }) => code),
        ...this.texts,
        ...builtIn,
      ].join("\n");
      this.doubtful = this.doubtful.filter(
        ({ name }) => !holdsWord(text, name),
      );
      if (!codeMatches(files, COMPUTED_READ)) this.giveRemaining();
    }

    giveRemaining(): void {
      for (const { name, meant } of this.doubtful.splice(0))
        if (!this.asked.has(name))
          this.engine.run.complain(
            `nothing here reads '${name}'. Did you mean '${meant}'?`,
          );
    }
  }

  // -- command-line/owner-tools --

  /** Lets each function check its arguments, and see the variables of the action that calls it. */
  function guardFunctions(
    make: Record<string, unknown>,
    actions: Actions,
  ): void {
    for (const [name, plain] of Object.entries(make)) {
      if (typeof plain !== "function") continue;
      const count = mostTextsOf(name, plain);
      make[name] = (...args: unknown[]): unknown => {
        if (args.length > count) rejectExtraText(name, args[count]);
        return actions.isCalling()
          ? actions.within(() => plain(...args))
          : plain(...args);
      };
    }
  }

  /** Turns the functions of the core and of the parts into what an owner gets. One of an absent part says so. */
  function completeTools(
    make: Record<string, unknown>,
    {
      engine,
      actions,
      parts,
    }: { engine: Engine; actions: Actions; parts: string[] },
  ): void {
    const { variables } = engine;
    guardFunctions(make, actions);
    const absent = Object.entries(FUNCTIONS_OF_PARTS).filter(
      ([part]) => !parts.includes(part),
    );
    for (const [part, names] of absent)
      for (const name of words(names))
        make[name] = () => lacksPart(part, `'${name}' is called`);
    const v: ProxyHandler<object> = {
      get: (_, name) =>
        actions.isCalling()
          ? actions.within(() => variables.get(String(name)))
          : variables.get(String(name)),
      set: (_, name) =>
        mistake(`v.${String(name)} can only be read. Assign with set`),
    };
    const auto: ProxyHandler<object> = {
      get: (automatic, name) =>
        actions.within(() => Reflect.get(automatic, name)),
    };
    Object.assign(make, {
      v: new Proxy({}, v),
      auto: new Proxy(variables.automatic, auto),
    });
  }

  // -- command-line/timing --

  /** Beyond this, the files that are no tasks share one line. */
  const MOST_TIMED_FILES = 30;

  /** --time: how long each recipe took. */
  class Timing {
    private readonly began = Date.now();
    private readonly ended: {
      name: string;
      isFile: boolean;
      milliseconds: number;
    }[] = [];

    add(target: Target, milliseconds: number): void {
      this.ended.push({
        name: target.name,
        isFile: !isTask(target),
        milliseconds,
      });
    }

    lines(): string[] {
      const files = this.ended.filter(({ isFile }) => isFile);
      const areSummed = files.length > MOST_TIMED_FILES;
      const rows = this.ended.filter(({ isFile }) => !(isFile && areSummed));
      const sum = files.reduce(
        (total, { milliseconds }) => total + milliseconds,
        0,
      );
      if (areSummed)
        rows.push({
          name: `${files.length} files`,
          isFile: true,
          milliseconds: sum,
        });
      rows.push({
        name: "total",
        isFile: false,
        milliseconds: Date.now() - this.began,
      });
      const cells = rows.map(({ name, milliseconds }) => ({
        name,
        seconds: (milliseconds / 1000).toFixed(2),
      }));
      const nameWidth = Math.max(...cells.map(({ name }) => name.length));
      const timeWidth = Math.max(...cells.map(({ seconds }) => seconds.length));
      return cells.map(
        ({ name, seconds }) =>
          `  ${name.padEnd(nameWidth)}  ${seconds.padStart(timeWidth)} s`,
      );
    }
  }

  // -- command-line/runner --

  /** A runner's tasks, as its owner wrote them. */
  interface Definition {
    settings: Settings;
    declare: (make: never) => void;
  }

  /** What a part is given. */
  interface Socket {
    engine: Engine;
    runner: Runner;
    functionNamed: FunctionFinder;
  }

  /** Plugs into an engine, and may return functions for the owner. */
  interface Part {
    (socket: Socket): object | void;
    /** Serves a whole call in the runner's place, and resolves to the exit status. */
    supervise?: (runner: Runner) => Promise<number>;
  }

  /** One start of a runner. */
  interface Call {
    definition: Definition;
    parts: Record<string, Part>;
    /** The runner's file, without links. */
    script: string;
    /** The version of each runner that this process has loaded. Node loads none of them anew. */
    loaded: Map<string, string>;
    host: NodeHost;
    args: string[];
    folder: string;
    environment: Environment;
  }

  /** The one built-in value that calls functions, which a runner's texts cannot. */
  function checkOutCommand({ files, variables }: Engine): Text {
    const checkOut = variables.compile("+$(CO) $(COFLAGS) $< $@");
    const expand = (): string =>
      files.wildcard(variables.automatic.target)
        ? "+"
        : variables.expand(checkOut);
    return Object.assign(expand, {
      source: BUILT_IN_VARIABLES.get("CHECKOUT,v") ?? "",
    });
  }

  /** Does for one call what make does: reads the tasks, remakes what they include, and makes the goals. */
  class Runner {
    readonly call: Call;
    readonly settings: Settings;
    /** The folder that the makefile was converted for. */
    readonly home: string;
    readonly server: JobServer;
    /** Its folder is the one to work in, once the arguments are read. */
    readonly start: Start;
    /** What parts must do when the run is over. */
    readonly atEnd: (() => void)[] = [];
    readonly places: OwnerPlaces;
    /** That of the latest reading. */
    engine: Engine | undefined;
    /** What is done in place of making the goals, once the tasks are read. */
    answer: (() => void) | undefined;
    private readonly actions: Actions;
    private readonly ownMake: OwnMake;
    private hints: Hints | undefined;
    private readonly timing = new Timing();
    /** The words after `--`, and whether they are for actions. To make they are goals and assignments. */
    private afterDashes: string[] = [];
    private takesArgs = false;
    private hasNamedFolder = false;
    private ownerNames: string[] = [];

    constructor(call: Call) {
      const { definition, script, host, folder, environment } = call;
      const home = paths.resolve(
        script,
        "..",
        definition.settings.folder ?? ".",
      );
      this.call = call;
      this.settings = definition.settings;
      this.home = orNothing(() => host.realpath(home)) ?? home;
      this.places = new OwnerPlaces(script);
      this.actions = new Actions({
        places: this.places,
        explain: (problem) => this.explain(problem),
      });
      this.ownMake = new OwnMake({
        script,
        environment,
        scratch: host.signals.scratch,
      });
      this.server = new JobServer(host.signals.scratch);
      this.start = {
        host,
        name: paths.basename(script),
        folder,
        environment: { ...environment },
        options: noOptions(),
      };
    }

    readArguments(): void {
      const { options, environment, host } = this.start;
      const kept = this.settings.args ?? [];
      options.assignments.push(...kept.filter((arg) => !arg.startsWith("-")));
      readMakeflags(options, environment["GNUMAKEFLAGS"]);
      readMakeflags(options, environment["MAKEFLAGS"]);
      const keptDirs = (this.settings.includeDirs ?? []).filter(
        (folder) => !options.includeDirs.includes(folder),
      );
      options.includeDirs.push(...keptDirs);
      this.afterDashes = readUpToDashes(options, [
        ...kept.filter((arg) => arg.startsWith("-")),
        ...this.call.args,
      ]);
      const namesItsPlace =
        options.asMake ||
        options.directories.length + options.makefiles.length > 0;
      const folder = namesItsPlace
        ? paths.resolve(this.call.folder, ...options.directories)
        : this.home;
      if (!host.stat(folder)?.isDirectory())
        stop(
          `${options.directories.at(-1) ?? folder}: No such file or directory`,
        );
      this.start.folder = host.realpath(folder);
      // From another folder it is as if the user had gone to this one first.
      if (!namesItsPlace && folder !== this.call.folder)
        environment["PWD"] = folder;
    }

    /** Whether the call is for this runner's makefile. */
    isMeant(): boolean {
      const { options, folder } = this.start;
      const { makefile, inlined } = this.settings;
      if (options.makefiles.length === 0)
        return (
          folder === this.home &&
          (!options.asMake || /^(GNUm|[Mm])akefile$/.test(makefile))
        );
      const asked = options.makefiles
        .map((name) => paths.resolve(folder, name))
        .join();
      const own = makefile
        .split(" ")
        .map((name) => paths.resolve(this.home, name));
      if (asked !== own.join() && asked !== this.call.script) return false;
      if (inlined && folder !== this.home)
        refuse(`The includes were converted for the folder ${this.home}`);
      return true;
    }

    /** The runner of the makefile that the call is for, if there is one. */
    otherRunner(): string | undefined {
      const [makefile = "Makefile", second] = this.start.options.makefiles;
      const other = paths.resolve(
        this.start.folder,
        runnerFor(makefile, this.call.script),
      );
      if (second || other === this.call.script || !this.start.host.stat(other))
        return undefined;
      const { kind } = readOwnerFile(other);
      return kind === "module" || kind === "runtime" ? undefined : other;
    }

    /** Resolves to the exit status. `parent` has the job slots of a runner in the same process. */
    async run(parent?: JobServer): Promise<number> {
      const run = new Run(this.start);
      const { options } = run;
      this.server.join(run, parent);
      if (!options.silent && (run.level > 0 || options.directories.length > 0))
        options.printDirectory = true;
      if (options.noPrintDirectory) options.printDirectory = false;
      if (options.printDirectory) this.enterFolder(run);
      const status = await this.build().catch((problem) =>
        this.giveUp(problem),
      );
      this.engine?.leftovers.removeIntermediates();
      this.server.close();
      for (const end of this.atEnd) end();
      if (status === 0) this.hints?.giveRemaining();
      if (this.hasNamedFolder) {
        await signalsHandled();
        if (!run.host.signals.received) run.tellFolder("Leaving");
      }
      if (this.engine?.run.options.time)
        run.printError(this.timing.lines().join("\n"));
      return status;
    }

    /** A makefile can add -w too. */
    private enterFolder(run: Run): void {
      if (this.hasNamedFolder || namesFolderEachTime(run.options)) return;
      this.hasNamedFolder = true;
      run.tellFolder("Entering");
    }

    private async build(): Promise<number> {
      const { environment } = this.start;
      // make counts its restarts in its own environment, and hides the count from recipes.
      const earlier = Number(environment["MAKE_RESTARTS"]) || 0;
      delete environment["MAKE_RESTARTS"];
      for (let restarts = earlier; restarts <= MOST_RESTARTS; restarts++) {
        const engine =
          restarts === earlier ? this.readFirst(restarts) : this.read(restarts);
        if (this.answer) {
          this.answer();
          return 0;
        }
        if (await engine.makefiles.remake({ restarts })) {
          engine.leftovers.removeIntermediates();
          continue;
        }
        this.hints?.giveEarly(this.call.script);
        engine.build.onUnknownGoal = (goal) => suggestGoal(engine, goal);
        return engine.makeGoals();
      }
      return refuse("The included files are remade without end");
    }

    /** Only reading shows whether there is an action, but the words after `--` count in reading. So it starts with a guess. */
    private readFirst(restarts: number): Engine {
      if (this.afterDashes.length === 0 || this.start.options.asMake)
        return this.read(restarts);
      this.takesArgs = showsAction(ownerFiles(this.call.script));
      const engine = this.read(restarts);
      const hasAction = engine.rules.actions.size > 0;
      if (hasAction === this.takesArgs) return engine;
      this.takesArgs = hasAction;
      return this.read(restarts);
    }

    private read(restarts: number): Engine {
      const options = structuredClone(this.start.options);
      if (!this.takesArgs) readWords(options, this.afterDashes);
      const engine = new Engine({ ...this.start, options });
      this.engine = engine;
      engine.scheduler.server = this.server;
      engine.shell.adjustments.push((command) =>
        this.ownMake.putOnPath(command),
      );
      engine.jobs.onEnd = (owner, milliseconds) => {
        if (options.time) this.timing.add(owner, milliseconds);
      };
      keepMakefilesAlive(engine.files, {
        settings: this.settings,
        home: this.home,
        script: this.call.script,
      });
      const held = engine.outputSync.begin();
      try {
        engine.run.into(held, () => this.declareTasks(engine, restarts));
      } finally {
        engine.outputSync.end(held);
      }
      if (!options.noPrintDirectory && options.printDirectory)
        this.enterFolder(engine.run);
      return engine;
    }

    private declareTasks(engine: Engine, restarts: number): void {
      const { list, json, completion } = engine.run.options;
      const make = this.plugIn(engine);
      engine.beginReading({ restarts });
      make.builtIn("CHECKOUT,v", checkOutCommand(engine));
      for (const text of engine.run.options.evals) readDataText(engine, text);
      make.inlined(this.ownMakefile(engine));
      if (engine.variables.isSet("MAKEFILES"))
        refuse("MAKEFILES names makefiles that were not converted");
      const inputs = words(this.settings.inputs ?? "");
      if (list || json || completion) this.answer = prepareList(engine, inputs);
      const assignments =
        engine.run.options.assignments.length > 0
          ? this.typedAssignments()
          : [];
      this.hints =
        assignments.length > 0
          ? new Hints(engine, { assignments, inputs })
          : undefined;
      const result: unknown = this.call.definition.declare(make as never);
      if (result instanceof Promise) {
        result.catch(() => undefined);
        mistake("The function that declares the tasks cannot be async");
      }
      engine.finishReading();
    }

    /** Not those of the settings, of MAKEFLAGS, or of a recipe's call of make. */
    private typedAssignments(): string[] {
      const typed = noOptions();
      readUpToDashes(typed, this.call.args);
      if (!this.takesArgs) readWords(typed, this.afterDashes);
      return typed.asMake ? [] : typed.assignments;
    }

    private requireParts(): void {
      const { parts } = this.call;
      const { options, environment } = this.start;
      if (this.settings.frozen && !parts["frozen"])
        lacksPart("frozen", "The tasks are frozen");
      if (this.settings.keptLines && !parts["help"])
        lacksPart("help", "Lines of a makefile are kept");
      if (environment["MK2TS_WATCH"] && !parts["watch"])
        lacksPart("watch", "A runner with --watch has started this one");
      if (options.graph && !parts["explain"])
        lacksPart("explain", "--graph is given");
      if (options.explained && !parts["explain"])
        lacksPart("explain", "--explain is given");
    }

    /** Returns what the owner's code gets. */
    private plugIn(engine: Engine): ReturnType<typeof ownerFunctions> {
      const { actions } = this;
      const { parts } = this.call;
      this.requireParts();
      actions.serve(engine, this.takesArgs ? this.afterDashes : []);
      const make = ownerFunctions(engine);
      const socket = {
        engine,
        runner: this,
        functionNamed: (name: string) => namedFunction(engine, name),
      };
      for (const part of Object.values(parts))
        Object.assign(make, part(socket));
      completeTools(make, { engine, actions, parts: Object.keys(parts) });
      this.ownerNames = Object.keys(make);
      return make;
    }

    /** The main makefile's name as this call spells it. */
    private ownMakefile({ files, run }: Engine): string {
      const [given] = run.options.makefiles;
      const written =
        given && files.resolve(given) !== this.call.script
          ? given
          : this.settings.makefile;
      return files.names(written)[0] ?? "";
    }

    /** Says why the run ends, and waits for its jobs. Resolves to the exit status. */
    async giveUp(problem: unknown): Promise<number> {
      const jobsEnded = this.engine?.scheduler.stop();
      const { message, status } = this.explain(problem);
      await signalsHandled();
      if (message && !this.start.host.signals.received)
        this.sayWhy(problem, `*** ${message}.  Stop.`);
      await jobsEnded;
      return status;
    }

    /** What make itself would stop at names no line. */
    private sayWhy(problem: unknown, complaint: string): void {
      const run = new Run(this.start);
      const isOwners =
        !(problem instanceof Stop) ||
        problem instanceof Refusal ||
        problem instanceof Mistake;
      const place = isOwners && this.places.of(problem);
      if (!place) return run.complain(complaint);
      const folder = paths.relative(
        this.call.folder,
        paths.dirname(this.call.script),
      );
      run.printError(`${paths.join(folder, place)}: ${complaint}`);
    }

    private explain(problem: unknown): Stop {
      const { name } = this.start;
      const message =
        problem instanceof Error ? problem.message : String(problem);
      if (problem instanceof Refusal)
        return new Stop(
          `${message}. Edit ${name}, or convert the makefile again with this in place`,
          3,
        );
      if (problem instanceof Stop) return problem;
      if (
        problem instanceof ReferenceError &&
        this.ownerNames.includes(message.replace(" is not defined", ""))
      )
        return new Stop(
          `${message}. Take it from \`make\` at the top of ${name}, or run \`mk2ts upgrade\``,
          3,
        );
      if (
        problem instanceof RangeError &&
        message.includes("call stack") &&
        !this.settings.deepCalls
      )
        return new Stop(
          `Calls nest deeper than Node's usual stack. Put deepCalls: true in the settings of ${name}`,
          3,
        );
      return new Stop(message || "Error");
    }
  }

  // -- command-line/variable-names --

  // Types by which a misspelt variable is an error, while a name that is worked out is none.

  /** A record needs no key for `string`, or for a type such as `${string}_FLAGS`. */
  type IfComputed<Given extends string> =
    Record<never, never> extends Record<Given, true> ? Given : never;

  type Assigner<Name> = <Given extends string>(
    name: Name | IfComputed<Given>,
    value: Text,
    how?: Modifiers,
  ) => void;

  /** The functions that take a variable's name. */
  interface ByVariableName<Name extends string> {
    /** Every variable by name: `v.CC`. One that is not set is empty. */
    v: Readonly<Record<Name, string>>;
    /** Gives a variable a value that is worked out now. */
    set: Assigner<Name>;
    /** Gives it one that is worked out on each use. */
    lazy: Assigner<Name>;
    /** The same, unless it is set already, for example in the environment. */
    byDefault: Assigner<Name>;
    /** Adds words to it. */
    append: Assigner<Name>;
    isSet: <Given extends string>(name: Name | IfComputed<Given>) => boolean;
  }

  // -- command-line/main --

  type Intersection<Union> = (
    Union extends object ? (one: Union) => void : never
  ) extends (all: infer All) => void
    ? All
    : never;

  /** What tasks are written with. */
  type OwnerTools<
    Parts extends Record<string, Part>,
    Name extends string,
  > = ByVariableName<Name> &
    Omit<ReturnType<typeof ownerFunctions>, keyof ByVariableName<Name>> &
    Intersection<ReturnType<Parts[keyof Parts]>>;

  /** Runs a program in the runner's place, with its job slots and its signals. Resolves to the exit status. */
  async function runInstead(runner: Runner, launch: Launch): Promise<number> {
    if (runner.start.options.jobs > 1) runner.server.passOn(launch);
    const status = await new Run(runner.start).execute(launch);
    if (status === "SIGPIPE") await runner.call.host.signals.interrupt(status);
    return typeof status === "number" ? status : 2;
  }

  /** Leaves the call to another makefile's runner, or to make if it has none. */
  async function handOver(runner: Runner): Promise<number | undefined> {
    const other = runner.otherRunner();
    if (!other) return runRealMake(runner);
    // As the main script, it starts when it is loaded.
    process.argv[1] = other;
    await load(other);
    return undefined;
  }

  /** Only make has a database to print, and only of a makefile that is still there. */
  function askForDatabase(runner: Runner): Promise<number> {
    const { folder, options } = runner.start;
    const names =
      options.makefiles.length > 0 ? options.makefiles : DEFAULT_MAKEFILES;
    const isThere = names.some(
      (name) => name === "-" || fs.existsSync(paths.resolve(folder, name)),
    );
    return isThere
      ? runRealMake(runner)
      : refuse("make -p needs the makefile, which is gone");
  }

  async function runRealMake(runner: Runner): Promise<number> {
    const { args, folder, environment } = runner.call;
    const argv = ["make", ...args.filter((arg) => arg !== "--as-make")];
    const PATH = environment["PATH"] && withoutOwnMake(environment["PATH"]);
    return Math.min(
      await runInstead(runner, {
        argv,
        folder,
        environment: { ...environment, PATH },
      }),
      2,
    );
  }

  /** How to start the runner again, if this process has too small a stack or the wrong folder for its owner's code. */
  function restart({ call, settings, start }: Runner): Launch | undefined {
    const flags =
      settings.deepCalls && !process.execArgv.includes(WIDE_STACK)
        ? [WIDE_STACK]
        : [];
    const isMisplaced =
      start.folder !== process.cwd() && usesProcess(ownerFiles(call.script));
    if (flags.length === 0 && !isMisplaced) return undefined;
    return {
      argv: [
        process.execPath,
        ...process.execArgv,
        ...flags,
        call.script,
        ...call.args,
      ],
      folder: start.folder,
      environment: { ...call.environment, MK2TS_STARTED_IN: call.folder },
    };
  }

  /** The answer to a call that needs no tasks. */
  function fixedAnswer({
    start: { name, options },
  }: Runner): string | undefined {
    const { help, version, completion: shell = "words" } = options;
    if (help) return usage(name);
    if (version)
      return `GNU Make 4.3\nThis is ${name}, which mk2ts wrote to do what that make does.`;
    if (shell === "words") return undefined;
    if (shell !== "bash" && shell !== "zsh" && shell !== "fish")
      stop(`--completion takes bash, zsh or fish, not '${shell}'`);
    return completionScript(shell, {
      runner: name,
      interpreter: "node",
    }).trimEnd();
  }

  async function serve(runner: Runner): Promise<number | undefined> {
    runner.readArguments();
    const { host, options } = runner.start;
    const answer = fixedAnswer(runner);
    if (answer) {
      host.print(answer, 1);
      return 0;
    }
    if (options.database) return askForDatabase(runner);
    if (!runner.isMeant()) return handOver(runner);
    if (options.watch && !options.watched)
      return (
        runner.call.parts["watch"]?.supervise?.(runner) ??
        lacksPart("watch", "--watch is given")
      );
    const again = restart(runner);
    return again ? runInstead(runner, again) : runner.run();
  }

  async function main(
    definition: Definition,
    parts: Record<string, Part>,
    script: string,
  ): Promise<void> {
    const { MK2TS_STARTED_IN: folder = process.cwd(), ...environment } =
      process.env;
    const host = new NodeHost();
    const loaded = new Map([[script, versionOf(script)]]);
    const args = process.argv.slice(2);
    const runner = new Runner({
      definition,
      parts,
      script,
      loaded,
      host,
      args,
      folder,
      environment,
    });
    const status = await serve(runner).catch((problem) =>
      runner.giveUp(problem),
    );
    if (status) process.exitCode = status;
    await host.signals.release();
  }

  /** The file that Node was started on, whose name may have been typed without its ending. */
  function mainScript(): string | undefined {
    const given = process.argv[1] ?? "";
    return (
      orNothing(() => fs.realpathSync(given)) ??
      orNothing(() => requireFrom(given).resolve(given))
    );
  }

  /** Makes the function that declares a runner's tasks, and runs them if that runner is the main script. */
  function tasksWith<Parts extends Record<string, Part>>(parts: Parts) {
    return <Name extends string = string>(
      settingsOf: () => Settings,
      declare: (make: OwnerTools<Parts, Name>) => void,
    ): unknown => {
      const definition = { settings: settingsOf(), declare };
      const script = mainScript();
      const { runner } = definition.settings;
      // The rest of the owner's file runs first.
      if (script && (!runner || fs.realpathSync(runner) === script))
        queueMicrotask(() => void main(definition, parts, script));
      return definition;
    };
  }

  // -- parts/templates/assumptions --

  // Tests of what the converter took for granted when it turned a template into code.
  // A `line` is a place in the makefile, which only runners of the first format name.

  /** What would change the meaning of a makefile's text, by where a template puts a value. */
  const SYNTAX = {
    command: /[$\n]|\\$/,
    references: /\n|\\$/,
    value: /[$\n#]|\\$/,
    argument: /[$\n,(){}]|\\$/,
    names: /[$\n#:;=]|\\$/,
    word: /[$\n#:;=]|(?<=\S)\s(?=\s*\S)|\\$/,
  };

  const ASSUMPTIONS = {
    /** A value that a template puts into a makefile's text, where it must not be read as syntax. */
    plain(value: string, place: keyof typeof SYNTAX, line?: string): string {
      const found = SYNTAX[place].exec(value)?.[0];
      if (found)
        refuse(
          `${line ?? "A statement"} puts '${value}' into a template, where make would read ${JSON.stringify(found)} as syntax`,
        );
      return value;
    },
    /** The value of a template that became a function, and has no text left. */
    compiled(name: string): Text {
      return () =>
        refuse(`The template '${name}' became code, and its text is gone`);
    },
    /** A line that is only there for its effects. Any text it leaves would be a statement of its own. */
    expectBlank(text: string, line?: string): void {
      if (text.includes(":") || trim(text).startsWith(";"))
        refuse(
          `${line ?? "A line"} expands to '${text}', which was not there at conversion`,
        );
      if (trim(text)) stop("missing separator");
    },
    /** Stops unless a value is what it was at conversion. */
    assume(value: string, expected: string, what: string): void {
      if (value !== expected)
        refuse(`${what} was '${expected}' at conversion and is '${value}' now`);
    },
    /** The name that a computed `ifdef` tests. */
    onlyName(text: string): string {
      return /[ \t-\r][^ \t-\r]/.test(text)
        ? stop("invalid syntax in conditional")
        : trim(text);
    },
    /** Prerequisites for a second expansion, where a `%` that came from a value would have stood for the stem. */
    withoutStem(needs: string): string {
      if (needs.includes("%"))
        refuse(
          `The prerequisites '${needs}' hold a pattern that was not there at conversion`,
        );
      return needs;
    },
    /** The name that one turn of a loop assigns, which must not be one that later turns read. */
    otherThan(name: string, read: string, line?: string): string {
      if (read.split(" ").includes(name))
        refuse(
          `${line ?? "A loop"} sets '${name}', which the same $(eval) reads`,
        );
      return name;
    },
  };

  // -- parts/templates/numbers --

  function integer(text: string, place: string): bigint {
    if (!/^[-+]?\d+$/.test(trim(text)))
      stop(`non-numeric ${place} argument to 'intcmp' function: '${text}'`);
    return BigInt(text);
  }

  /** "<", "=" or ">" for two whole numbers. */
  function compare(left: string, right: string): string {
    const difference = integer(left, "first") - integer(right, "second");
    if (difference === 0n) return "=";
    return difference < 0n ? "<" : ">";
  }

  /** The number that both sides stand for, if they are equal. */
  function sameNumber(left: string, right: string): string {
    return compare(left, right) === "=" ? String(BigInt(left)) : "";
  }

  // -- parts/templates --

  const FUNCTION_NAME =
    /^((abs|real)path|add(pre|suf)fix|and|basename|call|(not)?dir|error|eval|file|filter(-out)?|findstring|(first|last)?word|flavor|foreach|if|info|join|or|origin|(pat)?subst|shell|sort|strip|suffix|value|warning|wildcard|wordlist|words)$/;

  /** `call`, loops, and what is left of templates that became code. */
  function templatesPart({ engine, functionNamed }: Socket) {
    const { variables } = engine;
    const reflection = reflectionOf(variables);
    const wordsOf = (list: string, name?: string): Iterable<string> =>
      name === undefined ? words(list) : reflection.each(name, list);

    /** `$(call $(f),…)` can name one of make's own functions. */
    function callFunction(name: string, args: string[]): string {
      const found = functionNamed(name);
      if (!found) refuse(`'${name}' is called by name`);
      if (args.length === 0) return "";
      if (name !== "file" && args.length < found.length)
        stop(
          `insufficient number of arguments (${args.length}) to function '${name}'`,
        );
      return found(...args.slice(0, found.length));
    }

    return {
      ...ASSUMPTIONS,
      ...reflection,
      compare,
      sameNumber,
      /** Expands a variable with arguments. Unlike a plain use, it may call itself. */
      call(written: string, ...args: string[]): string {
        const name = trim(written);
        if (FUNCTION_NAME.test(name)) return callFunction(name, args);
        const variable = variables.find(name);
        return variable
          ? variables.call(name, variable, args)
          : variables.get(name);
      },
      /** Joins a text for each word. With `name`, other variables can read the word too. */
      forEach(
        list: string,
        body: (word: string) => string,
        name?: string,
      ): string {
        return Array.from(wordsOf(list, name), (item) => body(item)).join(" ");
      },
      /** The words of a list, each with what follows it when they are joined: a space, or `last`. */
      *spaced(
        list: string,
        last: string,
        name?: string,
      ): Generator<[string, string]> {
        let left = words(list).length;
        for (const item of wordsOf(list, name)) {
          left--;
          yield [item, left > 0 ? " " : last];
        }
      },
      /** Runs statements in the middle of a text. */
      effect(statements: () => void): string {
        statements();
        return "";
      },
      /** Keeps a value's text for `value`. */
      withText: (
        source: string,
        compute: (...args: string[]) => string,
      ): Text => Object.assign(compute, { source }),
      /** Declares that a template became a function, so that giving it another text is refused. A tag tells several apart. */
      template(name: string, tag?: string): void {
        variables.assign(name, {
          operator: "=",
          value: ASSUMPTIONS.compiled(name),
          template: tag ?? "1",
        });
      },
      /** The tag of the template's present definition. */
      definedAt: (name: string): string => variables.find(name)?.template ?? "",
    };
  }

  return { tasks: tasksWith({ templates: templatesPart }) };
}
