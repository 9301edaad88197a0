"""What no schedule can beat: the least ribbon time, and the due dates that cannot be met."""
