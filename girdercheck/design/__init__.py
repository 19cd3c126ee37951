"""The search for the lightest section that passes."""
