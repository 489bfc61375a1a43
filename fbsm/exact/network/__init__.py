"""Chains of levels, solved as minimum-cost flows."""
