"""Snakemake's command line, without the second that it otherwise waits for its rate limiter's timer at the end."""

import gc
import logging
import os
import sys

if __name__ == "__main__":
    gc.set_threshold(100_000)
    from snakemake.cli import main

    status: object = 0
    try:
        main()
    except SystemExit as end:
        status = end.code
    logging.shutdown()
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(1 if status else 0)
