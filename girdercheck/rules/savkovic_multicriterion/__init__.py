"""The rule set `savkovic-multicriterion`, which adds lateral stability and the JUS plate checks."""
