"""The text of one cell: as a number, or as a usual name."""
