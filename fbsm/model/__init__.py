"""Problems, tableaux, plans, results and steps. All frozen, none does I/O."""
