PACKAGES := api web

.PHONY: test pack

test: ## Test every package
	@for name in $(PACKAGES); do $(MAKE) -s -C $$name test || exit; done

pack: ## Pack every package
	$(MAKE) -C api pack
	$(MAKE) -C web pack
