"""The methods as pure generators of steps."""
