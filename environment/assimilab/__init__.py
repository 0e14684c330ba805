"""The launcher of assimilab: it sets up the tools and starts them, and holds no science.

Only `execution`, `outputs` and `runner` import packages outside the standard library, since the
rest must work before the private Python environment exists.
"""
