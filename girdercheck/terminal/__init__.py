"""What the commands print: results within 80 columns, progress, and errors."""
