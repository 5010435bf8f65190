package main

func Example() {
	main()
	// Output:
	// market: 4 minutes from the harbour
	// campus: 5 minutes from the hills
	// island: no station reaches it
	// market may call the harbour, 4 minutes away
	// market may call the hills, 8 minutes away
	// campus may call the hills, 5 minutes away
	// campus may call the airport, 6 minutes away
}
