"""Our own exact and heuristic algorithms. None of them is from the papers.

They take graphs made by `core.graph.numbered`; `solve` is the way to call them.
"""
