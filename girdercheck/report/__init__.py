"""Reports: one document of plain blocks, rendered as HTML and as PDF."""
