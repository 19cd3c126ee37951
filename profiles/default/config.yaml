# Snakemake reads this by itself. It holds what `girdercheck run` passes as flags.
cores: all
keep-going: true
rerun-incomplete: true
scheduler: greedy
# Each rule only waits for a process of its own, which needs no second Snakemake.
force-use-threads: true
# The results folder has its own lock, which a killed run does not leave behind.
nolock: true
