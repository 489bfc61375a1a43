"""Checks the plain values that a `Problem` is made from, and names each one that is wrong."""
