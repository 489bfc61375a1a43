"""A matrix of exact numbers, packed into one array."""
