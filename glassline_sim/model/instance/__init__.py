"""What the engines see: positions for names, and whole nanoseconds."""
