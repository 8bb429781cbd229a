"""Runs a derivation.py in this process."""


def run(text):
    """Its variables afterwards, and the titles of its checks by their outcome."""
    variables, outcomes = {}, {"checked": [], "not replayed": [], "FAILED": []}
    exec(text.replace("\nfinish()\n", "\n"), variables)
    for outcome, title in variables["results"]:
        outcomes[outcome].append(title)
    return variables, outcomes
