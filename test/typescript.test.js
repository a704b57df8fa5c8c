import test from "ava";
import { ownerCodeOf } from "./support/layout.js";
import { converted } from "./support/tools.js";

test("a template is a function and its loop a loop, with the makefile's comments", async (t) => {
  const Makefile =
    "# Where to ship\nHOSTS := a b\ndefine ship\nship-$(1): ; @scp app $(1)\nendef\n$(foreach host,$(HOSTS),$(eval $(call ship,$(host))))\n";
  const text = (await converted("ts", Makefile)).read();
  t.regex(
    text,
    /\/\/ Where to ship\n.*function ship\(host: string\): void.*for \(const host of words\(v\.HOSTS\)\) \{\n\s+ship\(host\);/s,
  );
  t.notRegex(ownerCodeOf(text), /\$\((1|call|eval)/);
});

test("a large loop inside one eval stays a loop", async (t) => {
  const Makefile =
    "LIST_all := $(wildcard *.in)\ndefine one\n\nLIST_$(1) += $(1)\n$(1).out: ; @touch $$@\nendef\n$(eval $(foreach n,$(LIST_all),$(call one,$(n))))\n";
  const text = (await converted("js", { Makefile, "first.in": "" })).read();
  t.true(text.includes("of spaced(") && !text.includes("first.in"));
});
