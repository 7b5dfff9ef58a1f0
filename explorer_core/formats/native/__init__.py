"""Our own JSON: instances, answers and links."""
