# DISTENUM_GRAPHS may name a folder of real graphs: see docs/performance.md.

STATICCHECK = honnef.co/go/tools/cmd/staticcheck@v0.8.2

.PHONY: test oldest long race purego arm64 lint portable api renew-api bench bench-peers sweep delay figure
.PHONY: all cluster bench-cluster

all: test cluster

# On an empty build cache, vet and debug information would add a quarter to the time.
# Lint runs vet.
QUICK_BUILD = -vet=off -gcflags=all=-dwarf=false

test:
	go test $(QUICK_BUILD) ./...

# The go command of the release that go.mod claims. .ci/run installs one if there is none.
OLDEST_GO ?= go1.24

oldest:
	$(OLDEST_GO) version | grep ' go1\.24'
	$(OLDEST_GO) test $(QUICK_BUILD) -short ./...

long:
	DISTENUM_LONG=1 go test $(QUICK_BUILD) -count=1 -timeout 30m ./...

race:
	go test -race -run 'Workers|SameOrder|Concurrent' ./apsd/... ./enum ./graph ./sssd ./internal/search/route/contraction

# The packages whose results pass through the vector kernels.
VECTORS = ./apsd/... ./internal/search/batch/...

purego:
	go vet -tags purego ./...
	go test -tags purego $(VECTORS)

arm64:
	GOARCH=arm64 go vet ./...
	GOARCH=arm64 go test -timeout 30m -exec qemu-aarch64-static -short $(VECTORS)

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	go vet ./...
	go run $(STATICCHECK) ./...

# examples/cluster is a module of its own, which ./... leaves out.
cluster:
	go mod tidy -C examples/cluster -diff
	go vet -C examples/cluster ./...
	go run -C examples/cluster $(STATICCHECK) ./...
	go test -C examples/cluster ./...

bench-cluster:
	go test -C examples/cluster -run '^$$' -bench AgainstCommand -benchtime 5x

portable:
	GOOS=linux GOARCH=386 go vet ./...
	GOOS=windows GOARCH=amd64 go build ./...
	GOOS=js GOARCH=wasm go build ./...
	GOOS=wasip1 GOARCH=wasm go build ./...

api:
	.ci/api

renew-api:
	.ci/api renew

# internal/bench/doc.go explains the output, and how to select a row.
BENCH = go test ./internal/bench -run '^$$' -timeout 0

bench:
	$(BENCH) -benchtime 2x -bench . -skip 'Peer|Sweep|Cancel|Delay|Figure'
	$(BENCH) -benchtime 2x -bench Purego -tags purego

# DISTENUM_PYTHON may list the interpreters that have pandana, NetworKit and igraph.
bench-peers:
	$(BENCH) -benchtime 1x -bench Peer

sweep:
	$(BENCH) -benchtime 1x -bench 'Sweep|Cancel'

delay:
	$(BENCH) -benchtime 1x -bench Delay

figure:
	$(BENCH) -benchtime 1x -bench Figure -svg "$(CURDIR)/docs/waits.svg"
