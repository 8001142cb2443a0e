"""What a graph is made of, whatever the problem: twins, modules, matchings, symmetry."""
