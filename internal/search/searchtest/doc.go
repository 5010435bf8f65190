// Package searchtest checks a search against a simpler algorithm, and against the
// bounds that it claims for its steps.
//
// [CheckSingle], [CheckLarge] and [CheckSmallSearches] test a search.Single, and
// [Drain] any search.Finder. [CheckBatches] and [Runner] test a tile.Search, which searches
// from a batch of sources at once. [Any] and [Unweighted] make graphs.
//
// Searches run on small random grants of steps, so that they have to stop and resume at
// every kind of place. A call fails the test if it passes its grant by more than the
// slack of the search allows.
package searchtest
