// The first of the two expansions that an `$(eval)` makes: to text with a hole for each value that must wait.
import { SYNTAX } from "../../templates/typescript/parts/templates/assumptions.ts";
import { firstword, strip } from "../../templates/typescript/text/functions.ts";
import { trim } from "../../templates/typescript/text/words.ts";
import { PURE_FUNCTIONS } from "../evaluate/functions.ts";
import type { For, If, Statement, Test, Value } from "../ir/program.ts";
import { apply, local, outcome, partsOf, perform } from "../ir/values.ts";
import type { Expression, FunctionCall } from "../syntax/expression.ts";
import { describe, type Position } from "../syntax/position.ts";
import {
  assigns,
  bodyOf,
  calleesLike,
  hasEffects,
  mayHold,
  nameIn,
  namesLike,
  readsArgumentsIndirectly,
} from "./contents.ts";
import { CannotStage, hasHoles, withoutHoles, type Hole, type LoopHole, type Place } from "./holes.ts";
import type { Definition } from "./knowledge.ts";
import { applyFunction, lower, lowerText, lowerTrimmed, toTest } from "./lower.ts";
import type { Recorder, Scope } from "./recorder.ts";

/** Text so far, and the statements that work out its holes. */
export interface Draft {
  text: string;
  out: Statement[];
  /** Holes by their value, to be used again. */
  reusable: ReadonlyMap<string, string>;
}

/** The text of arguments and loop variables, and where the text being expanded was written. */
export interface Frame {
  bound: ReadonlyMap<string, string>;
  at: Position;
  inCall?: boolean;
  /** The line goes on to a written `:` or `=`. */
  operatorAhead?: boolean;
}

/** What to do with a draft. A condition makes two, so this is called once for each way through. */
type Next = (draft: Draft) => void;

const LINES = /\n/;
const SYNTAX_OF_TEXT = /[$\n]/;
const SYNTAX_OF_STATEMENT = /[$\n:=]|^\s*(-?include|(un)?export|vpath|undefine)\s/;
/** What `reexpand` cannot do: functions, and references inside references. */
const BEYOND_REFERENCES = /\$[({]([a-z-]+\s|[^)}]*\$)|\$$/;
const BEYOND_ONE_LINE = new RegExp(`\\n|${BEYOND_REFERENCES.source}`);
const FEW_WAYS = 4;
const MOST_WAYS = 64;

/** Places whose checks include those of others. */
const COVERS: Partial<Record<Place, Place[]>> = {
  word: ["names", "value", "command"],
  names: ["value", "command"],
  value: ["command"],
  argument: ["command"],
};

export class Stage {
  /** Holes of loops, which are worked out later than make does. */
  readonly late: Expression[] = [];
  private readonly checks: (() => void)[] = [];
  private readonly inlining: string[] = [];
  private readonly recorder: Recorder;
  private readonly scope: Scope;
  private readonly reexpandAll: boolean;
  private ways = 1;
  private loops = 0;

  constructor(recorder: Recorder, scope: Scope, reexpandAll = false) {
    this.recorder = recorder;
    this.scope = scope;
    this.reexpandAll = reexpandAll;
  }

  /** A hole for a local that exists already. Its check goes at the start of `out`. */
  localHole(name: string, out: Statement[], word: boolean): string {
    const hole: Hole = { value: local(name), places: new Set(), word, reexpanded: this.reexpandAll && !word };
    this.checks.push(() => hole.places.size > 0 && out.unshift({ kind: "do", value: this.checked(hole.value, hole) }));
    return this.recorder.holes.mark(hole);
  }

  /** The frame of an `$(eval)` that stands in loops. */
  frameFor(out: Statement[]): Frame {
    const bound = [...this.scope.bound].map(([name, value]): [string, string] => {
      const texts = partsOf(value).map((part) =>
        typeof part === "string" ? part : part.kind === "local" ? this.localHole(part.name, out, true) : "",
      );
      return [name, texts.join("")];
    });
    return { bound: new Map(bound), at: this.scope.at };
  }

  /** Once the text is read, each hole's places are known, and it gets its check. */
  addChecks(): void {
    for (const check of this.checks.splice(0).reverse()) check();
  }

  private checked(value: Value, { places }: Hole): Value {
    const needed = [...places].filter(
      (place) => place in SYNTAX && ![...places].some((other) => COVERS[other]?.includes(place)),
    );
    return needed.reduce((inner, place) => apply("plain", inner, place, describe(this.scope.at)), value);
  }

