"""Results as tables, sentences and figures: see `terminal`, `latex`, `html`, `markdown`, `docx`, `plot`."""
