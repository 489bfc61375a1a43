"""Chooses which fixed charges to pay, at sizes where HiGHS alone cannot be trusted with that."""
