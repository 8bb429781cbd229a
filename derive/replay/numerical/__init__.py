"""Equilibria that no exact solve gives: the rates are not rational, or are too hard. `search` is the way in."""
