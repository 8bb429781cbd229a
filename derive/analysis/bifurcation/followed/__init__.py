"""Sweeps by numerical continuation, for models that the exact sweep cannot reach. They are not proved whole."""
