"""Takes one reading of a file, and words the notes and refusals."""
