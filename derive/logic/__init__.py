"""Conditions, proofs and witnesses. Knows nothing of ecology."""
