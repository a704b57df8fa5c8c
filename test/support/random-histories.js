// What happens to a random project over time: rounds of changes, each followed by a build.
// A change or goal that does not fit the project is left out, so a history keeps its meaning while the project shrinks.
import * as fc from "fast-check";
import { copiesUpstream, MARKER, randomProject, sectionsOf } from "./random-projects.js";

const pick = (...values) => fc.constantFrom(...values);
const backdate = (file) => `touch -t 200101010000 ${file}`;

/** Files that are edited and never removed. Each entry gives its name, if the project has it. */
const input = pick(
  () => "src/a.c",
  () => "src/main.c",
  () => "inc/base.h",
  () => "inc/top.h",
  ({ header }) => header && "gen.in",
  ({ config }) => config && "config.inc",
  ({ remadeInclude }) => remadeInclude && "level.in",
  ({ subMake }) => subMake && "lib/x.c",
  (project) => copiesUpstream(project) && "upstream.txt",
);

const output = pick(
  () => "app",
  ({ objects }) => `${objects}a.o`,
  ({ objects }) => `${objects}main.o`,
  ({ header, headerNeeded }) => header && headerNeeded !== "undeclared" && "gen.h",
  ({ subMake }) => subMake && "lib/x.a",
  ({ stamp }) => stamp && "tested.out",
);

const makefile = pick(
  ({ keepsMakefiles }) => keepsMakefiles && "Makefile",
  ({ keepsMakefiles, subMake }) => keepsMakefiles && subMake && "lib/Makefile",
);

/** A change takes the project and a number that is new each time, and gives a shell command if it fits. */
function changeOf(files, ...edits) {
  return fc.tuple(files, pick(...edits)).map(([nameIn, edit]) => (project, number) => {
    const file = nameIn(project);
    return file && edit(file, number);
  });
}

// "VALUE = 1" is a setting in an include, and plain text anywhere else.
const editedInput = changeOf(
  input,
  (file, number) => `echo VALUE = ${number} >> ${file}`,
  (file) => `touch ${file}`,
);

const swappedInput = changeOf(
  input,
  (file, number) => `echo VALUE = ${number} > older; ${backdate("older")}; mv older ${file}`,
  (file, number) => `echo VALUE = ${number} >> ${file}; ${backdate(file)}`,
  (file, number) => {
    const older = `${file}.${number}`;
    return `echo VALUE = ${number} > ${older}; ${backdate(older)}; ln -sf ${older.split("/").at(-1)} ${file}`;
  },
);

const spoiledOutput = changeOf(
  output,
  (file) => `rm -f ${file}`,
  (file) => `test -f ${file} && echo old > ${file} && ${backdate(file)}`,
);

const editedMakefile = changeOf(
  makefile,
  (file, number) => `sed -i 's/^EDITION = .*/EDITION = ${number}/' ${file}`,
  (file, number) => `sed -i 's/^EDITION = .*/EDITION = ${number}/' ${file}; ${backdate(file)}`,
  (file, number) => `printf 'all x.a: | new${number}\\nnew${number}: ; @touch $@; echo made $@\\n' >> ${file}`,
);

const addedFile = pick(
  ({ sources }, number) => sources !== "fixed" && `echo c ${number} > src/c.c`,
  ({ sources }, number) => sources !== "fixed" && `echo d ${number} > src/d.c; ${backdate("src/d.c")}`,
  (_, number) => `echo extra ${number} > inc/extra.h; echo '#include inc/extra.h' >> src/a.c`,
  ({ search }, number) => search && `echo over ${number} > over/b.c`,
  ({ competingRules }, number) => competingRules && `echo page ${number} > page.md`,
  ({ subMake }, number) => subMake && `echo y ${number} > lib/y.c`,
);

const removedFile = pick(
  ({ sources }) => sources !== "fixed" && "rm -f src/b.c",
  ({ sources }) => sources !== "fixed" && "rm -f src/c.c src/d.c",
  ({ search, objects }) => search && `rm -f over/b.c ${objects}b.d`,
  ({ competingRules }) => competingRules && "rm -f page.md; touch page.rst",
  ({ subMake }) => subMake && "rm -f lib/y.c",
  ({ dependencies, objects }) => dependencies && `rm -f ${objects}a.d`,
  ({ remadeInclude }) => remadeInclude && "rm -f level.inc",
  ({ objects }) => objects && "rm -rf obj",
);

