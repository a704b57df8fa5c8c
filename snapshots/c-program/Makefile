CFLAGS ?= -O2
OBJS := $(patsubst src/%.c,build/%.o,$(wildcard src/*.c))
ifdef DEBUG
CFLAGS += -g
endif

hello: $(OBJS) ## Link the program
	$(CC) -o $@ $^

build/%.o: src/%.c | build
	$(CC) $(CFLAGS) -c -o $@ $<

build:
	mkdir $@

.PHONY: clean
clean: ## Remove what was built
	rm -rf build hello
