"""Conditions that hold exp, log, tanh or powers.

`inversion` rewrites them exactly. `descent` proposes points, and `witnesses` makes them exact. `proofs` shows a region
empty: by its polynomial `abstraction` and the `laws` of the exponential, by `subdivision` of boxes, or by `slopes`.
"""
