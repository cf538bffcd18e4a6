"""A route's function name is its operation id, and so its name in the generated clients."""
