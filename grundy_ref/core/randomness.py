"""The argument `rng` of the papers' functions."""

import random
from collections.abc import Iterator
from contextlib import contextmanager
from numbers import Integral
from random import Random
from typing import TypeAlias

from grundy_ref.core.errors import InputError

Seed: TypeAlias = Random | int | None


def random_from(rng: Seed) -> Random:
    """The generator itself, one with this seed or, for None, one seeded by the module `random`.

    >>> random_from(7).random() == Random(7).random()
    True
    """
    if isinstance(rng, Random):
        return rng
    if rng is None:
        return Random(random.getrandbits(64))
    if isinstance(rng, Integral):
        return Random(int(rng))
    if hasattr(rng, "randrange"):  # such as the module `random`; numpy's generators draw otherwise
        return rng  # type: ignore[return-value]
    raise InputError(f"rng must be a random.Random, a whole number or None, not {rng!r}")


@contextmanager
def seeded(seed: int) -> Iterator[None]:
    """Within the block, `seed` also fixes a function that draws from the module `random`."""
    state = random.getstate()
    random.seed(seed)
    try:
        yield
    finally:
        random.setstate(state)
