"""Trade terms, resolved once into dated, signed cash flows."""
