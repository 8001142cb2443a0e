"""The Grundy and connected Grundy numbers.

Carvalho et al. (2024), "The connected Grundy coloring problem":

    Section 1.1      Δ + 1, Δ₂ + 1, ζ            bounds.max_degree_plus_one, delta2_plus_one,
                                                 stair_factor
    Section 2        the color sets              bounds.ColorSets
    (1)-(9)          standard formulation        ip_standard.build_connected_standard
    (10)-(20)        by representatives          ip_representatives.build_connected_representatives
    Figure 3         the BRKGA                   brkga.framework
    Figure 4         one generation              population.next_generation
    Algorithm 1      connected decoder           decoders.decode_connected
    Section 4.1      a move                      moves.move
    Propositions 7-8 which moves stay connected  moves.can_move_left, can_move_right
    Algorithm 2      ColorSequence               local_search.color_sequence
    Algorithm 3      local search                local_search.local_search
    Section 5.1.1    connecting a graph          connecting.connecting_edges
    Section 5.2      population sizes            population_sizes.population_sizes
    Section 5.2      CMDF                        greedy.connected_maximum_degree_first
    Algorithm 4      CMinDF                      greedy.connected_smallest_degree_first

Silva, Melo and Santos (2024), "Application of biased random-key genetic algorithm and formulations
for the Grundy coloring problem and the connected Grundy coloring problem":

    Section 2        ψ and the bound Ψ           bounds.psi, psi_bound
    Section 3        standard formulation        ip_standard.build_standard
    Section 3        by representatives          ip_representatives.build_representatives
    Section 4        plain decoder               decoders.decode
    Algorithm 1      connected decoder           decoders.decode_connected

The methods of `solve` put a budget around these: greedy.greedy, brkga.brkga, brkga.brkga_ls,
ip_methods.ip_standard and ip_methods.ip_representatives.
"""
