// What a file takes from shared modules, and under which names.
import { paths } from "../../../templates/typescript/host/system.ts";
import { modulesOf, ownStatementsOf } from "../../ir/modules.ts";
import type { Module, Statement } from "../../ir/program.ts";
import { Identifiers } from "../identifiers.ts";
import type { Language } from "./libraries.ts";
import { loadingLines, pathFrom } from "./loader.ts";
import { camelCase, RESERVED_NAMES } from "./names.ts";

/** The names at the top of a module. */
export interface ModuleNames {
  main: string;
  /** By their names in the IR. */
  functions: Map<string, string>;
  /** The types of all that it exports, and of its variables' names. */
  type: string;
  variableType: string;
}

export function namesOfModule({ name, body }: Module): ModuleNames {
  const loaded = modulesOf(body).map(namesOfModule);
  const taken = loaded.flatMap(({ main, functions }) => [main, ...functions.values()]);
  const identifiers = new Identifiers([...RESERVED_NAMES, ...taken], camelCase);
  const main = identifiers.declare(name);
  const functions = new Map(ownStatementsOf(body, "function").map((one) => [one.name, identifiers.declare(one.name)]));
  const capitalised = main.charAt(0).toUpperCase() + main.slice(1);
  return { main, functions, type: `${capitalised}Module`, variableType: `${capitalised}Variable` };
}

interface Import {
  module: Module;
  own: ModuleNames;
  /** Its names, each with the one that it has in this file. */
  taken: Map<string, string>;
}

export class Links {
  /** The names that are taken at the top of the file. */
  readonly names: string[] = [];
  private readonly imports: Import[] = [];
  private readonly functions = new Map<string, string>();
  private readonly mains = new Map<Module, string>();

  /** `own` are the names of the file itself, if it is a module. */
  constructor(body: Statement[], own?: ModuleNames) {
    for (const [key, name] of own?.functions ?? []) this.functions.set(key, name);
    if (own) this.names.push(own.main, ...own.functions.values());
    const direct = new Set(ownStatementsOf(body, "shared").map(({ module }) => module));
    const called = new Set(ownStatementsOf(body, "invoke").map(({ name }) => name));
    for (const module of modulesOf(body)) {
      const entry: Import = { module, own: namesOfModule(module), taken: new Map() };
      if (direct.has(module)) this.mains.set(module, this.take(entry, entry.own.main));
      for (const key of module.exported.filter((one) => called.has(one) && !this.functions.has(one)))
        this.functions.set(key, this.take(entry, entry.own.functions.get(key) ?? ""));
      if (entry.taken.size > 0) this.imports.push(entry);
    }
  }

  private take({ taken }: Import, name: string): string {
    let here = name;
    for (let number = 2; this.names.includes(here); number++) here = `${name}${number}`;
    this.names.push(here);
    taken.set(name, here);
    return here;
  }

  nameOfModule(module: Module): string {
    return this.mains.get(module) ?? "";
  }

  /** The name of a function that takes `make` first. */
  nameOfFunction(name: string): string | undefined {
    return this.functions.get(name);
  }

  get variableTypes(): string[] {
    return this.imports.map(({ own }) => own.variableType);
  }

  /** The statements that load the modules, for the file at `path`. */
  loading(path: string, language: Language): { types: string[]; values: string[] } {
    const all = this.imports.map(({ module, own, taken }) =>
      loadingLines(path, pathFrom(paths.dirname(path), module.path), {
        names: taken,
        ...(language === "ts" && { typeOfAll: own.type, otherTypes: [own.variableType] }),
      }),
    );
    return { types: all.flatMap(({ types }) => types), values: all.flatMap(({ values }) => values) };
  }
}
