// Goes through shell text as a shell would, and notes the calls of make and the commands that name a makefile.
import { paths } from "../../../templates/typescript/host/system.ts";
import type { Excerpt } from "../excerpt.ts";
import {
  AS_CHECKED_OUT,
  CHECKOUT,
  escaped,
  inCheckout,
  everyPlaceOf,
  isKnown,
  mayBe,
  resolved,
  UNKNOWN,
} from "../places.ts";
import type { Argument, HostFile, Setting } from "../sightings.ts";
import * as programs from "./programs.ts";
import { literalOf, parseShell, type Command, type Statement, type Word } from "./syntax.ts";
import { anyOf, copyOf, foldersAfter, valuesOf, type ShellState } from "./values.ts";

/** Where a container often has the repository. */
const LIKELY_MOUNT = /^(\/usr\/src|\/go\/src\/.*)?\/(app|src|workspace|work|code|repo|project|source)(?=\/|$)/;

/** Functions are read at each call, which must not take for ever. */
const MOST_FUNCTION_CALLS = 2000;

const EMPTY: Word = { start: 0, end: 0, parts: [] };

function ends(body: Statement[]): boolean {
  const last = body.at(-1);
  return last?.kind === "command" && /^(exit|exec|return|continue)$/.test(literalOf(last.words[0] ?? EMPTY) ?? "");
}

/** One shell. Texts that it reads one after another share its folder and variables. */
export class Shell {
  private readonly file: HostFile;
  private readonly setting: Setting;
  private state: ShellState;
  private source!: Excerpt;
  private readonly functions = new Map<string, { body: Statement[]; source: Excerpt; isCalled?: boolean }>();
  private readonly running = new Set<string>();
  private functionCalls = 0;
  /** Why a later `make` may not be what it seems. */
  private doubt: string | undefined;

  constructor(file: HostFile, setting: Setting) {
    this.file = file;
    this.setting = setting;
    this.doubt = setting.doubt;
    this.state = { folders: setting.folders, isGuessed: setting.isGuessed, variables: new Map(setting.variables) };
  }

  read(source: Excerpt): void {
    this.source = source;
    this.follow(parseShell(source.text));
    for (const [name, { isCalled }] of this.functions) if (!isCalled) this.aside(() => this.callFunction(name));
  }

  private follow(body: Statement[]): void {
    for (const statement of body) {
      if (statement.kind === "command") this.command(statement);
      else if (statement.kind === "block") this.follow(statement.body);
      else if (statement.kind === "subshell") this.aside(() => this.follow(statement.body));
      else if (statement.kind === "choice") this.choose(statement.arms);
      else if (statement.kind === "loop") this.loop(statement);
      else if (statement.kind === "function") this.define(statement);
    }
  }

  /** Does something in a copy of the state, and returns that. */
  private aside(work: () => void): ShellState {
    const before = this.state;
    this.state = copyOf(before);
    work();
    const after = this.state;
    this.state = before;
    return after;
  }

  private choose(arms: Statement[][]): void {
    const states = arms.map((arm) => this.aside(() => this.follow(arm)));
    const goingOn = states.filter((_, index) => !ends(arms[index] ?? []));
    if (goingOn.length > 0) this.state = anyOf(goingOn);
  }

  private loop({ name, words, body }: Extract<Statement, { kind: "loop" }>): void {
    this.expand(words);
    this.noteReadings(words);
    const values = words.flatMap((word) => valuesOf(word, this.state)).flatMap((value) => this.globbed(value));
    if (name) this.state.variables.set(name, values.length > 0 ? values : [UNKNOWN]);
    this.choose([body, []]);
  }

  private globbed(value: string): string[] {
    if (!value.includes("*")) return value.split(" ");
    const [folder = UNKNOWN] = this.state.folders.slice(-1);
    const [pattern] = everyPlaceOf(resolved(folder, value), this.setting.mounts);
    if (pattern === undefined || !isKnown(pattern)) return [value.replaceAll("*", UNKNOWN)];
    const { repository } = this.file;
    const found = repository.paths.filter((path) => path !== "." && mayBe(pattern, path));
    const wanted = value.endsWith("/") ? found.filter((path) => !repository.hasFile(path)) : found;
    return wanted.filter((path) => !paths.basename(path).startsWith(".")).map(inCheckout);
  }

  private define({ name, body }: Extract<Statement, { kind: "function" }>): void {
    this.functions.set(name, { body, source: this.source });
    if (name === "make") this.doubt = "the script has a make of its own";
  }

  private callFunction(name: string): void {
    const called = this.functions.get(name);
    if (!called || this.running.has(name)) return;
    if (called.isCalled && ++this.functionCalls > MOST_FUNCTION_CALLS) return;
    const { source } = this;
    called.isCalled = true;
    this.running.add(name);
    this.source = called.source;
    this.follow(called.body);
    this.source = source;
    this.running.delete(name);
  }

