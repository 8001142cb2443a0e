"""Declare the algorithms' files released, if the fast path still gives what they give.

Until then an edited file turns the fast path off, and its runs are told apart in experiments.
"""

import json
import subprocess
import sys

from grundy_ref.solving.edits import PACKAGE, RELEASED, digests_on_disk

before = RELEASED.read_bytes()
RELEASED.write_text(json.dumps(digests_on_disk(), indent=0) + "\n", encoding="utf-8")
agrees = False
try:
    tests = subprocess.run([sys.executable, "-m", "pytest", "tests/fast"], cwd=PACKAGE.parent)
    agrees = tests.returncode == 0
finally:
    if not agrees:
        RELEASED.write_bytes(before)
sys.exit(not agrees)
