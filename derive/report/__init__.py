"""Analyses and verdicts as Markdown, LaTeX, JSON and figures. Derives nothing."""
