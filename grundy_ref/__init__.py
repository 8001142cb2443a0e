"""Reference implementations for the Grundy, connected Grundy, b-chromatic and chromatic numbers.

The names in interface.py are loaded at first use, so that a paper's module can be imported alone.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from grundy_ref.interface import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        interface = import_module("grundy_ref.interface")
        globals().update({one: getattr(interface, one) for one in ["__all__", *interface.__all__]})
        if name not in globals():
            raise AttributeError(f"module 'grundy_ref' has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return __getattr__("__all__")
