"""What the words of a file say: the names of parts, the heads of lines, their units, and labels."""
