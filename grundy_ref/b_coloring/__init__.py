"""b-coloring: Melo, Queiroz and Santos (2021)."""
