// The Graph as Graphviz or Mermaid text. A large one is drawn with its files in groups.
import { allPrerequisites, indexTargets, reachableFrom, type Graph } from "../ir/graph.ts";
import { STAMP } from "./stamp.ts";

const MOST_NODES = 40;

interface Node {
  id: string;
  label: string;
  kind: "task" | "made" | "source";
  count: number;
}

interface Picture {
  nodes: Node[];
  arrows: { from: Node; to: Node; orderOnly: boolean }[];
}

/** `src/a/b.c` as `src/a/*.c`, or with fewer folders kept, `src/**\/*.c`. */
function groupOf(name: string, folders: number): string {
  const parts = name.split("/");
  const ending = /\.[^.]+$/.exec(parts.pop() ?? "")?.[0] ?? "";
  return [...parts.slice(0, folders), ...(parts.length > folders ? ["**"] : []), `*${ending}`].join("/");
}

function pictureOf(graph: Graph): Picture {
  const index = indexTargets(graph.targets);
  const names = [...reachableFrom(index, graph.goals.length > 0 ? graph.goals : [...index.keys()])];
  const kindOf = (name: string): Node["kind"] =>
    index.get(name)?.[0]?.phony ? "task" : index.has(name) ? "made" : "source";
  const keysAt = (folders: number): string[] =>
    names.map(
      (name) =>
        `${kindOf(name)} ${folders === Infinity || kindOf(name) === "task" || name === graph.defaultGoal ? name : groupOf(name, folders)}`,
    );
  const files = (keys: string[]): number => new Set(keys.filter((key) => !key.startsWith("task "))).size;
  const keys = [Infinity, 8, 3, 2, 1].map(keysAt).find((candidate) => files(candidate) <= MOST_NODES) ?? keysAt(0);
  const byKey = new Map<string, Node>();
  const byName = new Map<string, Node>();
  for (const [position, name] of names.entries()) {
    const key = keys[position] ?? "";
    const node = byKey.get(key) ?? { id: `n${byKey.size}`, label: name, kind: kindOf(name), count: 0 };
    const group = key.slice(key.indexOf(" ") + 1);
    if (++node.count > 1)
      node.label = group === "*" ? `${name} and ${node.count - 1} more` : `${group} (${node.count})`;
    byKey.set(key, node);
    byName.set(name, node);
  }
  const arrows = new Map<string, Picture["arrows"][number]>();
  for (const [name, to] of byName) {
    for (const target of index.get(name) ?? []) {
      for (const [position, need] of allPrerequisites(target).entries()) {
        const from = byName.get(need) as Node;
        const orderOnly = position >= target.prerequisites.length;
        if (from !== to && (!orderOnly || !arrows.has(`${from.id} ${to.id}`)))
          arrows.set(`${from.id} ${to.id}`, { from, to, orderOnly });
      }
    }
  }
  return { nodes: [...byKey.values()], arrows: [...arrows.values()] };
}

function dot({ nodes, arrows }: Picture): string[] {
  const styles = {
    task: 'shape=ellipse, fillcolor="#fde9c9"',
    made: 'fillcolor="#d6e8fa"',
    source: 'fillcolor="#ffffff"',
  };
  return [
    `// ${STAMP}`,
    "digraph make {",
    '  rankdir=LR; node [shape=box, style=filled, fontname="Helvetica"]; edge [color="#666666"];',
    ...nodes.map(
      ({ id, label, kind, count }) =>
        `  ${id} [label="${label.replace(/["\\]/g, "\\$&")}", ${styles[kind]}${count > 1 ? ", shape=box3d" : ""}];`,
    ),
    ...arrows.map(({ from, to, orderOnly }) => `  ${from.id} -> ${to.id}${orderOnly ? " [style=dashed]" : ""};`),
    "}",
  ];
}

function mermaid({ nodes, arrows }: Picture): string[] {
  const shape = ({ label, kind, count }: Node): string => {
    const text = `"${label.replace(/["#&<>*`_\\]/g, (mark) => `#${mark.charCodeAt(0)};`)}"`;
    return kind === "task" ? `([${text}])` : count > 1 ? `[[${text}]]` : `[${text}]`;
  };
  return [
    "flowchart LR",
    `  %% ${STAMP}`,
    ...nodes.map((node) => `  ${node.id}${shape(node)}:::${node.kind}`),
    ...arrows.map(({ from, to, orderOnly }) => `  ${from.id} ${orderOnly ? "-.->" : "-->"} ${to.id}`),
    "  classDef task fill:#fde9c9",
    "  classDef made fill:#d6e8fa",
    "  classDef source fill:#ffffff",
  ];
}

/** With goals, only what they need is drawn. Arrows point from a prerequisite to its target. */
export function drawGraph(graph: Graph, format: "dot" | "mermaid"): string {
  return `${(format === "dot" ? dot : mermaid)(pictureOf(graph)).join("\n")}\n`;
}
