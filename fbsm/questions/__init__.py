"""One module for each question that a user can ask. Each puts the parts below it together."""
