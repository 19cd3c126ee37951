"""The case file format, as pydantic models."""
