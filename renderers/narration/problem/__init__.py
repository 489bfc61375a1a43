"""The sentences and tables that state a problem."""
