import type { Files } from "../../../templates/typescript/host/files.ts";
import { paths } from "../../../templates/typescript/host/system.ts";
import type { Sources } from "../../evaluate/sources.ts";
import type { Graph, GraphTarget } from "../../ir/graph.ts";

/** One run of make: the top one, or a sub-make that became part of the graph. */
export interface Unit {
  graph: Graph;
  sources: Sources;
  /** From the top folder; empty for that one. */
  folder: string;
  level: number;
  /** The dependency file that each target's compiler writes, and that the makefile includes. */
  depfiles: Map<string, string>;
  /** What a sub-make's environment has besides that of Ninja. */
  inherited: Graph["environment"];
}

export interface Edge {
  /** A task always runs, and so do the edges that depend on it. An alias has no command. */
  kind: "file" | "task" | "alias";
  outputs: string[];
  inputs: string[];
  orderOnly: string[];
  command?: string;
  description?: string;
  depfile?: string;
  /** It is out of date on every run. */
  always?: boolean;
  /** Its command is not seen to make the output; with a task's name too, it is treated as one that makes nothing. */
  mayStayMissing?: boolean;
  makesNothing?: boolean;
  /** A further output that it touches if the first stays missing, and those of its inputs. */
  mark?: string;
  marksRead?: string[];
  serial?: boolean;
  /** The inputs that wait for all before them. */
  waits?: string[];
  /** What it was made from. */
  unit?: Unit;
  target?: GraphTarget;
}

/** A name in a unit as a path from the top folder, spelt as Ninja would spell it. */
export function pathIn({ folder }: Pick<Unit, "folder">, name: string): string {
  const path = folder && name[0] !== "/" ? `${folder}/${name}` : name;
  return /\.\/|\/\/|\/\.{0,2}$/.test(path) ? paths.normalize(path).replace(/(?<=.)\/$/, "") : path;
}

export function needsOf(edge: Edge): string[] {
  return edge.orderOnly.length > 0 ? [...edge.inputs, ...edge.orderOnly] : edge.inputs;
}

export class Edges {
  readonly all = new Set<Edge>();
  /** The files that the paths of edges name, from the top folder. */
  readonly disk: Files;
  private readonly byOutput = new Map<string, Edge>();

  constructor(disk: Files) {
    this.disk = disk;
  }

  making(path: string): Edge | undefined {
    return this.byOutput.get(path);
  }

  add(edge: Edge): Edge {
    this.all.add(edge);
    for (const output of edge.outputs) this.byOutput.set(output, edge);
    return edge;
  }

  remove(edge: Edge): void {
    this.all.delete(edge);
    for (const output of edge.outputs) if (this.byOutput.get(output) === edge) this.byOutput.delete(output);
  }

  /** The edges that the paths need, their own included. */
  behind(names: string[], except?: Edge): Set<Edge> {
    const found = new Set<Edge>();
    const add = (name: string): void => {
      const edge = this.byOutput.get(name);
      if (edge && edge !== except) found.add(edge);
    };
    names.forEach(add);
    for (const edge of found) needsOf(edge).forEach(add);
    return found;
  }
}
