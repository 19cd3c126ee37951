"""One Snakemake DAG from staged cases to reports, driven by `girdercheck run` and by the root Snakefile alike."""
