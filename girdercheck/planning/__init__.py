"""What the analyses are asked of a case: the quantities to compare, and the FE work to do."""
