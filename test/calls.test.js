// The calls of make that the report of a conversion finds, in each kind of file.
import test from "ava";
import { mk2ts, project, run } from "./support/tools.js";

const MAKEFILES = {
  Makefile: ".PHONY: all build test\nall build test:\n\t$(MAKE) -C lib\n\t$(MAKE) -f release.mk\n",
  "lib/Makefile": "all check:\n",
  "release.mk": "all ship:\n",
  "other/Makefile": "all check:\n",
};

/** The sections of the report, by title. */
async function reportOf(files) {
  const folder = project({ ...MAKEFILES, ...files });
  await run(["git", "init", "-q"], folder);
  const { stderr } = await mk2ts(folder, "-o", "tasks.sh", "--verbose");
  const sections = [...stderr.matchAll(/^(\S.*?):(.*(?:\n .*)*)/gm)];
  return Object.fromEntries(sections.map(([, title, lines]) => [title, lines.trim().split(/\n */)]));
}

/** Each line is a text, and then what a call in it becomes, or `?` if it is in doubt. Without either it is left alone. */
async function expectCalls(t, files) {
  const texts = Object.entries(files).map(([name, lines]) => [name, lines.replace(/ +=> .*/g, "").trimStart()]);
  const expected = Object.entries(files).flatMap(([name, lines]) =>
    lines
      .trimStart()
      .split("\n")
      .flatMap((line, index) => (line.includes(" => ") ? `${name}:${index + 1}: ${line.split(" => ")[1]}` : [])),
  );
  const report = await reportOf(Object.fromEntries(texts));
  const rewritten = (report["Still calls make"] ?? []).map((line) => line.replace(/: .*  →  /, ": "));
  const unsure = (report["May still call make"] ?? []).map((line) => line.replace(/: .*/, ": ?"));
  t.deepEqual([...rewritten, ...unsure].sort(), expected.sort());
}

test("a shell script is followed through its folders, quotes and wrappers", (t) =>
  expectCalls(t, {
    "scripts/wrapped": `
#!/usr/bin/env bash
A=1 B="x y" make build # make test   => sh tasks.sh build
sudo -u me env A=1 time make test    => sh tasks.sh test
timeout 5 make -j 4 all              => sh tasks.sh -j 4 all
if ! make -s test; then exit; fi     => sh tasks.sh -s test
v="$(make -s build)"                 => sh tasks.sh -s build
v=\`make -s build\`                  => sh tasks.sh -s build
trap 'make test' EXIT                => sh tasks.sh test
bash -ec "cd lib && make check"      => sh tasks.sh check
echo a | xargs -n 1 make             => sh tasks.sh
echo "make test" make test
apt-get install -y gcc \\
  make test
sudo apk add make
command -v make && make --version
cargo make test
cat <<END
make test
END
sh <<END
make test                            => sh tasks.sh test
END
case $1 in
  make) make all ;;                  => sh tasks.sh all
  a|make) ;;
esac
\${MAKE:-make} test                  => ?
docker run image make test           => ?
make -pq                             => ?
command=(make test)                  => ?
tools=(make gcc)
`,
    "scripts/folders.sh": `
root=$(cd "$(dirname "$0")/.." && pwd)
make -C lib check                    => sh lib/tasks.sh check
make -j2 --directory=lib/ check      => sh lib/tasks.sh -j2 check
make -sC lib check                   => sh lib/tasks.sh -sC lib check
make -f release.mk ship              => sh tasks.release.sh ship
make -C "$root/lib" check            => sh "$root/lib/tasks.sh" check
make -C other check
(cd other && make check)
(cd "$(mktemp -d)"; make all)
make test                            => sh tasks.sh test
pushd other; make all; popd
for d in . lib; do make -C $d; done  => sh $d/tasks.sh
for d in lib other; do make -C $d; done => ?
(cd "$1" && make all)                => ?
(cd "$1/zlib" && make all)
up() { make -C .. test; }            => sh ../tasks.sh test
cd "$root/lib"
up
cd /opt/other
make all
`,
    "compare.sh": 'git checkout "$BASE_SHA"\nmake test => ?\n',
    "other/build.sh": "make check\n",
    "vendor/x/build.sh": "cd ../.. && make all\n",
    ".husky/pre-push": "make test => sh tasks.sh test\n",
  }));

