// Order that make keeps and Ninja does not.
import { stat } from "../../../templates/typescript/files.ts";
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

/** Files that a recipe uses without naming them as prerequisites, which only make's order had ready in time. */
export function missingPrerequisites(edges: Edges, wanted: Set<Edge>): string[] {
  const advice: string[] = [];
  const nameOf = (edge: Edge): string =>
    `'${edge.description ?? edge.target?.name}'${edge.target?.at ? ` (${edge.target.at})` : ""}`;
  const written = new Map<string, Edge>();
  for (const edge of wanted) {
    const redirections =
      edge.unit && edge.command && (edge.kind === "task" || edge.makesNothing)
        ? edge.command.matchAll(/(?:>|\btouch|\s-o)\s*([\w./-]+)/g)
        : [];
    for (const [, name = ""] of redirections)
      if (edge.unit && name !== "/dev/null") written.set(pathIn(edge.unit, name), edge);
  }
  for (const edge of wanted) {
    if (!edge.unit || advice.length >= MOST_ADVICE) continue;
    for (const need of written.size > 0 ? edge.inputs : []) {
      const maker = written.get(need);
      if (maker && !edges.making(need) && !stat(need))
        advice.push(`${nameOf(edge)} needs '${need}', which has no rule; ${nameOf(maker)} seems to make it`);
    }
    let behind: Set<Edge> | undefined;
    const own = edge.inputs.length > 8 ? new Set(edge.inputs) : undefined;
    for (const { text } of edge.target?.commands ?? []) {
      if (/^(rm|echo [^;|&<]*$)/.test(text)) continue;
      for (const word of text.split(/[\s<>;|&()'"]+/)) {
        if (word === edge.outputs[0] || word === edge.inputs[0] || own?.has(word) || word[0] === "-") continue;
        const path = pathIn(edge.unit, word);
        const maker = edges.making(path)?.kind === "file" ? edges.making(path) : written.get(path);
        if (
          !maker ||
          maker === edge ||
          !wanted.has(maker) ||
          (behind ??= edges.behind(edge.outputs)).has(maker) ||
          edges.behind(maker.outputs).has(edge)
        )
          continue;
        advice.push(`${nameOf(edge)} uses '${path}', but does not have '${maker.target?.name}' as a prerequisite`);
      }
    }
  }
  return [...new Set(advice)];
}
