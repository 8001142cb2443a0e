"""Files of rows that do not announce their format.

splitting.py makes rows of the lines, and margins.py sets the header, titles and totals aside. Each
shape has a reader, which accounts for every row or says at which it stops. shapes.py takes the one
graph that they agree on, or asks.
"""
