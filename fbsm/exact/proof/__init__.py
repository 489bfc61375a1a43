"""Checks plans and certificates in exact arithmetic. docs/optimum.md says what it shares with the engines."""
