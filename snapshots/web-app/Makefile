-include .env

# Where the image goes
IMAGE ?= example/shop
STAGE ?= dev
VERSION = $(shell git describe --always)
SOURCES := $(wildcard src/*.js)

.DEFAULT_GOAL := help
.PHONY: help dev test build image deploy clean

##@ Everyday

help: ## Show this list
	@awk 'BEGIN { FS = ":.*## " } \
	  /^##@/ { print substr($$0, 5) } \
	  /^[a-z-]+:.*## / { printf "  %-8s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

dev: node_modules ## Start the development server
	npx vite --mode $(STAGE)

test: node_modules ## Run the tests
	npx eslint src
	npx vitest run

build: dist/index.html ## Build the site

##@ Release

image: build ## Build the Docker image
	@echo "Building for $(STAGE)"
	docker build \
	  --tag $(IMAGE):$(VERSION) \
	  .

deploy: test image ## Push the image and roll it out
	docker push $(IMAGE):$(VERSION)
	kubectl --context "$(STAGE)" set image deployment/shop "shop=$(IMAGE):$(VERSION)"

clean: ## Remove what was built
	rm -rf dist

dist/index.html: $(SOURCES) node_modules
	npx vite build --mode $(STAGE)

node_modules: package.json
	npm install
	@touch $@
