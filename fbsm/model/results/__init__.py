"""What the public functions return: one module for each kind of result."""
