// Goes through steps in the order in which make would.
import type { Node, Step } from "./steps.ts";

export interface Visitor {
  /** Make looks at the node for the first time. `user` asked for it. */
  enter?: (node: Node, user: Step | undefined) => void;
  /** `user` is about to wait for all that came before. */
  wait?: () => void;
  /** All that the step needs is done. */
  leave?: (step: Step) => void;
}

/**
 * Returns the steps that no earlier walk has reached, each after those that it needs. The stack is its own, since
 * chains can be very long.
 */
export function walk(roots: Node[], visitor: Visitor = {}): Step[] {
  const order: Step[] = [];
  const stack: { step: Step; needs: Node[]; next: number }[] = [];
  const visit = (node: Node, user?: Step): void => {
    const { step } = node;
    if (user && step?.state === "open") return dropNeed(user, node);
    if (user?.waits?.includes(node)) visitor.wait?.();
    if (node.isSeen) return;
    node.isSeen = true;
    visitor.enter?.(node, user);
    if (!step || step.state) return;
    step.state = "open";
    stack.push({ step, needs: step.allNeeds, next: 0 });
  };
  for (const root of roots) {
    visit(root);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const need = top.needs[top.next++];
      if (need) {
        visit(need, top.step);
        continue;
      }
      stack.pop();
      top.step.state = "done";
      order.push(top.step);
      visitor.leave?.(top.step);
    }
  }
  return order;
}

/** Two spellings of one file can close a circle that make does not see. */
function dropNeed(user: Step, need: Node): void {
  user.needs = user.needs.filter((other) => other !== need);
  user.orderOnly = user.orderOnly.filter((other) => other !== need);
}
