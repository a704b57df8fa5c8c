// Text as TypeScript source, so that it stays text.

/** With the spaces that look like the plain one, which linters reject. */
const UNPRINTABLE = /[^\P{Cc}\n\t]|[^\P{Zs} ]|[\p{Cs}\u180e\u200b\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/gu;

function escapeUnprintable(text: string): string {
  return text.replace(UNPRINTABLE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function isPrintable(text: string): boolean {
  return escapeUnprintable(text) === text;
}

/** The inside of a template literal. */
export function templateText(text: string): string {
  return escapeUnprintable(text.replace(/[\\`]|\$(?=\{)/g, "\\$&")).replaceAll("\t", "\\t");
}

export function stringLiteral(text: string): string {
  return /\S\s*\n\s*\S/.test(text) ? `\`${templateText(text)}\`` : escapeUnprintable(JSON.stringify(text));
}

export function dataLiteral(data: unknown): string {
  if (typeof data === "string") return stringLiteral(data);
  if (Array.isArray(data)) return `[${data.map(dataLiteral).join(", ")}]`;
  if (typeof data !== "object" || data === null) return String(data);
  return objectLiteral(
    Object.entries(data).map(([key, value]) => [key, value === undefined ? undefined : dataLiteral(value)]),
  );
}

export type Entry = [key: string, code: string | false | undefined];

/** A key `__proto__` would set the prototype unless it is computed. */
function keyText(key: string): string {
  if (key === "__proto__") return '["__proto__"]';
  return /^[A-Za-z_]\w*$/.test(key) ? key : escapeUnprintable(JSON.stringify(key));
}

/** Entries without a value are left out. With `broken`, prettier gives each a line of its own. */
export function objectLiteral(entries: Entry[], { broken = false } = {}): string {
  const present = entries.filter(([, value]) => value).map(([key, value]) => `${keyText(key)}: ${value}`);
  return present.length === 0 ? "{}" : `{${broken ? "\n" : " "}${present.join(", ")} }`;
}
