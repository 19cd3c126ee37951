"""A girder's demands by formulas: beam and plate theory, and the papers' models.

It is internal, knows no rule set, and never imports `fem`.
"""
