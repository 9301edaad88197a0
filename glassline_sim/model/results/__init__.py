"""What a run or a check gives back: the result, its trace, and the verdict."""
