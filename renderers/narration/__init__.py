"""Results and steps as a neutral document. Every sentence of a document is written here."""
