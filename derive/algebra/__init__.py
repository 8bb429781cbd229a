"""Exact polynomials, equation solving and formulas. Knows nothing of ODEs."""
