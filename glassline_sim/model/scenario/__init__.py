"""What the user wrote: the line, its ribbon, the jobs and a schedule."""
