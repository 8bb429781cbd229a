"""Text to models and claims."""