const change = fc.oneof(
  { arbitrary: editedInput, weight: 4 },
  { arbitrary: addedFile, weight: 3 },
  { arbitrary: removedFile, weight: 2 },
  { arbitrary: swappedInput, weight: 2 },
  { arbitrary: spoiledOutput, weight: 2 },
  { arbitrary: editedMakefile, weight: 2 },
);

// A build takes the project, and gives steps if it fits.
const otherGoals = pick(
  () => ["make app"],
  ({ objects }) => [`make ${objects}a.o`],
  ({ subMake }) => subMake && ["make lib"],
  ({ targetVariable }) => targetVariable === "goal" && ["make debug"],
  () => ["make clean"],
  () => ["make rebuild"],
  () => ["make clean all"],
  ({ datesSourcesEarly }) => !datesSourcesEarly && ["make release"],
  ({ datesSourcesEarly }) => !datesSourcesEarly && ["make bump all"],
);

const gnuMake = pick(
  () => ["real make", "make"],
  () => ["real make clean", "make"],
  () => ["real make app"],
);

/**
 * A failure leaves make and Ninja with different files, so it is mended and built before anything else changes.
 * An undeclared header can take two builds to settle, and only one side might get both.
 */
function failureSteps(project, { spoil, attempts, mend }) {
  const settling = project.headerNeeded === "undeclared" ? ["make"] : [];
  return [...settling, `! ${spoil}`, ...attempts, `! ${mend}`, "make"];
}

const breakable = pick(
  () => "src/a.c",
  () => "src/main.c",
  ({ subMake }) => subMake && "lib/x.c",
  ({ remadeInclude }) => remadeInclude && "level.in",
);

const brokenSource = fc
  .tuple(breakable, pick(["make"], ["make -k"], ["make", "make"]))
  .map(([nameIn, attempts]) => (project) => {
    const file = nameIn(project);
    const spoil = `echo ${MARKER} >> ${file}`;
    return file && failureSteps(project, { spoil, attempts, mend: `sed -i /${MARKER}/d ${file}` });
  });

/** Without stubs, a dependency file that names the header stops make until it is removed too. */
function removedHeader(project) {
  const addition = ["! echo extra > inc/extra.h; echo '#include inc/extra.h' >> src/a.c", "make"];
  const spoil = "rm inc/extra.h; sed -i /extra.h/d src/a.c";
  if (project.stubs || !project.dependencies) return [...addition, `! ${spoil}`, "make"];
  return [...addition, ...failureSteps(project, { spoil, attempts: ["make"], mend: `rm ${project.objects}a.d` })];
}

/** The next change then meets the records of Ninja's stages. */
function untilAtRest({ keepsMakefiles }) {
  return keepsMakefiles ? ["make", "make", "idle make", "idle make"] : ["make", "make"];
}

const build = fc.oneof(
  { withCrossShrink: true },
  { arbitrary: pick(() => ["make"]), weight: 9 },
  { arbitrary: pick(() => ["make", "make"]), weight: 2 },
  { arbitrary: otherGoals, weight: 6 },
  { arbitrary: gnuMake, weight: 2 },
  { arbitrary: brokenSource, weight: 3 },
  { arbitrary: pick(removedHeader), weight: 1 },
  { arbitrary: pick(untilAtRest), weight: 4 },
);

const round = fc.record({ changes: fc.array(change, { maxLength: 4 }), build });

/** The output is converted at the first `make`, in a fresh tree or in one that GNU make has built. */
const opening = pick(["make"], ["make"], ["real make", "make"]);

function caseText({ project, opening: firstSteps, rounds }) {
  const steps = [...firstSteps];
  let number = 0;
  for (const { changes, build: stepsFor } of rounds) {
    const commands = changes.map((commandFor) => commandFor(project, ++number)).filter(Boolean);
    steps.push(...commands.map((command) => `! ${command}`));
    steps.push(...(stepsFor(project) || ["make"]));
  }
  const head = ["A random history.", `only: ${project.keepsMakefiles ? "ninja" : "ts sh"}`, "convert: once"];
  return [...head, sectionsOf(project), "-- steps --", ...steps, ""].join("\n");
}

/** The text of a .case file. With `keepsMakefiles` it may edit them, and is for Ninja; without, it is for runners. */
export function randomHistory({ keepsMakefiles }) {
  const rounds = fc.array(round, { minLength: 1, maxLength: 4 });
  // The rounds shrink first, which makes each later try quicker.
  return fc.record({ rounds, opening, project: randomProject({ keepsMakefiles }) }).map(caseText);
}
