"""The crane rule sets. Every function takes one section or arrays of candidates alike."""
