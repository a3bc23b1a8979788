export CGO_ENABLED := 0

TOOLS := bin/tools
GOLANGCI_VERSION := v2.15.0

.DEFAULT_GOAL := help
.PHONY: help build run test lint generate bench

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / {printf "  make %-12s %s\n", $$1, $$2}' $(MAKEFILE_LIST)

build: ## Write bin/accountd
	go build -o bin/accountd ./cmd/accountd

run: build ## Start accountd, with a private PostgreSQL in ./data
	@exec bin/accountd serve

test: ## Run every test; they start their own PostgreSQL
	go test -timeout 30m ./...

bench: ## Measure the built binary beside a bare handler; ONLY=verify, memory or export for a part
	go run ./internal/bench $(ONLY)

lint: $(TOOLS)/golangci-lint-$(GOLANGCI_VERSION) ## Run the linter
	$< run

generate: $(TOOLS)/oapi-codegen $(TOOLS)/sqlc ## Rewrite gen/ from openapi.yaml, schema/ and queries/
	rm -f gen/db/*.go
	$(TOOLS)/sqlc generate -f .config/sqlc.yaml
	$(TOOLS)/oapi-codegen -config .config/server.yaml openapi.yaml
	$(TOOLS)/oapi-codegen -config .config/client.yaml openapi.yaml

$(TOOLS)/oapi-codegen: go.mod
	go build -o $@ github.com/oapi-codegen/oapi-codegen/v2/cmd/oapi-codegen && touch $@

$(TOOLS)/sqlc: go.mod
	go build -o $@ github.com/sqlc-dev/sqlc/cmd/sqlc && touch $@

# Tools that only check are pinned here, which keeps their dependencies out of go.mod.
$(TOOLS)/golangci-lint-$(GOLANGCI_VERSION):
	GOBIN="$(CURDIR)/$(TOOLS)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)
	cp $(TOOLS)/golangci-lint $@
