// Reads makefile lines into statements. Unlike the evaluator, it takes both arms of a conditional.
import { trim } from "../../templates/typescript/text/words.ts";
import type { If, Statement, Test } from "../ir/program.ts";
import { apply, equal, outcome, perform } from "../ir/values.ts";
import type { Define } from "../syntax/assignment.ts";
import type { Test as WrittenTest } from "../syntax/conditional.ts";
import { describe } from "../syntax/position.ts";
import { parseRecipeLine } from "../syntax/recipe-line.ts";
import { splitLines, type Line } from "../syntax/source.ts";
import {
  parseStatement,
  readDefineBody,
  skipDefine,
  type Conditional,
  type Statement as WrittenStatement,
} from "../syntax/statement.ts";
import { recordAssignment } from "./assignments.ts";
import { Comments } from "./comments.ts";
import { breaksIn } from "./continuations.ts";
import { CannotStage, hasHoles, withoutHoles } from "./holes.ts";
import { recordInclude } from "./includes.ts";
import { lower, lowerText, lowerTrimmed } from "./lower.ts";
import type { Recorder, RuleState, Scope } from "./recorder.ts";
import { addCommand, recordRuleLine } from "./rules.ts";

type Terminator = Exclude<Conditional, { kind: "if" }> | undefined;

export function readLines(recorder: Recorder, lines: Line[], scope: Scope, out: Statement[], state?: RuleState): void {
  recorder.evaluator.place.progress?.tick();
  const reader = new LineReader(recorder, lines, scope, state ?? { open: "no", ends: [] });
  const stray = reader.readBlock(out);
  if (stray) out.push(perform("error", `extraneous '${stray.kind}'`));
}

class LineReader {
  private readonly recorder: Recorder;
  private readonly lines: Line[];
  private readonly state: RuleState;
  private readonly comments = new Comments();
  private scope: Scope;
  private index = 0;

  constructor(recorder: Recorder, lines: Line[], scope: Scope, state: RuleState) {
    this.recorder = recorder;
    this.lines = lines;
    this.scope = scope;
    this.state = state;
  }

  /** Reads up to an `else` or `endif` of the conditional around it, and returns that. */
  readBlock(out: Statement[]): Terminator {
    for (let line = this.lines[this.index++]; line; line = this.lines[this.index++]) {
      if (this.scope.file !== undefined)
        this.scope = { ...this.scope, at: { file: this.scope.file, line: line.number } };
      const terminator = this.readLine(line.text, out);
      if (terminator) {
        this.comments.flush(out);
        return terminator;
      }
    }
    this.comments.flush(out);
    return undefined;
  }

  private readLine(text: string, out: Statement[]): Terminator {
    if (hasHoles(text) && this.recorder.holes.in(text).some((hole) => hole.loop)) {
      this.readLoop(text, out);
      return undefined;
    }
    const tabbed = text[0] === this.recorder.mode.recipePrefix;
    if (tabbed && this.state.open === "discarded") return undefined;
    if (tabbed && this.state.open === "yes") {
      this.readRecipeLine(text, out);
      return undefined;
    }
    const statement = parseStatement(text, this.recorder.mode.posix);
    if (statement.kind === "else" || statement.kind === "endif") return statement;
    if (tabbed && this.state.open === "maybe" && statement.kind !== "if") this.readEitherWay(text, statement, out);
    else if (statement.kind === "blank") this.comments.add(withoutHoles(text, "…"), out);
    else this.readStatement(text, statement, out);
    return undefined;
  }

  private readRecipeLine(text: string, out: Statement[]): void {
    const last = out.findLast(({ kind }) => kind !== "gap" && kind !== "comment");
    const recipe = last?.kind === "rule" || last?.kind === "steps" ? (last.recipe ??= []) : [];
    if (last?.kind !== "rule" && last?.kind !== "steps") out.push({ kind: "steps", recipe });
    addCommand(
      this.recorder,
      recipe,
      parseRecipeLine(text.slice(1), this.scope.at, this.recorder.mode.recipePrefix),
      this.scope,
    );
  }

