"""What an input is made of: numbers, quantities, the clock, records, and their errors."""
