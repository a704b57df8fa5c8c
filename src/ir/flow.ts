// Which variables code reads, and what text can reach a value. Inputs from outside are not known here.
import type { Assign, Statement, Value } from "./program.ts";
import { concat, isApply, isShapeless, shapeOf } from "./values.ts";
import { childrenOf, walk, walkValue, type Visitor } from "./walk.ts";

/** Variable names, written and computed. */
export class Names {
  readonly written = new Set<string>();
  readonly shapes = new Map<string, RegExp>();
  /** Some name could be anything. */
  shapeless = false;

  add(name: Value): void {
    if (typeof name === "string") this.written.add(name.trim());
    else if (isShapeless(name)) this.shapeless = true;
    else this.shapes.set(shapeOf(name).source, shapeOf(name));
  }

  /** Leaves out names that could be anything. */
  likelyHas(name: string): boolean {
    return this.written.has(name) || [...this.shapes.values()].some((shape) => shape.test(name));
  }

  mayHave(name: string): boolean {
    return this.shapeless || this.likelyHas(name);
  }
}

/** The name of the variable whose value this reads, if it reads one. */
export function nameRead(value: Value): Value | undefined {
  if (typeof value === "string") return undefined;
  return value.kind === "variable" ? value.name : isApply(value, "call", "value") ? value.args[0] : undefined;
}

