"""List the methods, with their sources and parameters."""

import argparse

from grundy_ref.cli import options
from grundy_ref.cli.terminal import DONE, tell
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.integer_programs.in_a_child import HOW_TO_INSTALL
from grundy_ref.integer_programs.runner import solver_installed
from grundy_ref.solving.methods import METHODS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_problems(parser, "all four")


def run(args: argparse.Namespace) -> int:
    missing = not solver_installed()
    for problem in options.distinct(args.problem, *PROBLEMS):
        tell(problem)
        for method in METHODS:
            if method.problem == problem:
                fast = "; has --fast" if method.fast else ""
                lacking = missing and "solver" in method.parameters
                mark = "; needs mip, which is not installed" if lacking else ""
                tell(f"  {method.name:<19} {method.summary}; {method.citation}{fast}{mark}")
                if method.parameters:
                    defaults = (f"{name}={value}" for name, value in method.parameters.items())
                    tell(f"  {'':<19}   {' '.join(defaults)}")
                if method.parts:
                    tell(f"  {'':<19}   your own: {', '.join(method.parts)}")
    if missing:
        tell(f"python-mip is missing; {HOW_TO_INSTALL}")
    return DONE
