"""The launcher of assimilab: it sets up the tools and starts them, and holds no science.

What `cli` imports at its top uses the standard library alone, since in a checkout it must work
before the private Python environment exists.
"""

__version__ = "0.1.0"
