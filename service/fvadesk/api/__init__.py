"""The HTTP service: thin routes, errors, access and monitoring."""
