"""From a case and its models' results to the two verdicts, and to the best section that passes."""