  /** Follows the commands inside words. */
  private expand(words: Word[]): void {
    for (const part of words.flatMap(({ parts }) => parts))
      if (part.kind === "output") this.aside(() => this.follow(part.body));
  }

  private textsOf(words: Word[]): string[] {
    return words.map((word) => valuesOf(word, this.state)[0] ?? "");
  }

  private command(command: Command): void {
    this.expand([...command.words, ...command.files]);
    this.noteReadings(command.files);
    const skipped = programs.wrapperLength(this.textsOf(command.words));
    const words = command.words.slice(skipped);
    const [program = "", ...args] = this.textsOf(words);
    if (words.length === 0 || /^(export|local|readonly|declare|typeset)$/.test(program)) this.assign(command.words);
    else if (/^(cd|pushd|popd)$/.test(program)) this.changeFolder(program, words.slice(1));
    else if (programs.MAKE.test(program.split(" ")[0] ?? "")) this.noteCall(words, this.doubtAbout(command, words));
    else if (!programs.ONLY_NAMES.test(program)) this.otherCommand(command, words);
    if (program === "alias" && args[0]?.startsWith("make=")) this.doubt = "the script has a make of its own";
    if (this.writesMakefile(program, args)) this.doubt = `${program} may have written another makefile`;
    if (program === "git" && this.takesOtherCommit(words)) this.doubt = "git has checked out another commit";
    this.callFunction(program);
  }

