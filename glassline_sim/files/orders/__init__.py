"""Order tables as jobs, and the counts of what was made of them."""
