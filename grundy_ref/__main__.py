"""`python -m grundy_ref` is the program grundy-ref."""

import sys

from grundy_ref.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