  /** A release or a base branch may be from before the runners. */
  private takesOtherCommit(words: Word[]): boolean {
    const [, verb = "", ...rest] = words.map(({ start, end }) => this.source.text.slice(start, end));
    if (this.setting.isProse || !/^(checkout|switch)$/.test(verb)) return false;
    const staysAtCommit = rest.some((word) => /^(--|-[bBcC])$/.test(word));
    return !staysAtCommit && rest.some((word) => /^["']?v\d|(\b|_)(base|tags?)(\b|_)/i.test(word));
  }

  /** A configure that the repository lacks shows that the commands are for another project. */
  private writesMakefile(program: string, args: string[]): boolean {
    const { repository } = this.file;
    if (program === "./configure") return !repository.files.some((path) => /(^|\/)configure(\.\w+)?$/.test(path));
    return program === "cmake" && args.includes(".") && !args.some((arg) => /^-(B|-build)/.test(arg));
  }

  private doubtAbout(command: Command, [program = EMPTY, ...args]: Word[]): Partial<Setting> {
    if (!programs.MAKE.test(literalOf(program) ?? "")) return { doubt: "make is started through a variable" };
    const isFed = this.textsOf(command.words).includes("xargs") && /^-[Cf]$/.test(this.textsOf(args).at(-1) ?? "");
    return isFed ? { doubt: "xargs says where it runs", folders: [UNKNOWN] } : {};
  }

  private assign(words: Word[]): void {
    for (const word of words) {
      this.noteCallInArray(word);
      const values = valuesOf(word, this.state);
      const [head] = programs.ASSIGNMENT.exec(values[0] ?? "") ?? [];
      if (!head) continue;
      const assigned = head.endsWith("+=") ? [UNKNOWN] : values.map((value) => value.slice(head.length));
      this.state.variables.set(head.replace(/\+?=/, ""), assigned);
    }
  }

  /** `command=(make test)` is run later, while `tools=(make gcc)` names no goals. */
  private noteCallInArray({ start, end }: Word): void {
    const word = this.source.slice(start, end);
    const [head] = /^\w+=\((?=make\s)/.exec(word.text) ?? [];
    if (head)
      this.readInner(word.slice(head.length, -1), { doubt: "make is started through a variable", isHearsay: true });
  }

  private changeFolder(program: string, words: Word[]): void {
    const before = this.state;
    const operand = words.find((word) => !/^-./.test(literalOf(word) ?? ""));
    const ways = operand ? valuesOf(operand, before).map((way) => this.wayFor(way)) : ["/HOME"];
    if (program === "popd" || ways[0] === "-") {
      const back = program === "popd" ? before.pushed : before.previous;
      const pushed = program === "popd" ? back?.pushed : before.pushed;
      this.state = { ...before, folders: back?.folders ?? [UNKNOWN], isGuessed: back?.isGuessed, pushed };
    } else {
      const isGuessed = before.isGuessed && !ways.every((way) => way.startsWith("/"));
      const pushed = program === "pushd" ? before : before.pushed;
      this.state = { ...before, folders: foldersAfter(before.folders, ways), isGuessed, pushed };
    }
    this.state.previous = before;
  }

  /** A text tells its reader to go into the clone, and a script may know the repository by a container's path. */
  private wayFor(way: string): string {
    const { repository } = this.file;
    const [first = "", ...rest] = way.replace(/^\.\//, "").split("/");
    if (this.setting.isProse && !repository.has(first)) {
      if (repository.names.includes(first)) return [CHECKOUT, ...rest].join("/");
      const isCloned = new RegExp(`git clone .*\\b${escaped(first)}\\b`).test(this.file.text);
      if (isCloned && /^\w/.test(first)) return [UNKNOWN, ...rest].join("/");
    }
    return this.setting.mounts === AS_CHECKED_OUT ? way.replace(LIKELY_MOUNT, UNKNOWN) : way;
  }

  private otherCommand(command: Command, words: Word[]): void {
    const texts = this.textsOf(words);
    const [program = ""] = texts;
    const elsewhere = programs.GOES_ELSEWHERE.test(program) || texts.some((text) => /^(-C|--chdir)/.test(text));
    const isShell = programs.SHELL.test(program);
    const isPlain = isShell || programs.RUNS_TEXTS.test(program);
    const doubted: Partial<Setting> = {
      doubt: `it is started by ${isKnown(program) ? program : "another program"}`,
      isHearsay: true,
      ...(elsewhere && { folders: [UNKNOWN], isGuessed: false }),
    };
    const how = isPlain ? {} : doubted;
    const isCode = (index: number): boolean =>
      isShell ? /^-\w*c$/.test(texts[index - 1] ?? "") : /(^|[;&|] *)g?make /.test(texts[index] ?? "");
    const code = programs.HAS_OWN_MAKE.test(program) ? [] : words.filter((_, index) => index > 0 && isCode(index));
    for (const word of code) this.readInner(this.insideOf(word), how);
    if (isShell || programs.GOES_ELSEWHERE.test(program))
      for (const { start, end } of command.hereDocuments) this.readInner(this.source.slice(start, end), how);
    const makeAt = texts.findIndex((text) => programs.MAKE.test(text));
    const installs = texts.slice(0, makeAt).some((text) => /^(install|add)$/.test(text));
    if (makeAt > 0 && !installs && program !== "//" && !programs.HAS_OWN_MAKE.test(program)) {
      this.noteCall(words.slice(makeAt), doubted);
      return;
    }
    const isMessage = (index: number): boolean => !programs.TAKES_CODE.test(program) && /\s/.test(texts[index] ?? "");
    const names = words.filter((word, index) => !code.includes(word) && !isMessage(index));
    this.noteReadings(names, { isSearch: /^(find|git)$/.test(program) });
  }

  /** The text of a word, as the shell that gets it will read it. */
  private insideOf({ start, end }: Word): Excerpt {
    const whole = this.source.slice(start, end);
    if (/^'[^']*'$/.test(whole.text)) return whole.slice(1, -1);
    if (!/^".*"$/s.test(whole.text)) return whole;
    const inside = whole.slice(1, -1);
    return inside.meaning(inside.text.replace(/\\(["`$\\])/g, "$1"));
  }

  private readInner(source: Excerpt, how: Partial<Setting>): void {
    new Shell(this.file, { ...this.here(), ...how }).read(source);
  }

  /** Where the next command would start. */
  here(): Setting {
    const { folders, isGuessed, variables } = this.state;
    return { ...this.setting, folders, isGuessed, variables, doubt: this.doubt };
  }

  private argumentOf(word: Word): Argument {
    // xargs and find fill in the braces.
    const values = valuesOf(word, this.state).map((value) => value.replaceAll("{}", UNKNOWN));
    return { ...this.source.inFile(word), values, isLiteral: literalOf(word) !== undefined };
  }

  private noteCall([program = EMPTY, ...args]: Word[], how: Partial<Setting>): void {
    this.file.calls.push({
      ...this.here(),
      ...how,
      program: this.source.inFile(program),
      args: args.map((word) => this.argumentOf(word)),
    });
  }

  private noteReadings(words: Word[], { isSearch = false } = {}): void {
    if (this.setting.isProse) return;
    for (const word of words) {
      const pieces = valuesOf(word, this.state).flatMap((value) => value.split(/[\s"'(),:=]+/));
      const names = pieces.filter((piece) => this.file.mayNameMakefile(piece));
      if (names.length === 0) continue;
      const ways = names.map((name) => (isSearch && !name.includes("/") ? `${UNKNOWN}/${name}` : name));
      const seen = { paths: foldersAfter(this.state.folders, ways), mounts: this.setting.mounts };
      this.file.noteReading(this.source.inFile(word), seen);
    }
  }
}

export function readShell(file: HostFile, source: Excerpt, setting: Setting): void {
  new Shell(file, setting).read(source);
}