  expand(expression: Expression, frame: Frame, draft: Draft, next: Next): void {
    if (typeof expression === "string") {
      const twice = this.recorder.holes.in(expression).some((hole) => hole.reexpanded);
      if (twice) throw new CannotStage();
      lowerText(this.recorder, expression, "command");
      return next({ ...draft, text: draft.text + expression });
    }
    if (expression.kind === "sequence") return this.expandAll(expression.parts, frame, draft, next);
    const given =
      expression.kind === "reference" && typeof expression.name === "string"
        ? frame.bound.get(expression.name)
        : undefined;
    if (given !== undefined) return next({ ...draft, text: draft.text + given });
    const line = withoutHoles(draft.text.slice(draft.text.lastIndexOf("\n") + 1));
    const startsStatement = !frame.operatorAhead && !/^\t|[:=]|^\s*(else\s+)?if/.test(line);
    const holdsSyntax = mayHold(
      this.recorder,
      expression,
      startsStatement ? SYNTAX_OF_STATEMENT : SYNTAX_OF_TEXT,
      frame.bound,
    );
    const needsFrame = frame.inCall && readsArgumentsIndirectly(this.recorder, expression);
    const references = holdsSyntax && mayHold(this.recorder, expression, /\$/, frame.bound);
    // A variable that only holds references can stay a variable, and so can still be set.
    const staysLive =
      expression.kind === "reference" &&
      !startsStatement &&
      !mayHold(this.recorder, expression, BEYOND_ONE_LINE, frame.bound);
    if (((holdsSyntax && !staysLive) || needsFrame) && this.open(expression, frame, draft, next)) return;
    if (needsFrame || (references && mayHold(this.recorder, expression, BEYOND_REFERENCES, frame.bound)))
      throw new CannotStage();
    next(this.withHole(expression, frame, draft, references));
  }

  private expandAll(parts: Expression[], frame: Frame, draft: Draft, next: Next, index = 0): void {
    const part = parts[index];
    const ahead = parts.slice(index + 1).find((later) => typeof later === "string" && /[:=\n]/.test(later));
    const operatorAhead = typeof ahead === "string" ? /^[^\n]*[:=]/.test(ahead) : frame.operatorAhead;
    if (part === undefined) next(draft);
    else
      this.expand(part, { ...frame, operatorAhead }, draft, (longer) =>
        this.expandAll(parts, frame, longer, next, index + 1),
      );
  }

  /** Expands each argument to a text of its own. */
  expandArguments(
    args: Expression[],
    frame: Frame,
    draft: Draft,
    next: (texts: string[], draft: Draft) => void,
    texts: string[] = [],
  ): void {
    const arg = args[texts.length];
    if (arg === undefined) return next(texts, draft);
    const start = mayHold(this.recorder, arg, /[:=]/, frame.bound) && !trim(draft.text) ? "" : "\t";
    this.expand(arg, frame, { ...draft, text: start }, (done) =>
      this.expandArguments(args, frame, { ...done, text: draft.text }, next, [...texts, done.text.slice(start.length)]),
    );
  }

  private scopeOf(frame: Frame): Scope {
    const bound = [...frame.bound].map(([name, text]): [string, Value] => [name, this.rawValue(text)]);
    return { ...this.scope, at: frame.at, bound: new Map(bound), place: "command" };
  }

  /** A text as it stands, before its second expansion. */
  private rawValue(text: string): Value {
    const raw = this.recorder.holes
      .split(text)
      .map((piece) => (typeof piece === "string" ? piece : this.recorder.holes.mark({ ...piece, reexpanded: false })));
    return lowerText(this.recorder, raw.join(""));
  }

  private withHole(expression: Expression, frame: Frame, draft: Draft, references: boolean): Draft {
    if (this.loops > 0) this.late.push(expression);
    const value = lower(this.recorder, expression, this.scopeOf(frame));
    const isCall = typeof expression !== "string" && expression.kind === "call";
    if (typeof value === "string") return { ...draft, text: draft.text + value };
    if (value.kind === "effect" || (isCall && /^(info|warning|error)$/.test(expression.name))) {
      draft.out.push(...(value.kind === "effect" ? value.body : [{ kind: "do" as const, value }]));
      return value.kind === "effect" ? { ...draft, reusable: new Map() } : draft;
    }
    const program = isCall && expression.name === "shell" ? /^[\w-]+/.exec(expression.source)?.[0] : undefined;
    const hint =
      nameIn(expression) ??
      (program ? `${program} output` : isCall && expression.name === "wildcard" ? "found" : "value");
    const current = assigns(this.recorder, expression) ? { ...draft, reusable: new Map() } : draft;
    return this.withValue(
      value,
      /^\d/.test(hint) ? "value" : hint,
      current,
      references || this.reexpandAll,
      !hasEffects(this.recorder, expression),
    );
  }

