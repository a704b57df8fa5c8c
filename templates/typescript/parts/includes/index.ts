import { hasChanged } from "../../command-line/converted-files.ts";
import { readData, readDataText } from "../../command-line/data.ts";
import type { Socket } from "../../command-line/runner.ts";
import { paths } from "../../host/system.ts";
import { DataExpansion } from "./expansion.ts";

interface IncludeOptions {
  optional?: boolean;
  /** What to do in place of reading a makefile that was converted. */
  converted?: Record<string, () => void>;
}

type KnownText = [text: string, statements: () => void];

/** Files and texts that are read on each run, and the function calls in them. */
export function includesPart({ engine, runner, functionNamed }: Socket) {
  const { files, run } = engine;
  const { generated, inlined } = runner.settings;
  const expansion = new DataExpansion(engine, functionNamed);
  engine.variables.compile = (source) => expansion.compile(source);
  // A shared module also knows the names that its includes have from other folders.
  const own = { ...inlined, ...generated };

  function onIncludePath(name: string): string {
    const { includeDirs } = engine.makefiles;
    if (includeDirs.length === 0 || name.startsWith("/")) return name;
    const places = [name, ...includeDirs.map((folder) => `${folder}/${name}`)];
    return places.find((path) => files.exists(path)) ?? name;
  }

  function includeOne(name: string, { optional = false, converted = {} }: IncludeOptions): void {
    const spellings = [name, paths.relative(run.folder, files.resolve(name)), files.resolve(name)];
    const key = spellings.find((path) => Object.hasOwn(converted, path) && Object.hasOwn(own, path));
    const digest = key && generated?.[key];
    const exists = (key && !digest) || files.stat(name);
    const outdated = !!digest && hasChanged(files, name, digest);
    engine.makefiles.all.push({ name, optional, outdated, isData: true });
    if (!exists || outdated) return;
    engine.addToMakefileList(name);
    if (key) converted[key]?.();
    else readData(engine, files.readText(name), name);
  }

  return {
    /** Reads files of settings or prerequisites. */
    include(names: string, options: IncludeOptions = {}): void {
      for (const name of files.names(names).map(onIncludePath)) includeOne(name, options);
    },
    /** Reads a text as a makefile. The texts that were seen at conversion are code; any other must be data. */
    evaluate(text: string, texts?: KnownText[] | string, afterLine?: KnownText[]): void {
      // The first format named a line of the makefile before the texts.
      const known = (typeof texts === "string" ? afterLine : texts) ?? [];
      const statements = known.find(([seen]) => seen === text)?.[1];
      if (statements) statements();
      else readDataText(engine, text);
    },
  };
}
