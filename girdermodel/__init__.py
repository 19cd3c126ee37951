"""What a girder is, the loads on it, and the demands that an analysis returns.

It knows no files, processes or rule sets. Units are N, mm, MPa, t and s throughout. x runs along the girder from its
left end or root, y across it, and z upward.
"""