  private withValue(value: Value, hint: string, draft: Draft, reexpanded: boolean, pure: boolean): Draft {
    const key = `${reexpanded} ${JSON.stringify(value)}`;
    const known = draft.reusable.get(key);
    if (known) return { ...draft, text: draft.text + known };
    const constant = { kind: "constant" as const, name: this.recorder.fresh(hint), value };
    const hole: Hole = { value: local(constant.name), places: new Set(), reexpanded };
    const mark = this.recorder.holes.mark(hole);
    draft.out.push(constant);
    this.checks.push(() => (constant.value = this.checked(constant.value, hole)));
    return {
      ...draft,
      text: draft.text + mark,
      reusable: pure ? new Map(draft.reusable).set(key, mark) : draft.reusable,
    };
  }

  /** Expands something whose text matters to the syntax. False if it cannot. */
  private open(expression: Exclude<Expression, string>, frame: Frame, draft: Draft, next: Next): boolean {
    if (expression.kind === "reference")
      return this.inline(
        expression.name,
        frame,
        draft,
        (definition, inner) => this.expandDefinition(definition, frame, inner, next),
        next,
      );
    if (expression.kind !== "call") return false;
    const [first = "", ...others] = expression.args;
    switch (expression.name) {
      case "value":
        return this.inline(first, frame, draft, ({ text }, inner) => next({ ...inner, text: inner.text + text }), next);
      case "call":
        return this.openCall(first, others, frame, draft, next);
      case "if":
        return this.openChoice(expression, frame, draft, next);
      case "foreach":
        return mayHold(this.recorder, expression, LINES, frame.bound) && this.openLoop(expression, frame, draft, next);
      default:
        return PURE_FUNCTIONS.has(expression.name) && this.openFunction(expression, frame, draft, next);
    }
  }

  private expandDefinition(definition: Definition, frame: Frame, draft: Draft, next: Next): void {
    const depth = this.inlining.push(describe(definition.at));
    if (this.inlining.indexOf(describe(definition.at)) < depth - 8) throw new CannotStage();
    this.expand(bodyOf(definition), { ...frame, at: definition.at }, draft, (done) => {
      const inner = this.inlining.splice(depth - 1);
      next(done);
      this.inlining.push(...inner);
    });
    this.inlining.pop();
  }

  private openCall(name: Expression, args: Expression[], frame: Frame, draft: Draft, next: Next): boolean {
    const written = typeof name === "string" ? trim(name) : name;
    const use = (definition: Definition, before: Draft, callee: string): void =>
      this.expandArguments(args, frame, before, (texts, inner) =>
        this.expandDefinition(definition, callFrame(frame, callee, texts, bodyOf(definition)), inner, next),
      );
    return this.inline(written, frame, draft, use, next, calleesLike);
  }

  /** Calls `use` for each definition that the name can have, under a test of which it has. */
  inline(
    name: Expression,
    frame: Frame,
    draft: Draft,
    use: (definition: Definition, draft: Draft, name: string) => void,
    unset: Next,
    candidates = namesLike,
  ): boolean {
    const value = lower(this.recorder, name, this.scopeOf(frame));
    const names = typeof value === "string" ? [value] : candidates(this.recorder, name);
    const known = names.flatMap((one) =>
      this.recorder.knowledge.reaching(one).map((definition) => ({ name: one, definition })),
    );
    const options = known.flatMap((option) =>
      option.definition ? [{ name: option.name, definition: option.definition }] : [],
    );
    const tags = new Set(options.map((option) => `${option.name} ${describe(option.definition.at)}`));
    if (options.length === 0 || tags.size < options.length || options.some(({ definition }) => definition.inexact))
      return false;
    const certain = known.length === 1 && typeof value === "string";
    const rely = (out: Statement[], one: string, at: string): void => {
      out.push({ kind: "relies", name: one, definedAt: at, at: describe(this.scope.at) });
    };
    const from = (index: number, current: Draft): void => {
      const option = options[index];
      if (!option) {
        current.out.push({
          kind: "if",
          test: { kind: "set", negated: false, name: value },
          yes: [perform("refuse", `${describe(this.scope.at)} uses a template that was not there at conversion`)],
          no: [],
        });
        return unset(current);
      }
      const take = (arm: Draft): void => {
        rely(arm.out, option.name, describe(option.definition.at));
        use(option.definition, arm, option.name);
      };
      if (certain) return take(current);
      this.fork(
        { kind: "equal", negated: false, left: apply("definedAt", value), right: describe(option.definition.at) },
        current,
        take,
        (arm) => from(index + 1, arm),
      );
    };
    from(0, draft);
    return true;
  }

