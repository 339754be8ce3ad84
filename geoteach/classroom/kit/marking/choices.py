"""Mark the choice of an option."""

from typing import Any

from geoteach.classroom.kit.marking.kinds import CORRECT, NOT_YET, Choice


def mark_choice(choice: Choice, answer: Any) -> tuple[str, str]:
    """Return the status of a letter, and the explanation that belongs to it."""
    letter = _bare(answer)
    if letter == _bare(choice.right):
        return CORRECT, choice.because
    for option, explanation in choice.wrong.items():
        if letter == _bare(option):
            return NOT_YET, explanation
    options = ", ".join(f'"{option}"' for option in sorted([choice.right, *choice.wrong]))
    return NOT_YET, f"Answer with one of {options}, in quotes."


def _bare(option: Any) -> str:
    """Return an option's letter without capitals, brackets, quotes or spaces."""
    return str(option).lower().strip("()[]{}.,:'\" \t\n")
