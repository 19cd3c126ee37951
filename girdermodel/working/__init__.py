"""Calculations that can show their working."""
