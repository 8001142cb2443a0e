"""The rest is in setup.cfg. This puts instances/published/ into the wheel."""

from setuptools import find_packages, setup

setup(
    packages=[*find_packages(include=["grundy_ref*"]), "grundy_ref.published"],
    package_dir={"grundy_ref.published": "instances/published"},
)
