"""Bytes to problems, plans and solutions, and back. docs/input.md describes what is accepted."""
