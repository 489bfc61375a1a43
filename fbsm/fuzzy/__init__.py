"""The numbers. All that differs between their kinds is in this folder."""
