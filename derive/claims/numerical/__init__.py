"""Claims about an example, judged at its certified equilibria, with no formula for any of them."""
