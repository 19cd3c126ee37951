"""Checks designs by the formulas, as a user's script would: `python -m benchmarks.many_designs CASE COUNT`."""

import sys

import girdercheck

if __name__ == "__main__":
    base = girdercheck.make_case(girdercheck.load_case(sys.argv[1]), {"limits.deflection": "L/600"})
    heights = [base.girder.section.height + step / 4 for step in range(int(sys.argv[2]))]
    summaries = girdercheck.check(girdercheck.make_case(base, {"girder.section.height": height}) for height in heights)
    print(sum(summary.design == "pass" for summary in summaries))
