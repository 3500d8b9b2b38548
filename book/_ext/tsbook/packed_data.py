"""The numbers behind an explorer or a workbench, as a file that the page loads when the reader comes near it."""

from hashlib import sha256
from pathlib import Path

from sphinx.util import logging

logger = logging.getLogger(__name__)

_LARGEST = 1_100_000  # bytes


def warn_if_too_large(data: str, owner: str, location: str) -> None:
    """Fail the build if the data of ``owner``, such as "explorer ar1", would be slow to load."""
    if len(data) > _LARGEST:
        message = "%s holds %d bytes, over the limit of %d: use fewer settings, samples or points"
        logger.warning(message, owner, len(data), _LARGEST, location=location)


def write(file: Path, name: str, data: str) -> str:
    """Write the data that explorer.js knows by ``name``. The key returned keeps browsers from using older data."""
    file.parent.mkdir(parents=True, exist_ok=True)
    # A script and not JSON, since a page that is opened from file:// may not fetch.
    file.write_text(f'tsExplorerData("{name}", "{data}");\n', encoding="ascii")
    return sha256(data.encode()).hexdigest()[:12]
