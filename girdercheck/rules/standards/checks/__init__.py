"""The checks that the standards share.

Each applies its formulas to a `Batch` of load positions at every station, and offers the result to `GoverningChecks`,
which keeps the worst. The partial or safety factors come from the rule set's `Margins`. Units N, mm and MPa.
"""
