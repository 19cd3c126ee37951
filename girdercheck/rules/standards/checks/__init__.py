"""Each check applies formulas to every load position and station, and offers the result to a ledger."""
