"""Problems, plans and solutions in JSON."""
