# DISTENUM_GRAPHS may name a folder of real graphs: see docs/performance.md.

STATICCHECK = honnef.co/go/tools/cmd/staticcheck@v0.8.2

.PHONY: test race lint portable api renew-api bench delay figure

test:
	go test ./...

race:
	go test -race -run 'Workers|SameOrder' ./apsd ./enum

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	go vet ./...
	go run $(STATICCHECK) ./...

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

delay:
	go run ./internal/bench/delay

figure:
	go run ./internal/bench/delay -run '^RowWise, weighted grid$$' -svg docs/waits.svg
