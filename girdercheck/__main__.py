"""Runs the command line, for `python -m girdercheck`."""

from girdercheck.cli import main

main()
