"""The loads on a girder: forces, where they act, how wheels move, and load cases."""
