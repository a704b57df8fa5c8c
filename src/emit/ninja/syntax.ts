// Text as Ninja reads it.
import { paths } from "../../../templates/typescript/host/system.ts";

/** A path can hold a "|" only through a variable. */
export const PIPE = { use: "${pipe}", definition: "pipe = |\n" };

export function asNinjaSpells(name: string): string {
  return /\.\/|\/\/|\/\.{0,2}$/.test(name) ? paths.normalize(name).replace(/(?<=.)\/$/, "") : name;
}

export function value(text: string): string {
  return text.includes("$") ? text.replaceAll("$", "$$$$") : text;
}

export function path(name: string): string {
  return /[$ :|]/.test(name) ? name.replace(/[$ :]/g, "$$$&").replaceAll("|", () => PIPE.use) : name;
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
