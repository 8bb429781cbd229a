"""The equilibria of a model without parameters, each proved in ball arithmetic. `search` is the way in."""