  private fork(test: Test, draft: Draft, yes: Next, no: Next): void {
    if (++this.ways > MOST_WAYS) throw new CannotStage();
    const statement: If = { kind: "if", test, yes: [], no: [] };
    draft.out.push(statement);
    this.recorder.knowledge.branch(
      () => yes({ ...draft, out: statement.yes }),
      () => no({ ...draft, out: statement.no }),
    );
  }

  private openChoice(call: FunctionCall, frame: Frame, draft: Draft, next: Next): boolean {
    const [condition = "", yes = "", no = ""] = call.args;
    const mustFork = mayHold(this.recorder, call, new RegExp(`[\\n:=]|${BEYOND_REFERENCES.source}`), frame.bound);
    if (this.ways >= FEW_WAYS && !mustFork) return false;
    if (this.loops > 0) this.late.push(condition);
    const test = toTest(lowerTrimmed(this.recorder, condition, this.scopeOf(frame), "both"));
    const known = outcome(test);
    if (known !== undefined) this.expand(known ? yes : no, frame, draft, next);
    else
      this.fork(
        test,
        draft,
        (arm) => this.expand(yes, frame, arm, next),
        (arm) => this.expand(no, frame, arm, next),
      );
    return true;
  }

  /** A loop that makes lines stays a loop: a hole that the reader turns into one when it gets there. */
  private openLoop(
    { args: [variable = "", items = "", body = ""] }: FunctionCall,
    frame: Frame,
    draft: Draft,
    next: Next,
  ): boolean {
    if (typeof variable !== "string" || hasHoles(variable)) return false;
    const name = firstword(variable);
    const listed = this.withHole(items, frame, { ...draft, text: "" }, false);
    const loop: LoopHole = (out, last, read) => {
      const statement: For = {
        kind: "for",
        local: this.recorder.fresh(name),
        variable: name,
        list: this.rawValue(listed.text),
        body: [],
      };
      const gap = (): string => {
        statement.gap ??= { local: this.recorder.fresh("gap"), last };
        return this.recorder.holes.mark({ value: local(statement.gap.local), places: new Set(["blank"]), word: true });
      };
      const bound = new Map(frame.bound).set(name, this.localHole(statement.local, statement.body, true));
      out.push(statement);
      this.loops++;
      this.recorder.knowledge.maybe(() =>
        this.expand(body, { ...frame, bound }, { ...listed, text: "", out: statement.body }, (turn) =>
          read(turn.text, turn.out, gap),
        ),
      );
      this.loops--;
    };
    next({ ...listed, text: draft.text + this.recorder.holes.mark({ value: "", places: new Set(), loop }) });
    return true;
  }

  /** A text function around syntax: folded if its arguments are known. `strip` is common enough to handle with holes. */
  private openFunction(call: FunctionCall, frame: Frame, draft: Draft, next: Next): boolean {
    const hasDollar = mayHold(this.recorder, call, SYNTAX_OF_TEXT, frame.bound);
    if (call.name !== "strip" && !mayHold(this.recorder, call, BEYOND_ONE_LINE, frame.bound)) return false;
    this.expandArguments(call.args, frame, draft, (texts, done) => {
      const folded = texts.some(hasHoles) ? undefined : applyFunction(call.name, texts, this.scope);
      if (typeof folded === "string") return next({ ...done, text: done.text + folded });
      const [text = ""] = texts;
      // Before the `=`, spacing means nothing; after it, it is the value.
      const cut = trim(draft.text) ? 0 : text.search(/[=;]/) + 1 || text.length;
      const head = strip(text.slice(0, cut));
      const tail = text.slice(cut);
      if (call.name !== "strip" || (hasDollar && hasHoles(tail) && tail.includes("$"))) throw new CannotStage();
      if (!hasHoles(tail))
        return next({ ...done, text: `${done.text}${head}${head && trim(tail) ? " " : ""}${strip(tail)}` });
      const word = this.recorder.holes.split(trim(tail)).every((piece) => typeof piece === "string" || piece.word);
      if (word) return next({ ...done, text: done.text + head + strip(tail) });
      next(
        this.withValue(
          apply("strip", this.rawValue(tail)),
          "stripped",
          { ...done, text: done.text + head },
          false,
          true,
        ),
      );
    });
    return true;
  }
}

/** The frame inside a call: its arguments hide all those of the calls around it. */
export function callFrame(outer: Frame, name: string, args: string[], body: Expression): Frame {
  const bound = new Map([...outer.bound].filter(([key]) => !/^\d+$/.test(key)));
  const highest = Math.max(
    9,
    args.length,
    ...[...JSON.stringify(body).matchAll(/"name":"(\d\d)"/g)].map(([, digits]) => Number(digits)),
  );
  for (let index = 0; index <= highest; index++) bound.set(String(index), index === 0 ? name : (args[index - 1] ?? ""));
  return { bound, at: outer.at, inCall: true };
}
