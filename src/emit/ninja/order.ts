// Order that make keeps and Ninja does not.
import { needsOf, pathIn, type Edge, type Edges } from "./edge.ts";

/**
 * `.WAIT` and `.NOTPARALLEL`: later prerequisites get the earlier ones as order-only inputs. A task is copied for
 * that, so that asking for it by name does not run the others.
 */
export function addWaits(edges: Edges, helperFolder: string): void {
  const waiting = [...edges.all].filter(
    (edge) => edge.waits ?? (edge.unit?.graph.notParallel && edge.inputs.length > 1 && edge.target?.phony),
  );
  if (waiting.length === 0) return;
  const users = new Map<string, Edge[]>();
  for (const edge of edges.all)
    for (const need of needsOf(edge)) if (!users.get(need)?.push(edge)) users.set(need, [edge]);
  let copies = 0;
  for (const owner of waiting) {
    const inside = edges.behind(owner.outputs);
    const needs = needsOf(owner);
    for (const [index, need] of needs.entries()) {
      if (index === 0 || (owner.waits && !owner.waits.includes(need))) continue;
      const earlier = needsOf(owner).slice(0, index);
      const done = edges.behind(earlier);
      const later = [...edges.behind(owner.waits ? needsOf(owner).slice(index) : [need])].filter(
        (edge) => !done.has(edge),
      );
      const isShared = (edge: Edge): boolean =>
        !owner.waits && !!users.get(edge.outputs[0] ?? "")?.some((user) => !inside.has(user));
      const tasks = later.filter((edge) => (edge.kind === "task" || edge.target?.phony) && !isShared(edge));
      if (!tasks.some(({ command }) => command) && !owner.waits) continue;
      const names = new Map(tasks.map(({ outputs: [name = ""] }) => [name, `${helperFolder}/after-${++copies}`]));
      const rename = (edge: Edge): Edge =>
        Object.assign(edge, {
          inputs: edge.inputs.map((name) => names.get(name) ?? name),
          orderOnly: edge.orderOnly.map((name) => names.get(name) ?? name),
        });
      const copied = tasks.map((edge) =>
        edges.add(
          rename({
            ...edge,
            outputs: [names.get(edge.outputs[0] ?? "") ?? ""],
            description: edge.description ?? edge.target?.name,
          }),
        ),
      );
      const files = owner.waits ? later.filter((edge) => !tasks.includes(edge)).map(rename) : [];
      for (const edge of [...copied, ...files]) if (edge.command) edge.orderOnly = [...edge.orderOnly, ...earlier];
      for (const edge of copied) inside.add(edge);
      owner.waits &&= owner.waits.map((name) => names.get(name) ?? name);
      needs.splice(0, needs.length, ...needsOf(rename(owner)));
    }
  }
}

const MOST_ADVICE = 20;

/** The files that tasks write without having them as targets. */
function writtenOnTheSide(edges: Edges): Map<string, Edge[]> {
  const written = new Map<string, Edge[]>();
  for (const edge of edges.all) {
    if (!edge.unit || !edge.command || !(edge.kind === "task" || edge.makesNothing)) continue;
    for (const [, name = ""] of edge.command.matchAll(/(?:>|\btouch|\s-o)\s*([\w./-]+)/g)) {
      const path = pathIn(edge.unit, name);
      if (name !== "/dev/null") written.set(path, [...(written.get(path) ?? []), edge]);
    }
  }
  return written;
}

/** The words of an edge's commands that could be files that it does not declare. */
function undeclaredWords({ target, inputs, outputs }: Edge): string[] {
  const found: string[] = [];
  const many = inputs.length > 8 ? new Set(inputs) : undefined;
  for (const { text } of target?.commands ?? []) {
    if (/^(rm|mkdir -p|echo [^;|&<]*$)/.test(text)) continue;
    for (const word of text.match(/[^\s<>;|&()'"]+/g) ?? [])
      if (word[0] !== "-" && word !== outputs[0] && !(many?.has(word) ?? inputs.includes(word))) found.push(word);
  }
  return found;
}

/** Files that a recipe uses without naming them as prerequisites, which only make's order had ready in time. */
export function missingPrerequisites(edges: Edges, goals: string[]): string[] {
  const advice = new Set<string>();
  const written = writtenOnTheSide(edges);
  const nameOf = (edge: Edge): string =>
    `'${edge.description ?? edge.target?.name}'${edge.target?.at ? ` (${edge.target.at})` : ""}`;
  let wanted: Set<Edge> | undefined;
  const isWanted = (edge: Edge): boolean => (wanted ??= edges.behind(goals)).has(edge);
  for (const edge of edges.all) {
    if (!edge.unit || advice.size >= MOST_ADVICE) continue;
    for (const need of written.size > 0 ? edge.inputs : []) {
      const maker = written.get(need)?.find(isWanted);
      if (maker && isWanted(edge) && !edges.making(need) && !edges.disk.stat(need))
        advice.add(`${nameOf(edge)} needs '${need}', which has no rule; ${nameOf(maker)} seems to make it`);
    }
    let behind: Set<Edge> | undefined;
    for (const word of undeclaredWords(edge)) {
      const path = pathIn(edge.unit, word);
      const maker = edges.making(path)?.kind === "file" ? edges.making(path) : written.get(path)?.find(isWanted);
      if (!maker || maker === edge || !isWanted(maker) || !isWanted(edge)) continue;
      if ((behind ??= edges.behind(edge.outputs)).has(maker) || edges.behind(maker.outputs).has(edge)) continue;
      advice.add(`${nameOf(edge)} uses '${path}', but does not have '${maker.target?.name}' as a prerequisite`);
    }
  }
  return [...advice];
}
