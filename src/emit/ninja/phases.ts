// Ninja looks at all files before it runs anything, and make looks at each when it gets there. Where a recipe may
// change what make looks at later, the steps are cut into phases, with one run of Ninja for each.
import type { Roles } from "./roles.ts";
import type { Node, Step } from "./steps.ts";

/** Each cut ends the work that runs side by side, so there are few. */
const MOST_CUTS = 8;

/** What happens on make's way through the goals. `lateWriters` may write a source of the step before make looks at it. */
export type Event =
  { kind: "enters" | "lacks"; node: Node } | { kind: "runs"; step: Step; lateWriters: Step[] } | { kind: "waits" };

export interface Cut {
  /** How many steps come before it. */
  position: number;
  /** The step that must be finished, and what make looks at next. A cut without those is asked for, or saves time. */
  cause?: { step: Step; node: Node };
}

/** The latest step of each kind since the last cut. */
interface Pending {
  recipe?: Step;
  /** It may write files that are no targets. */
  writer?: Step;
  /** It may change any file. */
  changer?: Step;
  /** It is more likely to than a stamp, or a task that uses what was built. */
  likelyChanger?: Step;
  cleaner?: Step;
  /** All that may write a file. */
  writers: Set<Step>;
}

interface Caution {
  /** Every recipe may change any file. */
  isSerial: boolean;
  heedsOnlyLikely: boolean;
}

function note(pending: Pending, step: Step, roles: Roles, { isSerial }: Caution): void {
  const role = roles.of(step);
  if (role === "nothing") return;
  pending.recipe = step;
  if (role === "message" || role === "folders") return;
  pending.writers.add(step);
  if (role === "product") return;
  pending.writer = step;
  if ((role === "file" || roles.declaredCalls.has(step)) && !isSerial) return;
  pending.changer = step;
  if (role === "cleaning") pending.cleaner = step;
  if (role === "cleaning" || (role === "task" && !roles.usesProducts(step))) pending.likelyChanger = step;
}

function writerAmong(needs: Node[], { writers }: Pending): Step | undefined {
  return needs.find(({ step }) => step && writers.has(step))?.step;
}

/** The step that must be finished before make looks at this one. */
function blockerOf(
  step: Step,
  pending: Pending,
  roles: Roles,
  { isSerial, heedsOnlyLikely }: Caution,
): Step | undefined {
  const role = roles.of(step);
  if (role === "cleaning") return undefined;
  // As in `parser.h: parser.c`, which says that one recipe writes both.
  if (role === "nothing") return roles.isTask(step) ? undefined : writerAmong(step.needs, pending);
  if (roles.isTask(step)) return role !== "message" ? pending.cleaner : undefined;
  const isOneOfMany = role === "stamp" && !isSerial;
  return heedsOnlyLikely || isOneOfMany ? pending.likelyChanger : pending.changer;
}

function cutsWith(events: Event[], roles: Roles, caution: Caution): Cut[] {
  const cuts: Cut[] = [];
  let pending: Pending = { writers: new Set() };
  let position = 0;
  const cut = (cause?: Cut["cause"]): void => {
    cuts.push(cause ? { position, cause } : { position });
    pending = { writers: new Set() };
  };
  for (const event of events) {
    if (event.kind === "runs") {
      const writer = event.lateWriters.find((step) => pending.writers.has(step));
      if (writer) cut({ step: writer, node: event.step.output });
      note(pending, event.step, roles, caution);
      position++;
    } else if (event.kind === "waits") {
      if (pending.recipe) cut();
    } else {
      const { node } = event;
      const step = event.kind === "lacks" ? pending.writer : blockerOf(node.step as Step, pending, roles, caution);
      if (step) cut({ step, node });
    }
  }
  return cuts;
}

export function cutsOf(events: Event[], roles: Roles, { isSerial }: { isSerial: boolean }): Cut[] {
  const guessed = (cuts: Cut[]): Cut[] => cuts.filter(({ cause }) => cause);
  const careful = cutsWith(events, roles, { isSerial, heedsOnlyLikely: false });
  if (guessed(careful).length <= MOST_CUTS) return careful;
  const cuts = cutsWith(events, roles, { isSerial, heedsOnlyLikely: true });
  const dropped = new Set(guessed(cuts).slice(MOST_CUTS));
  return cuts.filter((cut) => !dropped.has(cut));
}
