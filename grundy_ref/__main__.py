"""`python -m grundy_ref` is the program grundy-ref."""

import os
import sys

if __name__ == "__main__":
    # As for that program, a select.py in the working folder must not stand in for Python's own.
    if sys.path[0] == os.getcwd() != os.path.dirname(os.path.dirname(__file__)):
        del sys.path[0]

    from grundy_ref.cli.main import main

    sys.exit(main())
