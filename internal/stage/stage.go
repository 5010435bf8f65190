// Package stage connects searches with sinks. Each stage is a credit.Producer: it
// works until the meter is spent, and says what it owes. Which stages run, and at
// what pace, is for packages apsd and sssd to say.
package stage
