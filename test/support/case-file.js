// Reads a .case file: a description, headers such as "only: ts sh", then files and steps under "-- name --" lines.
// Text is latin1, so that all bytes survive.
//
// A file takes age=SECONDS, mode=OCTAL, link=TARGET and no-eol. A name that ends in "/" is a folder.
//
// A step is one of these:
//   [NAME=value...] make [args]   make on one side, the output on the other
//   idle make [args]              the same, and Ninja must start neither Node nor make
//   real make [args]              GNU make on both sides
//   ! command                     changes the tree
//
// A runner is converted once, and Ninja again whenever a step's goals or variables differ.
// "convert: per-step" treats runners as Ninja, and "convert: once" treats Ninja as a runner.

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
  const kind = ["idle", "real"].includes(words[0]) ? words.shift() : undefined;
  const at = words.indexOf("make");
  return {
    text: line,
    idle: kind === "idle",
    real: kind === "real",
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
        bytes: Buffer.from(attributes.includes("no-eol") ? content.slice(0, -1) : content, "latin1"),
        link: value("link"),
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
    once: header("convert")[0] === "once",
    mayRefuse: header("may-refuse")[0] === "yes",
  };
}
