"""Drop-in inner loops that give exactly the answers of the paper code.

They take graphs made by `core.graph.numbered`: vertices 0 to n - 1, neighbors ascending.
"""
