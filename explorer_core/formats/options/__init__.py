"""What the user says about a file, beyond its content."""
