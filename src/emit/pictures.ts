// The Graph as Graphviz or Mermaid text.
import { asMermaid, pictureOf, type Picture } from "../../templates/typescript/parts/explain/picture.ts";
import { indexTargets, type Graph } from "../ir/graph.ts";
import { STAMP } from "./stamp.ts";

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

export function drawGraph(graph: Graph, format: "dot" | "mermaid"): string {
  const picture = pictureOf(indexTargets(graph.targets), graph);
  const lines = format === "dot" ? dot(picture) : asMermaid(picture, STAMP);
  return `${lines.join("\n")}\n`;
}
