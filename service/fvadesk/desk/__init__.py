"""Use cases: resolve references, call the solver, and store the result in one transaction."""