  /** A line with a tab, after arms of which only some end in a rule: the run decides what it is. */
  private readEitherWay(text: string, statement: WrittenStatement, out: Statement[]): void {
    const either: If = { kind: "if", test: { kind: "in-rule", negated: false }, yes: [], no: [] };
    for (const end of this.state.ends.splice(0)) end();
    this.readRecipeLine(text, either.yes);
    if (statement.kind !== "blank") this.recorder.knowledge.maybe(() => this.readStatement(text, statement, either.no));
    this.state.open = "maybe";
    out.push(either);
  }

  private readStatement(text: string, statement: WrittenStatement, out: Statement[]): void {
    const { recorder, scope } = this;
    const about = this.comments.take(withoutHoles(text, "…"), statement, out);
    if (statement.kind === "if") return this.readConditional(statement.test, out);
    this.state.open = "no";
    switch (statement.kind) {
      case "assignment":
        recordAssignment(recorder, statement, scope, out).breaks = breaksIn(text);
        return;
      case "define":
        return this.readDefine(statement, out);
      case "undefine": {
        const name = lowerTrimmed(recorder, statement.name, { ...scope, place: "word" }, "both");
        if (typeof name === "string") recorder.knowledge.define(name, [undefined]);
        out.push({
          kind: "undefine",
          name: typeof name === "string" ? name : apply("trim", name),
          override: statement.qualifiers.override,
        });
        return;
      }
      case "export":
        out.push({
          kind: "export",
          exported: statement.exported,
          names: statement.names === "" ? undefined : lower(recorder, statement.names, { ...scope, place: "names" }),
        });
        return;
      case "vpath":
        out.push(perform("vpath", lower(recorder, statement.value, { ...scope, place: "value" })));
        return;
      case "include":
        return recordInclude(recorder, statement.names, statement.optional, scope, out);
      case "load":
        out.push(perform("refuse", `${describe(scope.at)} uses 'load', which is not supported`));
        return;
      case "rule":
        if (text[0] === recorder.mode.recipePrefix) out.push(perform("error", "recipe commences before first target"));
        else this.state.open = recordRuleLine(recorder, statement, text, scope, out, about);
    }
  }

  private readDefine(statement: Define, out: Statement[]): void {
    const { recipePrefix, posix } = this.recorder.mode;
    const body = readDefineBody(this.lines, this.index - 1, recipePrefix, posix);
    this.index = body ? body.end + 1 : skipDefine(this.lines, this.index - 1) + 1;
    if (body) recordAssignment(this.recorder, { ...statement, value: body.value }, this.scope, out, undefined, true);
    else out.push(perform("error", "missing 'endef', unterminated 'define'"));
  }

