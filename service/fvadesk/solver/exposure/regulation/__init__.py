"""What regulation makes of a position: exposure at default, capital, and scheduled margin."""
