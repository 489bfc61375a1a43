"""Makes problems from other problems, or from a seed."""
