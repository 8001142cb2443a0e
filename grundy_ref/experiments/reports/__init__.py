"""From run records to tables and figures.

`run_table` has a row for each run, `measures` says what is compared, and `fairness` where a winner
may be named. `summary`, `wide` and `comparison` make the rows, which `tables` prints.
"""
