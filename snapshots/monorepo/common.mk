# What every package can do. It sets NAME first.
ARCHIVE = ../$(NAME).tar

.PHONY: test pack

test: ## Run the tests
	node --test

pack: test ## Put the package into an archive
	tar -cf $(ARCHIVE) .
	@echo "Packed $(NAME)"
