"""The computer that a solve runs on: its cores and memory, worker processes, and progress messages."""
