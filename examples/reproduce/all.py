"""Every table and figure that we reproduce, from the records in instances/runs/."""

import aguilar2021
import best_colorings
import carvalho2024
import lewis2015
import melo2021
import open_questions
import our_searches
import silva2024
import study

SCRIPTS = [
    carvalho2024,
    silva2024,
    melo2021,
    aguilar2021,
    lewis2015,
    open_questions,
    our_searches,
    best_colorings,
]

if __name__ == "__main__":
    study.main(SCRIPTS, __doc__)
