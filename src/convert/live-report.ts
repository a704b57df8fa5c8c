// What a conversion to live runners tells of them.
import { paths } from "../../templates/typescript/host/system.ts";
import { counted } from "../counted.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { assumptions, liveInputs } from "../ir/passes/inputs.ts";
import type { Program } from "../ir/program.ts";
import type { Script } from "../mentions/scripts.ts";
import type { Recording } from "../record/program.ts";
import type { ConvertOptions } from "./options.ts";
import type { ConvertedMakefile, ReportSection } from "./result.ts";

export interface Converted extends Recording {
  folder: string;
  output: string;
  /** The scripts that its commands start, and the full paths of the makefiles that they hand to make. */
  scripts: Script[];
  subMakefiles: string[];
  /** The call of make that it stands for, and the `NAME=value` that other makefiles call it with. */
  origin: Pick<Evaluator, "place" | "invocation">;
  givenVariables: string[];
}

const shown = (folder: string, name: string): string => paths.relative(".", paths.resolve(folder, name));

function summarise(program: Program): string {
  const { variables, commands, wildcards, dataFiles } = liveInputs(program);
  const named =
    variables.length > 8
      ? `${variables.slice(0, 8).join(", ")} and ${variables.length - 8} more`
      : variables.join(", ");
  const parts = [
    named && `variables ${named}`,
    commands > 0 && counted(commands, "$(shell) call"),
    wildcards > 0 && counted(wildcards, "$(wildcard) call"),
    dataFiles.length > 0 && `data files ${dataFiles.join(", ")}`,
  ];
  return parts.filter(Boolean).join("; ");
}

export function reportOn(converted: Converted[]): ReportSection[] {
  const each = (lines: (one: Converted) => string[]): string[] => [...new Set(converted.flatMap(lines))];
  const ways = {
    data: "data, read on each run",
    inlined: "inlined",
    generated: "inlined, and must be generated the same",
  };
  return [
    {
      title: "Stays live",
      lines: each(({ program, output }) =>
        [summarise(program)]
          .filter(Boolean)
          .map((text) => (converted.length > 1 ? `${shown("", output)}: ${text}` : text)),
      ),
    },
    {
      title: "Includes (--data and --inline override this)",
      lines: each(({ folder, includes }) =>
        [...includes].map(
          ([name, kind]) =>
            `${shown(folder, kind === "data" && /\.(d|Po|Plo)$/.test(name) ? paths.join(paths.dirname(name), `*${paths.extname(name)}`) : name)}: ${ways[kind]}`,
        ),
      ),
    },
    {
      title: "Assumes, and tests on each run",
      topic: "assumptions",
      lines: each(({ folder, program }) =>
        assumptions(program).map((text) => (shown(folder, ".") ? `${shown(folder, ".")}/${text}` : text)),
      ),
    },
  ];
}

export function reportOnDeleting(makefiles: ConvertedMakefile[]): ReportSection[] {
  const going = makefiles.filter(({ staysBecause }) => !staysBecause);
  const staying = makefiles.filter(({ staysBecause }) => staysBecause);
  return [
    { title: "Can now be deleted", isList: true, lines: going.map(({ path }) => shown("", path)) },
    {
      title: "Must stay",
      isList: true,
      lines: staying.map(({ path, staysBecause }) => `${shown("", path)}: ${staysBecause}`),
    },
  ];
}

export function unusedChoices(converted: Converted[], { data = [], inline = [] }: ConvertOptions): string[] {
  const isIncluded = (name: string): boolean =>
    converted.some(({ folder, includes }) =>
      [...includes.keys()].some((one) => paths.resolve(folder, one) === paths.resolve(folder, name)),
    );
  return [...data, ...inline].filter((name) => !isIncluded(name));
}
