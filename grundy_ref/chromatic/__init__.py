"""The chromatic number.

Lewis (2015), "Graph coloring and recombination":

    Section 2       DSatur                      dsatur.dsatur
    (1), (2)        the costs                   costs.f1, f2
    Section 2.1.1   two-point crossover         recombination.two_point
    Section 2.1.1   relabelling                 relabelling.coll_relabelling, canonical_form
    Figure 3        GPX                         recombination.gpx
    Section 3       the hybrid algorithm        evolution.hybrid_algorithm
    Section 3       its first population        dsatur.k_limited_dsatur
    Section 3       TabuCol                     tabucol.tabu_search, tenure
    Section 3       constraint checks           checks.CountingGraph
    Section 4       n-point, GGA                recombination.n_point, gga
    (6), (7)        distance, diversity         diversity.distance, diversity
    Section 5       MULTIX, ISETS, KEMPE        recombination.multix, isets, kempe
    Figure 8        Kempe chains                kempe.kempe_chain, kempe_interchange
    Section 6       random perturbation         recombination.random_perturbation

Aguilar-Canepa et al. (2021), "A structure-driven genetic algorithm for graph coloring":

    (1)             fitness                     sdp_operators.fitness
    Algorithm 1     SDP-GC                      sdp_gc.evolve_by_cuts
    Algorithm 2     Karger's cut                karger.karger, full_karger
    Algorithm 3     selection                   sdp_operators.select
    Algorithm 4     crossover                   sdp_operators.crossover
    Algorithm 5     Harmonize                   sdp_operators.harmonize
    Section 3.6     mutation                    sdp_operators.mutate
    Section 3.7     replacement                 sdp_operators.replace
    Section 4.1     strict cuts, ε-colorings    sdp_variants.edge_to_cut, is_epsilon_coloring

The methods of `solve` put a budget around these: targets.dsatur_with_clique, tabucol.tabucol,
hea.hea and sdp_gc.sdp_gc.
"""