/** Collects the variables whose values are read; with `looks`, also those that are only tested or added to. */
export function collectReads(names: Names, looks = false): Visitor {
  return {
    value(value) {
      const name = nameRead(value) ?? (looks && isApply(value, "origin", "flavor") ? value.args[0] : undefined);
      if (name !== undefined) names.add(name);
      if (typeof value === "string" && value.includes("$"))
        for (const [, inText = ""] of value.matchAll(/\$[({]([\w.]+)/g)) names.add(inText);
    },
    test: (test) => {
      if (looks && test.kind === "set") names.add(test.name);
    },
    statement(statement) {
      if (statement.kind === "export")
        for (const name of typeof statement.names === "string" ? statement.names.split(/\s+/) : []) names.add(name);
      if (statement.kind === "assign" && (statement.export || (looks && /[?+]/.test(statement.operator))))
        names.add(statement.name);
    },
  };
}

/** Functions whose result holds no text of their arguments. */
const OPAQUE = new Set(
  "shell shellLines wildcard realpath info warning error file origin flavor wordCount compare sameNumber".split(" "),
);

export class Flow {
  private readonly written = new Map<string, Assign[]>();
  private readonly computed: [RegExp, Assign][] = [];
  /** What is given to locals and to the arguments of calls. */
  private readonly passed = new Map<string, Value[]>();
  private readonly loops = new Set<string>();
  /** Searches come by the same names again and again. */
  private readonly byKey = new Map<string, Assign[]>();
  private readonly keys = new WeakMap<Exclude<Value, string>, string>();

  constructor(body: Statement[]) {
    const parameters = new Map(body.flatMap((one) => (one.kind === "function" ? [[one.name, one.parameters]] : [])));
    const pass = (name: string, value: Value): void => {
      const values = this.passed.get(name) ?? [];
      values.push(value);
      this.passed.set(name, values);
    };
    walk(body, {
      statement: (statement) => {
        if (statement.kind === "constant") pass(statement.name, statement.value);
        if (statement.kind === "for") pass(statement.local, statement.list);
        if (statement.kind === "for") this.loops.add(statement.local);
        if (statement.kind === "invoke")
          statement.args.forEach((arg, i) => pass(parameters.get(statement.name)?.[i] ?? "", arg));
        if (statement.kind !== "assign") return;
        if (typeof statement.name !== "string") this.computed.push([shapeOf(statement.name), statement]);
        else this.written.getOrInsert(statement.name, []).push(statement);
      },
      value: (value) => {
        if (typeof value !== "string" && value.kind === "each") pass(value.local, value.list);
      },
    });
  }

  passedTo(local: string): Value[] {
    return this.passed.get(local) ?? [];
  }

  /** Whether the local takes each word of what is passed to it. */
  isLoop(local: string): boolean {
    return this.loops.has(local);
  }

  /** For a name with any text between these pieces. */
  assignmentsLike(pieces: string[]): readonly Assign[] {
    const gap: Value = { kind: "local", name: "" };
    return this.assignments(concat(...pieces.flatMap((piece, index) => (index === 0 ? piece : [gap, piece]))));
  }

  /** The same for names that could be the same variables. */
  private keyOf(name: Value): string {
    if (typeof name === "string") return `= ${name}`;
    const key = this.keys.get(name) ?? shapeOf(name).source;
    this.keys.set(name, key);
    return key;
  }

  assignments(name: Value): readonly Assign[] {
    const key = this.keyOf(name);
    const found = this.byKey.get(key) ?? this.findAssignments(name);
    this.byKey.set(key, found);
    return found;
  }

  private findAssignments(name: Value): Assign[] {
    if (typeof name === "string")
      return [
        ...(this.written.get(name) ?? []),
        ...this.computed.filter(([shape]) => shape.test(name)).map(([, one]) => one),
      ];
    const shape = shapeOf(name);
    return [
      ...[...this.written].flatMap(([other, list]) => (shape.test(other) ? list : [])),
      ...this.computed.map(([, one]) => one),
    ];
  }

  /** Makes a search for values that can be part of another's text. It remembers its answers for variables. */
  search(
    wanted: (value: Value) => boolean,
    through: (value: Value) => Value[] = contributors,
  ): (value: Value) => boolean {
    // Many computed names may lead to one assignment, so those are remembered too.
    const answers = new Map<string | Assign, boolean>();
    let visited = new Set<string | Assign>();
    const remembered = (key: string | Assign, look: () => boolean): boolean => {
      if (visited.has(key) || answers.has(key)) return answers.get(key) ?? false;
      visited.add(key);
      const found = look();
      if (found) answers.set(key, true);
      return found;
    };
    const isAssigned = (assign: Assign): boolean => remembered(assign, () => holds(assign.value));
    const holds = (value: Value): boolean => {
      if (wanted(value)) return true;
      if (typeof value === "string") return false;
      if (value.kind === "local") return remembered(`local ${value.name}`, () => this.passedTo(value.name).some(holds));
      const name = nameRead(value);
      if (name !== undefined && remembered(this.keyOf(name), () => this.assignments(name).some(isAssigned)))
        return true;
      return through(value).some(holds);
    };
    return (value) => {
      visited = new Set();
      const found = holds(value);
      if (!found) for (const key of visited) answers.set(key, false);
      return found;
    };
  }

  /** A search for written text that matches `pattern`. */
  text(pattern: RegExp): (value: Value) => boolean {
    return this.search((value) => typeof value === "string" && pattern.test(value));
  }

  /** A search through all that is evaluated for a value, whether or not it ends up in the text. */
  evaluation(wanted: (value: Value) => boolean): (value: Value) => boolean {
    return this.search(wanted, (value) => {
      const inner: Value[] = [];
      if (typeof value !== "string" && value.kind === "effect")
        walkValue(value, { value: (one) => one === value || !inner.push(one) });
      return [...inner, ...childrenOf(value)];
    });
  }
}

/** The parts of a value whose text can end up in its result. */
function contributors(value: Value): Value[] {
  if (typeof value === "string" || value.kind === "variable") return [];
  if (value.kind === "choice") return [value.yes, value.no];
  if (value.kind === "each") return [value.body];
  if (value.kind !== "apply") return childrenOf(value);
  if (OPAQUE.has(value.name)) return [];
  if (value.name === "plain") return value.args.slice(0, 1);
  const withoutStem = (text: Value = ""): Value =>
    typeof text === "string"
      ? text.replace("%", "")
      : text.kind === "concat"
        ? { ...text, parts: text.parts.map(withoutStem) }
        : text;
  if (value.name === "substitute") return [value.args[0] ?? "", withoutStem(value.args[2])];
  if (value.name === "patsubst") return [withoutStem(value.args[1]), value.args[2] ?? ""];
  return ["filter", "filterOut", "subst", "call"].includes(value.name) ? value.args.slice(1) : value.args;
}
