"""Any table, as people save it, into rows under recognised headers."""
