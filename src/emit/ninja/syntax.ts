// Text as Ninja reads it.

export function value(text: string): string {
  return text.includes("$") ? text.replaceAll("$", "$$$$") : text;
}

export function path(name: string): string {
  return /[$ :]/.test(name) ? name.replace(/[$ :]/g, "$$$&") : name;
}

/** `mark` and the paths, each after a space, or nothing if there are none. */
export function list(mark: string, nodes: { path: string }[]): string {
  let text = nodes.length > 0 ? mark : "";
  for (const node of nodes) text += ` ${path(node.path)}`;
  return text;
}

export function binding(name: string, text: string): string {
  return `  ${name} = ${text}\n`;
}