test("CI files say where their commands run", (t) =>
  expectCalls(t, {
    ".github/workflows/ci.yml": `
defaults: { run: { working-directory: lib } }
jobs:
  a:
    steps:
      - name: make check
        run: make check                       => sh tasks.sh check
      - run: make check
        working-directory: other
      - working-directory: .
        run: >-
          make -C lib                         => sh lib/tasks.sh check A=\${{ a.b }}
          check A=\${{ a.b }}
      - run: "echo \\"a\\"\\nmake -C .. test" => sh ../tasks.sh test
      - uses: some/retry@v1
        with:
          command: make check                 => ?
  b:
    defaults: { run: { working-directory: . } }
    steps:
      - uses: actions/checkout@v4
        with: { repository: other/project }
      - uses: actions/checkout@v4
        with: { path: own }
      - run: make all
      - run: cd own && make all               => sh tasks.sh all
`,
    ".gitlab-ci.yml": `
job:
  script:
    - make test                               => sh tasks.sh test
    - cd other
    - make check
.in-lib: &in-lib
  before_script: [cd lib]
extending:
  extends: .in-lib
  script: make -C .. test                     => sh ../tasks.sh test
merging:
  <<: *in-lib
  script: make -C .. test                     => sh ../tasks.sh test
  after_script: make -C lib                   => sh lib/tasks.sh
`,
    ".travis.yml": "script: make all\ninstall: cd other\n",
    ".devcontainer.json": '{ "postCreateCommand": ["make", "test"] } => sh", "tasks.sh", "test\n',
    ".vscode/tasks.json": '{ "tasks": [{ "command": 1 }, { "command": "make", "args": ["test"] }] } => ?\n',
    ".circleci/config.yml": `
jobs:
  a:
    working_directory: ~/repo
    steps:
      - run: make test                        => sh tasks.sh test
      - run:
          working_directory: ~/repo/other
          command: make check
`,
    "compose.yml": `
services:
  a:
    volumes: [".:/app"]
    working_dir: /app
    command: ["make", "test"]                 => sh", "tasks.sh", "test
  b:
    image: foreign
    command: make test
  checked:
    build: .
    healthcheck: { test: [CMD, make, test] }  => ?
  c:
    volumes: ["./Makefile:/app/Makefile"]
    working_dir: /app
    command: make test                        => ?
`,
    ".goreleaser.yml": "before:\n  hooks:\n    - make build => sh tasks.sh build\n",
    "lib/package.json": `
{ "dependencies": { "make": "1" }, "description": "make test",
  "scripts": { "a": "echo \\"x\\" && make -C .. test" } }  => sh ../tasks.sh test
`,
  }));

test("in an image, only a makefile that was copied there counts", (t) =>
  expectCalls(t, {
    Dockerfile: `
FROM debian AS build
RUN apt-get install make && cd /tmp/zlib && make all
WORKDIR /src
RUN make all
COPY . .
RUN true \\
  # make all
  && make build          => sh tasks.sh build
RUN \\
  # comment
  make test              => sh tasks.sh test
HEALTHCHECK --retries=1 CMD make all => sh tasks.sh all
RUN <<END
cd lib
make check               => sh tasks.sh check
END
CMD ["make", "test"]     => sh", "tasks.sh", "test
FROM debian AS of-lib
COPY . .
RUN make check           => ?
FROM debian
RUN make all
RUN --mount=source=Makefile,target=Makefile make all => ?
`,
  }));

test("prose is left alone, and other languages are listed", (t) =>
  expectCalls(t, {
    "README.md": `
Install \`make\`, and make all changes.
Then run \`make\`.                         => sh tasks.sh
To make sure, try \`A=1 make test\`.       => sh tasks.sh test
Or else, \`make\` to build.               => sh tasks.sh
See \`make unheard-of\`.                   => ?

\`\`\`console
$ make build                               => sh tasks.sh build
make test is what it prints
\`\`\`

\`\`\`go
make(chan int)
\`\`\`

\`\`\`sh
git clone https://example.com/zlib && cd zlib
make all                                   => ?
\`\`\`

    make -C lib check                      => sh lib/tasks.sh check
`,
    "docs/guide.rst": "Use ``make test``. => sh tasks.sh test\n\n::\n\n   $ make build => sh tasks.sh build\n",
    "CHANGELOG.md": "Added `make test`.\n",
    "tool.py": `
subprocess.run(["make", "test"])           => ?
os.system("make build")                    => ?
print("make test")
car = {"make": "Ford"}
run = 1  # see \`make test\`
`,
    "main.go": 'a := make([]int, 1)\nexec.Command("make", "-C", "other")\nexec.Command("make", "all") => ?\n',
    Jenkinsfile: `
sh 'make test'                             => sh tasks.sh test
sh label: 'a', script: 'make all'          => sh tasks.sh all
bat 'make all'                             => ?
`,
    "netlify.toml": 'base = "lib"\ncommand = "make check" => ?\n',
    "play.yml": "- community.general.make: { chdir: lib, target: check } => ?\n",
    "zx.mjs": "await $`make test`; => ?\n",
    "main.tf": "command = <<-END\n  make test => ?\nEND\n",
    ".lintstagedrc": '{ "*.go": "make test" } => ?\n',
    "tox.ini": "[testenv]\nchangedir = lib\nallowlist_externals =\n  make\ncommands = make check => ?\n",
    "noxfile.py": 'run(\n  "make",\n  "-C",\n  "other",\n)\n',
    "pyproject.toml": 'check = "make test" => ?\nabout = "make things"\n',
    "lib/gen.go": "//go:generate make -C .. build => sh ../tasks.sh build\n",
  }));

test("a makefile stays for a reader that no recipe starts", async (t) => {
  const report = await reportOf({
    "version.sh": "echo see Makefile\n# Makefile\ngrep VERSION lib/Makefile other/Makefile\n",
    "read.py": 'names = ["Makefile"]\nopen("release.mk")\n',
  });
  t.deepEqual(report["Can now be deleted"], ["Makefile"]);
  t.deepEqual(report["Must stay"], ["lib/Makefile: version.sh:3 names it", "release.mk: read.py:2 names it"]);
});
