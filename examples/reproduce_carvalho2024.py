"""Carvalho et al. (2024): BRKGA-B against BRKGA+R+LS, and the two formulations.

The paper gave 300 s to each of 50 runs of a BRKGA, and 3,600 s to each formulation.
"""

import batch

from grundy_ref.experiments import plan, plot_runs

GENETIC, PROGRAMS = ["brkga", "brkga-ls"], ["greedy", "ip-standard", "ip-representatives"]
PROGRAMS_UP_TO = 30  # vertices, as in the paper


def main() -> None:
    parser = batch.parser(__doc__, seconds=2)
    parser.add_argument("-p", "--problem", choices=["connected-grundy", "grundy"])
    parser.add_argument("-m", "--methods", nargs="+", choices=GENETIC + PROGRAMS)
    parser.add_argument("--plot", metavar="FILE", help="draw the genetic algorithms' deviations")
    parser.set_defaults(problem="connected-grundy", methods=GENETIC + PROGRAMS)
    args = parser.parse_args()
    generated = batch.random_groups(["rand", "geo"], 8, [0.4], 2)
    generated |= batch.random_groups(["rand", "geo"], 50, [0.2, 0.6], 2)
    graphs = batch.chosen_graphs(args, generated)
    small = {name: G for name, G in graphs.items() if len(G) <= PROGRAMS_UP_TO}
    options = {"time_limit": args.time_limit, "fast": True, "connect": True}
    prefix = args.problem.replace("-", "_")

    if methods := [method for method in args.methods if method in GENETIC]:
        records = batch.run(args, plan(graphs, args.problem, methods, args.seeds, **options))
        # The paper ran its small graphs only through the formulations.
        table = "connected_grundy_ip" if small == graphs else f"{prefix}_brkga"
        batch.show_summary(args, "The genetic algorithms (Tables 7 to 15)", records, table)
        if args.plot:
            plot_runs(records, args.plot)
    if small and (methods := [method for method in args.methods if method in PROGRAMS]):
        records = batch.run(args, plan(small, args.problem, methods, **options))
        batch.show_summary(args, "The formulations (Tables 4 to 6)", records, "connected_grundy_ip")


if __name__ == "__main__":
    main()
