"""While the website is built, draw each figure a second time, in a shape whose text can be read in a hall.

On a slide a figure has less room than on its page. To shrink the picture would shrink its text too. So the figure is
laid out again in that room, with its text as large as before.
"""

import os
from base64 import b64encode
from hashlib import sha256
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from tslib.basics.website import FOLDER_OF_SLIDE_FIGURES

# At this many of a slide's pixels to the inch, the style's 9.5 points are just over 18 pixels.
PIXELS_PER_INCH = 137

# The room for a figure, as its width and its height in inches. A tall one has its words beside it, and not below.
_ROOM_ABOVE_WORDS = (8.45, 3.1)
_ROOM_BESIDE_WORDS = (6.7, 4.2)
_FLATTENING = 0.85  # of a figure that is not tall, whose words need the height


def is_tall(width: float, height: float) -> bool:
    """Whether a figure that has this size on its page needs the whole height of a slide."""
    return height > width / 2


def size_on_a_slide(width: float, height: float) -> tuple[float, float]:
    """The width and the height, in inches, for a figure that has these on its page."""
    if is_tall(width, height):
        return _ROOM_BESIDE_WORDS
    room_width, room_height = _ROOM_ABOVE_WORDS
    return room_width, min(_FLATTENING * height, room_height)


def save_for_a_slide(figure: Figure, file: Path) -> None:
    """Save the figure at its size on a slide, with twice the slide's resolution, and leave it as it was."""
    width, height = figure.get_size_inches()
    figure.set_size_inches(size_on_a_slide(width, height))
    figure.savefig(file, dpi=2 * PIXELS_PER_INCH)
    figure.set_size_inches(width, height)


def draw_every_figure_for_slides_too() -> None:
    """Whenever this kernel shows a figure, save its version for a slide under the name that its picture will get."""
    from IPython.core.getipython import get_ipython
    from IPython.core.pylabtools import retina_figure

    folder = Path(os.environ[FOLDER_OF_SLIDE_FIGURES])
    folder.mkdir(parents=True, exist_ok=True)

    def draw_both(figure: Figure) -> tuple[str, dict[str, Any]] | None:
        drawn = retina_figure(figure, bbox_inches=None)
        if drawn is None:  # the figure is empty
            return None
        picture, size = drawn
        # myst-nb names a picture by the hash of its bytes.
        save_for_a_slide(figure, folder / f"{sha256(picture).hexdigest()}.png")
        return b64encode(picture).decode("ascii"), size

    shell: Any = get_ipython()
    shell.display_formatter.formatters["image/png"].for_type(Figure, draw_both)
