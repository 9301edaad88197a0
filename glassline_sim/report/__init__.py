"""Terminal tables, plots and the HTML page. They read results and simulate nothing."""
