"""The contents of a file, from its path or from the open file, and their encoding."""

import codecs
import os
from pathlib import Path
from typing import Protocol, TypeAlias

from tslib.basics.errors import InputError
from tslib.basics.limits import MAX_FILE_BYTES
from tslib.reading.report import Report

# UTF-32 comes first, since its mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}
_SAMPLE_BYTES = 2000


class OpenFile(Protocol):
    """A file that is open for reading, as text or as bytes."""

    def read(self, size: int, /) -> bytes | str: ...


Source: TypeAlias = str | os.PathLike[str] | OpenFile


def contents(source: Source) -> bytes | str:
    """All that the file holds. It is text only if the file was already open as text."""
    if not hasattr(source, "read") and not isinstance(source, str | os.PathLike):
        raise InputError(f"read_series takes a path or an open file, not a {type(source).__name__}.")
    try:
        data = _read(source, MAX_FILE_BYTES + 1)  # one more than the limit shows that the file is past it
    except UnicodeError as error:
        raise InputError(
            'The file was opened as text in the wrong encoding. Pass its path, or open it with "rb".'
        ) from error
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"{str(source)!r:.200} cannot be read: {reason}. Paths start from {Path.cwd()}.") from error

    if len(data) > MAX_FILE_BYTES:
        raise InputError(
            f"The file is larger than the limit, {MAX_FILE_BYTES / 1e6:.0f} MB. Keep only the columns that you need."
        )
    if not data.strip():
        raise InputError("The file is empty. If it is an open file that was read before, open it again.")
    return data


def _read(source: Source, size: int) -> bytes | str:
    """At most ``size`` bytes or characters of the file."""
    if hasattr(source, "read"):
        return source.read(size)
    with Path(source).expanduser().open("rb") as file:
        return file.read(size)


def decoded(data: bytes, encoding: str | None, report: Report) -> str:
    """The bytes as text: in the given encoding, or the one that they show, or UTF-8, or else Windows-1252."""
    encoding = encoding or _evident_encoding(data)
    if encoding:
        try:
            return data.decode(encoding)
        except (UnicodeError, LookupError, TypeError) as error:
            raise InputError(
                f"The file cannot be read as {encoding}. Give the right one, as in encoding='cp1252'."
            ) from error
    try:
        return data.decode("utf-8")
    except UnicodeError:
        report.note("The file is not UTF-8, and was read as Windows-1252.")
        return data.decode("cp1252", errors="replace")


def _evident_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, if the bytes show it."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding

    # In UTF-16, every digit and plain letter has a zero byte before it or after it.
    sample = data[:_SAMPLE_BYTES]
    if sample.count(0) > len(sample) / 3:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return None
