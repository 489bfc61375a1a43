"""The exact optimum and its proof. Only this package imports the engines, and only when they are needed."""
