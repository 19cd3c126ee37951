"""Each check applies formulas to every situation and station, and offers the result to a ledger."""
