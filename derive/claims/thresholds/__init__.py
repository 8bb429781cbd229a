"""What the judges of a `threshold` claim share, and the judge that works in ball arithmetic."""
