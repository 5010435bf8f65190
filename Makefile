# DISTENUM_GRAPHS may name a folder of real graphs: see docs/performance.md.

STATICCHECK = honnef.co/go/tools/cmd/staticcheck@v0.8.2

.PHONY: test race lint portable api renew-api bench delay figure
.PHONY: all cluster bench-cluster

all: test cluster

test:
	go test ./...

race:
	go test -race -run 'Workers|SameOrder' ./apsd/... ./enum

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
	go test -C examples/cluster -run '^$$' -bench AgainstCommand -benchtime 3x

portable:
	GOOS=linux GOARCH=386 go vet ./...
	GOOS=linux GOARCH=arm64 go build ./...
	GOOS=windows GOARCH=amd64 go build ./...
	GOOS=js GOARCH=wasm go build ./...
	GOOS=wasip1 GOARCH=wasm go build ./...

api:
	.ci/api

renew-api:
	.ci/api renew

bench:
	go run ./internal/bench/speed
	go run -tags purego ./internal/bench/speed

delay:
	go run ./internal/bench/delay

figure:
	go run ./internal/bench/delay -run '^RowWise, weighted grid$$' -svg docs/waits.svg
