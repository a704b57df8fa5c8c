// Targets as nodes and arrows. A large graph is drawn with its files in groups.

const MOST_NODES = 40;

/** One rule of a target. */
export interface DrawnRule {
  phony?: boolean | undefined;
  prerequisites: string[];
  orderOnly?: string[] | undefined;
}

export interface PictureNode {
  id: string;
  label: string;
  kind: "task" | "made" | "source";
  /** How many files it stands for. */
  count: number;
}

interface Arrow {
  from: PictureNode;
  to: PictureNode;
  orderOnly: boolean;
}

export interface Picture {
  nodes: PictureNode[];
  arrows: Arrow[];
}

/** The rules by each name that they make. */
type RulesByName = Map<string, DrawnRule[]>;

function namesNeededBy({ prerequisites, orderOnly = [] }: DrawnRule): string[] {
  return [...prerequisites, ...orderOnly];
}

function kindOfNode(rules: RulesByName, name: string): PictureNode["kind"] {
  if (rules.get(name)?.[0]?.phony) return "task";
  return rules.has(name) ? "made" : "source";
}

/** `src/a/b.c` as `src/a/*.c`, or with fewer folders kept, `src/**\/*.c`. */
function groupOf(name: string, folders: number): string {
  const parts = name.split("/");
  const ending = /\.[^.]+$/.exec(parts.pop() ?? "")?.[0] ?? "";
  return [...parts.slice(0, folders), ...(parts.length > folders ? ["**"] : []), `*${ending}`].join("/");
}

/** For each name its kind and its group, in the finest grouping that leaves few enough nodes. */
function keysOfNodes(rules: RulesByName, names: string[], defaultGoal: string | undefined): string[] {
  const keysAt = (folders: number): string[] =>
    names.map((name) => {
      const kind = kindOfNode(rules, name);
      const standsAlone = folders === Infinity || kind === "task" || name === defaultGoal;
      return `${kind} ${standsAlone ? name : groupOf(name, folders)}`;
    });
  const areFew = (keys: string[]): boolean =>
    new Set(keys.filter((key) => !key.startsWith("task "))).size <= MOST_NODES;
  return [Infinity, 8, 3, 2, 1].map(keysAt).find(areFew) ?? keysAt(0);
}

function arrowsBetween(rules: RulesByName, byName: Map<string, PictureNode>): Arrow[] {
  const arrows = new Map<string, Arrow>();
  for (const [name, to] of byName) {
    for (const rule of rules.get(name) ?? []) {
      for (const [position, need] of namesNeededBy(rule).entries()) {
        const from = byName.get(need)!;
        const orderOnly = position >= rule.prerequisites.length;
        const key = `${from.id} ${to.id}`;
        if (from !== to && (!orderOnly || !arrows.has(key))) arrows.set(key, { from, to, orderOnly });
      }
    }
  }
  return [...arrows.values()];
}

/** With goals, only what they need is drawn. Arrows point from a prerequisite to its target. */
export function pictureOf(
  rules: RulesByName,
  { goals, defaultGoal }: { goals: string[]; defaultGoal?: string | undefined },
): Picture {
  const reached = new Set(goals.length > 0 ? goals : rules.keys());
  for (const name of reached) for (const need of rules.get(name)?.flatMap(namesNeededBy) ?? []) reached.add(need);
  const names = [...reached];
  const keys = keysOfNodes(rules, names, defaultGoal);
  const byKey = new Map<string, PictureNode>();
  const byName = new Map<string, PictureNode>();
  for (const [position, name] of names.entries()) {
    const key = keys[position] ?? "";
    const node = byKey.get(key) ?? { id: `n${byKey.size}`, label: name, kind: kindOfNode(rules, name), count: 0 };
    const group = key.slice(key.indexOf(" ") + 1);
    node.count++;
    if (node.count > 1) node.label = group === "*" ? `${name} and ${node.count - 1} more` : `${group} (${node.count})`;
    byKey.set(key, node);
    byName.set(name, node);
  }
  return { nodes: [...byKey.values()], arrows: arrowsBetween(rules, byName) };
}

function mermaidShape({ label, kind, count }: PictureNode): string {
  const text = `"${label.replace(/["#&<>*`_\\]/g, (mark) => `#${mark.charCodeAt(0)};`)}"`;
  if (kind === "task") return `([${text}])`;
  return count > 1 ? `[[${text}]]` : `[${text}]`;
}

export function asMermaid({ nodes, arrows }: Picture, comment?: string): string[] {
  return [
    "flowchart LR",
    ...(comment ? [`  %% ${comment}`] : []),
    ...nodes.map((node) => `  ${node.id}${mermaidShape(node)}:::${node.kind}`),
    ...arrows.map(({ from, to, orderOnly }) => `  ${from.id} ${orderOnly ? "-.->" : "-->"} ${to.id}`),
    "  classDef task fill:#fde9c9",
    "  classDef made fill:#d6e8fa",
    "  classDef source fill:#ffffff",
  ];
}
