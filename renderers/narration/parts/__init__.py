"""What every document is built from: words, tableaux, rows of routes, figures and the context."""
