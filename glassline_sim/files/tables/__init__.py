"""Tables as people save them: rows, headers and cells, and the orders in them."""
