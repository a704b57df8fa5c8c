NAME := shop-api
include ../common.mk

.PHONY: serve
serve: ## Start the server
	node server.js --port $(or $(PORT),8080)
