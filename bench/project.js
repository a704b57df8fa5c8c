// A generated project: modules of 20 sources each, declared through one $(eval) template.
import fs from "node:fs";
import path from "node:path";

const MAKEFILE = `COPY ?= cp
FLAGS := -O2 -Wall
objects = $(patsubst %.c,out/$(1)/%.o,$(2))
describe = $(strip $(sort $(filter-out -Wall,$(FLAGS)) $(addprefix -I,$(1))))

define library
$(NAME)_OBJECTS := $(call objects,$(NAME),$(SOURCES))
$(NAME)_USES := $(USES)
LIBRARIES += out/$(NAME).a
$$($(NAME)_OBJECTS): NOTE := $(call describe,$(USES))
$$($(NAME)_OBJECTS): out/$(NAME)/%.o: src/$(NAME)/%.c src/$(NAME)/api.h $(USES:%=src/%/api.h)
\t@$$(COPY) $$< $$@ # $$(NOTE)
out/$(NAME).a: $$($(NAME)_OBJECTS)
\t@cat $$^ > $$@
endef

.PHONY: all
all:
include $(sort $(wildcard src/*/module.mk))
all: $(LIBRARIES)
`;

const SOURCES = Array.from({ length: 20 }, (_, index) => `f${index}`);

/** With `built`, every output is there and up to date. */
export function writeProject(folder, objects, built) {
  const write = (name, text, age) => {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
    fs.utimesSync(path.join(folder, name), 1.7e9 - age, 1.7e9 - age);
  };
  write("Makefile", MAKEFILE, 30);
  for (let module = 0; module < objects / SOURCES.length; module++) {
    const uses = [1, 7, 31].filter((back) => back <= module).map((back) => `m${module - back}`);
    write(
      `src/m${module}/module.mk`,
      `NAME := m${module}\nSOURCES := ${SOURCES.join(".c ")}.c\nUSES := ${uses.join(" ")}\n$(eval $(library))\n`,
      30,
    );
    for (const name of ["api.h", ...SOURCES.map((source) => `${source}.c`)])
      write(`src/m${module}/${name}`, "text\n", 30);
    fs.mkdirSync(path.join(folder, `out/m${module}`), { recursive: true });
    if (!built) continue;
    for (const source of SOURCES) write(`out/m${module}/${source}.o`, "text\n", 20);
    write(`out/m${module}.a`, "text\n", 10);
  }
  return folder;
}
