"""The b-chromatic number.

Melo, Queiroz and Santos (2021), "A matheuristic approach for the b-coloring problem":

    Section 1.1       the bound m(G)             bound.m_bound
    (1)-(6)           the formulation            formulation.build_b_coloring
    Observations 1-2  who cannot represent       formulation.observation_1, observation_2
    Section 3         candidate lists            candidate_lists.rcl_by_value, rcl_by_rank
    Algorithm 1       RANDOMIZED-CONSTRUCTIVE    multistart.randomized_constructive
    Algorithm 2       INITIAL-COLORING           initial_coloring.initial_coloring
    Algorithm 3       HEURISTIC-COLOR-VERTEX     initial_coloring.heuristic_color_vertex
    Algorithm 4       FIND-B-COLORING            find_b_coloring.find_b_coloring
    Algorithm 5       MULTISTART-B-COL           multistart.multistart_b_col
    Algorithm 6       MIP-LS                     ip_methods.mip_ls

The methods of `solve` put a budget around these: multistart.msbcol, ip_methods.ip,
ip_methods.msbcol_plus and ip_methods.msbcol_star.
"""
