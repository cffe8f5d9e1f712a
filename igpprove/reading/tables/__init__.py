"""Functions as tables, in the forms in which spreadsheets and programs save them."""
