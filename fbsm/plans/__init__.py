"""Reads a given plan, and works out what a plan leaves and what it costs."""
