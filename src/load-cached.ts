// Compiling its own code and its libraries takes longer than most conversions, so V8's compiled code is kept on disk.
const fs = process.getBuiltinModule("node:fs");
const paths = process.getBuiltinModule("node:path");
const vm = process.getBuiltinModule("node:vm");

const WORTH_KEEPING = 100_000;
const loaded = new Map<string, { exports: unknown }>();

function save(file: string, script: import("node:vm").Script): void {
  try {
    fs.mkdirSync(paths.dirname(file), { recursive: true });
    fs.writeFileSync(`${file}.${process.pid}`, script.createCachedData());
    fs.renameSync(`${file}.${process.pid}`, file);
  } catch {} // A read-only installation only starts more slowly.
}

function readSource(file: string): string {
  const bytes = fs.readFileSync(file);
  return bytes.toString(process.getBuiltinModule("node:buffer").isAscii(bytes) ? "latin1" : "utf8");
}

function compileAll(compile: () => import("node:vm").Script): import("node:vm").Script {
  const { setFlagsFromString } = process.getBuiltinModule("node:v8");
  setFlagsFromString("--no-lazy");
  const script = compile();
  setFlagsFromString("--lazy");
  return script;
}

/** Loads a CommonJS file. The cache holds all its functions with `whole`, and otherwise those that the first run used. */
export function loadCached(file: string, cacheFolder: string, whole = false): unknown {
  const known = loaded.get(file);
  if (known) return known.exports;
  const { size, mtimeMs } = fs.statSync(file);
  const require = process.getBuiltinModule("node:module").createRequire(file);
  if (size < WORTH_KEEPING) return require(file);
  const key = [paths.basename(file), size, mtimeMs, process.version, process.arch, process.execArgv.length];
  const cache = paths.join(cacheFolder, key.join("-"));
  const cachedData = fs.existsSync(cache) ? fs.readFileSync(cache) : undefined;
  const source = `(function (exports, require, module, __filename, __dirname) {${readSource(file)}\n})`;
  const compile = (): import("node:vm").Script => new vm.Script(source, { filename: file, cachedData });
  const script = whole && !cachedData ? compileAll(compile) : compile();
  if (!cachedData && whole) save(cache, script);
  else if (!cachedData) process.once("exit", () => save(cache, script));
  const module = { exports: {} };
  const inner = (name: string): unknown =>
    paths.isAbsolute(require.resolve(name)) ? loadCached(require.resolve(name), cacheFolder) : require(name);
  loaded.set(file, module);
  script.runInThisContext()(module.exports, Object.assign(inner, require), module, file, paths.dirname(file));
  return module.exports;
}
