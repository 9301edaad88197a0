"""The work list: what each machine has to do, as a table and as a workbook."""
