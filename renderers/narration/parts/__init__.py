"""What every document is built from: words, tableaux, figures and the context."""
