"""Checks plans and certificates in exact arithmetic. It shares no code with the engines."""
