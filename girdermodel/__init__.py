"""What a girder is, the loads on it, and the demands that an analysis returns. It knows no files, processes or rules."""
