"""What every method needs: graph checks, errors, the run budget, traces, results, the MIP runner."""
