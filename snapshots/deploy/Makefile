# Where the site goes
HOSTS ?= north south
PREFIX ?= /srv/site
VERSION := $(shell cat VERSION)

site-$(VERSION).tar: VERSION ## Pack the site
	tar cf $@ $^

define ship
.PHONY: ship-$(1)
ship-$(1): site-$(VERSION).tar
	@echo scp $$< $(1):$(PREFIX)
ship: ship-$(1)
endef
$(foreach host,$(HOSTS),$(eval $(call ship,$(host))))

.PHONY: ship
ship: ## Copy it to every host
