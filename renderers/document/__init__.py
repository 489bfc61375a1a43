"""The neutral document that narration writes and every back end draws."""
