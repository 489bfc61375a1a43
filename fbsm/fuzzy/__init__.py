"""The five kinds of number, their levels and their arithmetic."""
