// Package bench holds the benchmarks behind docs/performance.md. It uses only the public
// API, and has no code but in its test files.
//
//	make bench bench-peers delay sweep
//	go test ./internal/bench -run '^$' -benchtime 2x -bench 'AllPairs/power$'
//	go test ./internal/bench -run '^$' -benchtime 2x -bench 'Bulk//facebook' -cpuprofile cpu.out
//	go tool pprof -tagfocus run=Metrics cpu.out
//
// Most rows are named Table/work/graph. A row does its work by the library and by one or more
// baselines, and fails if their sums of distances disagree. An iteration is a pass in
// which each of them runs a few times, and a time is the least of all runs. A row reports:
//
//	ns/op                 the library's time
//	plain-ns/op           that of the baseline named plain
//	speedup/plain         the baseline's time over the library's
//	time/plain            or the inverse, where the library is meant to cost more
//	speedup/plain-target  the least that the ratio should be
//	time/plain-limit      the most that it should be
//
// A missed target fails nothing, as times depend on the machine. The misses are listed at
// the end. To compare two commits, run both with -count and give the outputs to benchstat.
//
// Real graphs come from the folder that the environment variable DISTENUM_GRAPHS names.
// Without it, generated ones stand in, and -scale makes those smaller. A graph is loaded
// by the first row that needs it.
package bench
