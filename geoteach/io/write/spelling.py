"""Spell out the characters that a stream's encoding lacks, as σ̂₀ in a Windows pipe."""

import codecs
import io
import unicodedata

_SIGNS = {
    "→": "->",
    "↑": "^",
    "−": "-",
    "–": "-",
    "—": "-",
    "‐": "-",
    "′": "'",
    "″": '"',
    "’": "'",
    "“": '"',
    "”": '"',
    "°": "deg",
    "±": "+/-",
    "×": "x",
    "·": "*",
    "≤": "<=",
    "≥": ">=",
    "≈": "~",
    "√": "sqrt",
    "✓": "ok",
    "✗": "x",
}


def spell_out_on(stream: object) -> None:
    """Make a text stream spell out what it cannot encode. Its encoding stays as it is."""
    if isinstance(stream, io.TextIOWrapper):
        codecs.register_error("geoteach-spell-out", _replace)
        stream.reconfigure(errors="geoteach-spell-out")


def spelled(character: str) -> str:
    r"""Return a character in ASCII. One that has no spelling keeps its number.

    >>> [spelled(character) for character in "σ̂₀→Δł"]
    ['sigma', '', '0', '->', 'Delta', '\\u0142']
    """
    if character.isascii():
        return character
    if character in _SIGNS:
        return _SIGNS[character]
    if unicodedata.combining(character):  # a hat or an accent
        return ""
    parts = unicodedata.normalize("NFKD", character)  # ₀ becomes 0, and č becomes c and an accent
    if parts != character:
        return "".join(spelled(part) for part in parts)
    name = unicodedata.name(character, "")
    if name.startswith("GREEK") and character.isalpha():
        letter = name.split()[-1]
        return letter.capitalize() if character.isupper() else letter.lower()
    return character.encode("ascii", "backslashreplace").decode()


def _replace(error: UnicodeError) -> tuple[str, int]:
    """Answer the encoder with other text, and the place at which to go on."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lacking = error.object[error.start : error.end]
    return "".join(spelled(character) for character in lacking), error.end
