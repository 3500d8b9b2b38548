"""What was done to a file on the way in."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

# More choices are shown than other things, since the user needs to find one.
MOST_CHOICES = 20


@dataclass
class Report:
    """``notes`` say everything. ``assumptions`` are those among them that may be wrong, and become a warning."""

    notes: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)

    def note(self, text: str) -> None:
        """Record a step that the file left no doubt about."""
        self.notes.append(text)

    def assume(self, text: str) -> None:
        """Record a step that the user should check."""
        self.notes.append(text)
        self.assumptions.append(text)


def listed(items: Sequence[object], most: int = 6) -> str:
    """The first few ``items``, for a message."""
    shown = ", ".join(str(item) for item in items[:most])
    if len(items) > most:
        return f"{shown} and {len(items) - most:,} more"
    return shown


def listed_choices(choices: Iterable[object]) -> str:
    """Columns, labels or sheets to choose from, as the user would type them."""
    return listed([repr(choice) for choice in choices], MOST_CHOICES)


def rows_named(numbers: Iterable[int]) -> str:
    """Row numbers for a message, as in "row 3" or "rows 3, 7"."""
    distinct = list(dict.fromkeys(numbers))  # a row may hold several values
    noun = "rows" if len(distinct) > 1 else "row"
    return f"{noun} {listed(distinct)}"
