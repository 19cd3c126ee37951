"""What formulas and finite elements share of fatigue: a girder's life as load histories, and the damage of cycles."""
