// Joins the modules of the core, and of each part, into one text. This runs when the package is built.
import type { SourceFile } from "ts-morph";
import { fs, paths } from "../../../templates/typescript/host/system.ts";
import { packagePath } from "../package-files.ts";
import { shapeOfStatements } from "./digest.ts";
import { newProject, ts } from "./libraries.ts";
import { PARTS } from "./parts.ts";
import { formatSection, type Sections, type StoredSections } from "./support.ts";
import { declaredNames, freeNames, parse, spliced, type Splice } from "./syntax.ts";
import { withoutTypes } from "./without-types.ts";

const ROOT = packagePath("templates", "typescript");

class Modules {
  private readonly project = newProject();
  private readonly joined = new Set<string>();
  private readonly names = new Set(["supportCode", "tasks", "Runtime", "Make"]);

  /** A module and those that it needs and no earlier section has, each after its own imports. */
  withImports(path: string, folder: string): string[] {
    if (this.joined.has(path)) return [];
    if (!path.startsWith(folder)) throw new Error(`${path} is neither in the core nor in ${folder}`);
    this.joined.add(path);
    const module = this.project.createSourceFile(path, fs.readFileSync(path, "utf8"));
    const imported = module.getImportDeclarations().map((one) => one.getModuleSpecifierValue());
    const before = imported.flatMap((name) => this.withImports(paths.resolve(path, "..", name), folder));
    return [...before, this.asPlainCode(module)];
  }

  /** Without `import` and `export`. Nothing else of it changes. */
  private asPlainCode(module: SourceFile): string {
    const cuts: Splice[] = [];
    for (const statement of module.compilerNode.statements) {
      const [first] = (ts.canHaveModifiers(statement) && ts.getModifiers(statement)) || [];
      const cut = ts.isImportDeclaration(statement) ? statement : first?.getText() === "export" && first;
      if (cut) cuts.push({ start: cut.getStart(), end: cut.getEnd() + 1, text: "" });
      if (cut !== statement) for (const name of declaredNames(statement)) this.claim(name, module);
    }
    const title = paths.relative(ROOT, module.getFilePath()).replace(/(\/index)?\.ts$/, "");
    return `// -- ${title} --\n\n${spliced(module.getFullText(), cuts).trim()}\n`;
  }

  private claim(name: string, module: SourceFile): void {
    if (this.names.has(name))
      throw new Error(`${module.getFilePath()}: '${name}' would be declared twice in an output`);
    this.names.add(name);
  }
}

function joinModules(): Sections {
  const modules = new Modules();
  const sections: Sections = { core: modules.withImports(`${ROOT}/command-line/main.ts`, ROOT).join("\n") };
  for (const part of PARTS)
    sections[part] = modules.withImports(`${ROOT}/parts/${part}/index.ts`, `${ROOT}/parts/${part}/`).join("\n");
  return sections;
}

async function mapSections(sections: Sections, change: (code: string) => Promise<string> | string): Promise<Sections> {
  const changed: Sections = {};
  for (const [name, code] of Object.entries(sections)) changed[name] = await change(code);
  return changed;
}

function globalsIn(code: string): string[] {
  const isConstant = (name: string): boolean => /^(undefined|NaN|Infinity|globalThis)$/.test(name);
  return [...freeNames(parse(withoutTypes(code)))].filter(
    (name) => Object.hasOwn(globalThis, name) && !isConstant(name),
  );
}

/** Formatting it takes seconds, so it is kept in prettier's default style too. */
export async function storedSections(language: "ts" | "js"): Promise<StoredSections> {
  const source = language === "ts" ? joinModules() : await mapSections(joinModules(), withoutTypes);
  const flat = await mapSections(source, (code) => formatSection(code, { language, style: {}, nested: false }));
  return {
    source,
    globals: Object.fromEntries(Object.entries(source).map(([name, code]) => [name, globalsIn(code)])),
    nested: await mapSections(source, (code) => formatSection(code, { language, style: {}, nested: true })),
    flat,
    shapes: await mapSections(flat, shapeOfStatements),
  };
}
