"""Whether the code is running to build the website, where there will be no kernel behind the page."""

import os

SWITCH = "TSLIB_WEBSITE"
FOLDER_OF_SLIDE_FIGURES = "TSLIB_SLIDE_FIGURES"  # set in the same kernels, to the folder for those pictures


def building_website() -> bool:
    """True inside the kernels that the book's build starts."""
    return os.environ.get(SWITCH) == "1"
