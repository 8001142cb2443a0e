"""Reading and writing graphs and solutions."""
