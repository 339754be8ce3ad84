"""Point ids as a user types them into an option or a form."""


def split_ids(text: str) -> list[str]:
    """Return the ids in a list that is separated by commas.

    >>> split_ids("1, BM 7,,A,")
    ['1', 'BM 7', 'A']
    """
    names = [name.strip() for name in text.split(",")]
    return [name for name in names if name]
