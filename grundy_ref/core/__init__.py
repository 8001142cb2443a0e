"""What every method needs: graph checks, errors, budgets, traces, results, the MIP runner."""
