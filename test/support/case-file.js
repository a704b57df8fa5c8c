// Reads a .case file: a description, headers such as "only: ts sh", then files and steps under "-- name --" lines.
// A step is "[NAME=value...] make [args]", or "! command" to change the tree. Text is latin1, so that all bytes survive.

function splitWords(line) {
  const words =
    Buffer.from(line, "latin1")
      .toString()
      .match(/(?:[^ \t'"]+|'[^']*'|"[^"]*")+/g) ?? [];
  return words.map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, "$1$2"));
}

function parseStep(line) {
  if (line.startsWith("! ")) return { text: line, shell: line.slice(2) };
  const words = splitWords(line);
  const at = words.indexOf("make");
  return {
    text: line,
    env: Object.fromEntries(words.slice(0, at).map((word) => word.split(/=(.*)/s, 2))),
    args: words.slice(at + 1),
  };
}

export function parseCase(text) {
  const [head, ...parts] = text.split(/^-- (.+) --\n/m);
  const header = (key) => [...head.matchAll(new RegExp(`^${key}: (.*)$`, "gm"))].map(([, value]) => value);
  const sections = parts.flatMap((title, index) => (index % 2 === 0 ? [[splitWords(title), parts[index + 1]]] : []));
  const files = sections
    .filter(([[name]]) => name !== "steps")
    .map(([[name, ...attributes], content]) => {
      const value = (key) => attributes.find((one) => one.startsWith(`${key}=`))?.slice(key.length + 1);
      return {
        name,
        bytes: Buffer.from(content, "latin1"),
        age: Number(value("age") ?? 3600),
        mode: parseInt(value("mode") ?? "644", 8),
      };
    });
  return {
    files,
    steps: sections
      .find(([[name]]) => name === "steps")[1]
      .split("\n")
      .filter(Boolean)
      .map(parseStep),
    formats: header("only")[0]?.split(" ") ?? ["ts", "sh", "ninja"],
    says: header("says"),
    stdin: header("stdin")
      .map((line) => `${line}\n`)
      .join(""),
    perStep: header("convert")[0] === "per-step",
    mayRefuse: header("may-refuse")[0] === "yes",
  };
}
