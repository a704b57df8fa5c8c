// make's functions whose arguments are all expanded first, by the runtime code that outputs carry too.
import { file, realpath, wildcard } from "../../templates/typescript/files.ts";
import { error, info, warning } from "../../templates/typescript/host.ts";
import { flavor, origin, value } from "../../templates/typescript/reflection.ts";
import * as text from "../../templates/typescript/text.ts";

type Implementation = (...args: string[]) => string;

/** Their result depends on their arguments alone. */
export const PURE_FUNCTIONS = new Map<string, Implementation>(
  Object.entries({
    addprefix: text.addprefix,
    addsuffix: text.addsuffix,
    basename: text.basename,
    dir: text.dir,
    filter: (patterns: string, list: string) => text.filter(patterns, list),
    "filter-out": text.filterOut,
    findstring: text.findstring,
    firstword: text.firstword,
    join: text.join,
    lastword: text.lastword,
    notdir: text.notdir,
    patsubst: text.patsubst,
    sort: text.sort,
    strip: text.strip,
    subst: text.subst,
    suffix: text.suffix,
    word: text.word,
    wordlist: text.wordlist,
    words: text.wordCount,
  }),
);

/** They look at the variable that their argument names. */
export const VARIABLE_FUNCTIONS = new Map<string, Implementation>(Object.entries({ flavor, origin, value }));

/** They act, or look at the disk. */
export const EFFECT_FUNCTIONS = new Map<string, Implementation>(
  Object.entries({ error, file, info, realpath, warning, wildcard }),
);