  private lowerTest(written: WrittenTest): Test {
    const scope: Scope = { ...this.scope, place: "argument" };
    if (written.kind === "invalid")
      return { kind: "equal", negated: true, left: apply("error", "invalid syntax in conditional"), right: "" };
    const { negated } = written;
    if (written.kind === "equal") {
      const quoted = !/^\s*(else\s+)?ifn?eq\s*\(/.test(this.lines[this.index - 1]?.text ?? "");
      const side = (value: typeof written.left, end: "start" | "end") =>
        quoted
          ? lower(this.recorder, value, { ...scope, place: "value" })
          : lowerTrimmed(this.recorder, value, scope, end);
      return equal(side(written.left, "end"), side(written.right, "start"), negated);
    }
    const name = lower(this.recorder, written.name, { ...scope, place: "word" });
    if (typeof name === "string" && /\s/.test(trim(name))) return this.lowerTest({ kind: "invalid" });
    return { kind: "set", negated, name: typeof name === "string" ? trim(name) : apply("onlyName", name) };
  }

  private readConditional(written: WrittenTest, out: Statement[]): void {
    const test = this.lowerTest(written);
    const known = outcome(test);
    const statement: If = { kind: "if", test, yes: [], no: [] };
    const readRest = (terminator: Terminator, into: Statement[]): void => {
      if (terminator?.kind === "else" && terminator.test) return this.readConditional(terminator.test, into);
      const end = terminator?.kind === "else" ? this.readBlock(into) : terminator;
      if (end?.kind !== "endif")
        into.push(perform("error", end ? "only one 'else' per conditional" : "missing 'endif'"));
    };
    if (known === false) return readRest(this.skipArm(), out);
    if (known) {
      for (let end = this.readBlock(out); end?.kind === "else";) end = this.skipArm();
      return;
    }
    const before = { ...this.state };
    const outer = this.scope.guarded;
    const states: RuleState[] = [];
    const arm = (block: Statement[], read: () => void) => (): void => {
      Object.assign(this.state, before);
      read();
      const { open, ends } = this.state;
      states.push({
        open,
        ends: open === "no" ? [() => block.push(perform("endRule"))] : open === "maybe" ? ends : [],
      });
    };
    let terminator: Terminator;
    out.push(statement);
    this.scope = { ...this.scope, guarded: outer || JSON.stringify(test).includes('"wildcard"') };
    this.recorder.knowledge.branch(
      arm(statement.yes, () => {
        terminator = this.readBlock(statement.yes);
      }),
      arm(statement.no, () => readRest(terminator, statement.no)),
    );
    this.scope = { ...this.scope, guarded: outer };
    const [yes, no] = states as [RuleState, RuleState];
    Object.assign(
      this.state,
      yes.open === no.open && yes.open !== "maybe"
        ? { open: yes.open, ends: [] }
        : { open: "maybe", ends: [...yes.ends, ...no.ends] },
    );
  }

  /** Passes over an arm that can never be taken. */
  private skipArm(): Terminator {
    for (let depth = 0, line = this.lines[this.index++]; line; line = this.lines[this.index++]) {
      if (line.text[0] === this.recorder.mode.recipePrefix && this.state.open !== "no") continue;
      const statement = parseStatement(line.text, this.recorder.mode.posix);
      if (statement.kind === "define") this.index = skipDefine(this.lines, this.index - 1) + 1;
      else if (statement.kind === "if") depth++;
      else if (statement.kind === "else" ? depth === 0 : statement.kind === "endif" && depth-- === 0)
        return statement as Terminator;
    }
    return undefined;
  }

  /** A line with a loop in it whose turns make whole lines: each either ends with a newline or starts with one. */
  private readLoop(text: string, out: Statement[]): void {
    const { recorder } = this;
    const marks = [...text.matchAll(/\0\d+\0/g)];
    const found = marks.find(([mark]) => recorder.holes.in(mark)[0]?.loop) as RegExpExecArray;
    const before = text.slice(0, found.index);
    const after = text.slice(found.index + found[0].length);
    const isBlank = (part: string): boolean =>
      !trim(withoutHoles(part)) && recorder.holes.in(part).every(({ places }) => places.has("blank"));
    const tabbed = (line: string): boolean => line[0] === recorder.mode.recipePrefix;
    const read = (lines: string, into: Statement[]): void =>
      readLines(recorder, splitLines(lines), this.scope, into, this.state);
    const isOneLoop = (turn: string): boolean =>
      !withoutHoles(turn) && recorder.holes.in(turn).every((hole, index) => index === 0 && hole.loop);
    if (!isBlank(before)) read(before, out);
    const opening = this.state.open;
    recorder.holes.in(found[0])[0]?.loop?.(out, isBlank(after) ? lowerText(recorder, after) : "", (turn, body, gap) => {
      const first = turn.slice(0, turn.indexOf("\n"));
      const last = turn.slice(turn.lastIndexOf("\n") + 1);
      const startsLine = turn.includes("\n") && !trim(first) && (isBlank(before) || first === "" || !tabbed(before));
      const endsLine = turn.includes("\n") && !trim(last);
      Object.assign(this.state, { open: opening, ends: [] });
      if (endsLine && (startsLine || (isBlank(before) && tabbed(before + turn) === tabbed(last))))
        read(isBlank(before) ? before + turn : turn, body);
      else if (startsLine && isBlank(after)) read(turn + gap(), body);
      else if (turn && isOneLoop(turn) && isBlank(before) && isBlank(after) && !tabbed(before))
        read(turn + gap(), body);
      else if (trim(turn)) throw new CannotStage();
    });
    if (this.state.open !== opening) this.state.open = "maybe";
    if (!isBlank(after)) read(isBlank(before) ? before + after : after, out);
  }
}
