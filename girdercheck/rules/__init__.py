"""The rule sets, a folder for each, and what they share. `registry` names them."""
