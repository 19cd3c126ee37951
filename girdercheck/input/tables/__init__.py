"""Workbooks and CSV files: from what the user sees in a sheet to the rows that are designs."""
