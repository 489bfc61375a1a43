"""Sets a plan or a claimed total beside the optimum, and explains an optimum."""
