// Projects whose time goes to sub-makes. Each is given as its files.

const numbered = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index}`);

/** In the manner of Kbuild: one makefile is called for each folder, and each target saves its command and headers. */
export function savedCommands() {
  const folders = numbered("part", 60);
  const headers = numbered("include/h", 150);
  const files = {
    Makefile: `PARTS := ${folders.join(" ")}
export FLAGS := $(foreach flag,-Wall -Wextra -Wnone,$(shell cc $(flag) -E -xc /dev/null >/dev/null 2>&1 && echo $(flag)))
.PHONY: $(PARTS)
image: $(PARTS:=/joined) ; @cat $^ > $@
$(PARTS:=/joined): $(PARTS) ;
$(PARTS): ; @$(MAKE) -rR -f part.mk PART=$@
`,
    "part.mk": `OBJECTS := $(patsubst %.c,%.o,$(wildcard $(PART)/*.c))
is_due = $(filter-out FORCE,$?)$(filter-out $(1),$(saved_$@))$(filter-out $(saved_$@),$(1))
save = printf '%s\\n' 'saved_$@ := $(1)' '$@: $(2)' > $@.saved
if_due = $(if $(call is_due,$(1)),@$(1); $(save))
$(PART)/joined: $(OBJECTS) FORCE ; $(call if_due,cat $(OBJECTS) > $@)
%.o: %.c FORCE ; $(call if_due,: $(FLAGS); cp $< $@,${headers.join(" ")})
-include $(wildcard $(PART)/*.saved)
.PHONY: FORCE
`,
  };
  const sources = folders.flatMap((folder) => numbered(`${folder}/f`, 20).map((name) => `${name}.c`));
  for (const name of [...headers, ...sources]) files[name] = "";
  return files;
}

/** In the manner of automake: a shell loop calls make in each folder, and the compiler writes dependency files. */
export function loopOverFolders() {
  const folders = numbered("part", 25);
  const files = { Makefile: `all:\n\t@for part in ${folders.join(" ")}; do (cd $$part && $(MAKE)) || exit 1; done\n` };
  for (const folder of folders) {
    const objects = numbered("f", 12).map((name) => `${name}.o`);
    files[`${folder}/Makefile`] = `OBJECTS := ${objects.join(" ")}
CFLAGS := -MD -MP
libpart.a: $(OBJECTS) ; $(AR) cr $@ $^
-include $(OBJECTS:.o=.d)
`;
    for (const object of objects)
      files[`${folder}/${object.replace(/o$/, "c")}`] = "#include <stdio.h>\n#include <stdlib.h>\n";
  }
  return files;
}
