"""The students of a class, from a list of names or from the table that a course platform exports."""

import re
from pathlib import Path
from typing import NamedTuple

from tslib.basics.errors import InputError
from tslib.homework.class_file import Rows, readings_of
from tslib.homework.names import words_of

# The titles that a column may have, as _title() writes them. An earlier one is preferred.
_FULL_NAME_TITLES = (
    *("name", "nome", "student", "aluno", "full name", "student name", "nome completo", "nome do aluno"),
    *("nome do estudante", "estudante", "names", "nomes", "students", "alunos", "estudantes"),
)
_FIRST_NAME_TITLES = ("first name", "given name", "firstname", "primeiro nome", "nome proprio", "nome", "name")
_LAST_NAME_TITLES = ("last name", "surname", "family name", "lastname", "sobrenome", "apelido", "ultimo nome")
_ID_TITLES = (
    *("id", "student id", "id number", "number", "matricula", "email", "email address", "e mail", "e mail address"),
    *("numero de identificacao", "endereco de email", "endereco de e mail", "student number", "student email"),
    *("sis user id", "sis login id", "username", "identificacao de usuario", "identifier", "identificador"),
)
# These tell no two students apart, but a platform may want them back in its gradebook.
_OTHER_KEPT_TITLES = ("section", "secao", "integration id", "root account")

# What platforms write where a name would be: under the header, and for the account with which a teacher tries a course.
_LABELS_OF_ROWS = ("points possible", "pontos possiveis", "date", "data", "points", "pontos", "class average", "")
_TEST_STUDENTS = ("student test", "test student", "aluno testar", "testar aluno", "aluno teste", "aluno de teste")

_MOST_ROWS_ABOVE_A_HEADER = 5
_NOT_IN_A_NAME = re.compile(r"[;\t@\d]|,.*,.*,")  # another separator, an address, a digit, or three commas


class ClassMember(NamedTuple):
    """A student's name, an id, which may be empty, and the cells by which the list itself identifies them."""

    name: str
    id: str
    identifiers: dict[str, str]


class ClassList(NamedTuple):
    """The students, and the labels of the rows that were left out because they are not students."""

    members: list[ClassMember]
    left_out: list[str]


def read_class(path: Path, name_columns: list[str] | None = None, id_column: str | None = None) -> ClassList:
    """The students in a file that has a name on each line, or a table with a column of names."""
    readings = readings_of(path)
    table = _table_in(readings, name_columns)
    if table is not None:
        class_list = _from_table(table, name_columns, id_column, path)
    elif name_columns or id_column or _is_a_table(readings[0], readings[-1]):
        raise _no_column_of_names(path, readings[0], name_columns)
    else:
        members = [ClassMember(row[0], "", {"name": row[0]}) for row in readings[-1]]
        class_list = ClassList(members, left_out=[])

    if not class_list.members or any(member.name == "" for member in class_list.members):
        raise InputError(f"{path} must be text with a name on each line, or a table whose names are all filled in.")
    _check_distinct(class_list.members, path)
    return class_list


def _title(cell: str) -> str:
    """A title in small letters, without accents or punctuation."""
    return " ".join(words_of(cell))


def _table_in(readings: list[Rows], name_columns: list[str] | None) -> Rows | None:
    """The rows from the header on, in the first reading that has a header."""
    for rows in readings:
        for position, row in enumerate(rows[: _MOST_ROWS_ABOVE_A_HEADER + 1]):
            could_be_a_header = len(row) > 1 or (position == 0 and rows is readings[-1])
            if could_be_a_header and _columns_of_the_name(row, name_columns):
                return rows[position:]
    return None


def _columns_of_the_name(header: list[str], asked_for: list[str] | None) -> list[int]:
    """The columns that were asked for; or those of the first and the last name; or that of the full name; or none."""
    titles = [_title(cell) for cell in header]
    if asked_for:
        wanted = [_title(title) for title in asked_for]
        return [titles.index(title) for title in wanted] if set(wanted) <= set(titles) else []

    first_names = _columns_titled(titles, _FIRST_NAME_TITLES)
    last_names = _columns_titled(titles, _LAST_NAME_TITLES)
    if first_names and last_names:
        return [first_names[0], last_names[0]]
    return _columns_titled(titles, _FULL_NAME_TITLES)[:1]


def _columns_titled(titles: list[str], known_titles: tuple[str, ...]) -> list[int]:
    """The positions of those ``known_titles`` that the header has, in their order."""
    return [titles.index(title) for title in known_titles if title in titles]


def _from_table(table: Rows, name_columns: list[str] | None, id_column: str | None, path: Path) -> ClassList:
    header, *rows = table
    titles = [_title(cell) for cell in header]
    of_the_name = _columns_of_the_name(header, name_columns)
    of_ids = _columns_titled(titles, _ID_TITLES)
    if id_column is not None:
        if _title(id_column) not in titles:
            raise InputError(f"{path} has no column {id_column!r}. Give --id-column one of: {', '.join(header)}.")
        of_ids.insert(0, titles.index(_title(id_column)))
    kept = sorted({*of_the_name, *of_ids, *_columns_titled(titles, _OTHER_KEPT_TITLES)})

    students = []
    left_out = []
    for row in rows:
        cells = row + [""] * (len(header) - len(row))
        name = " ".join(cells[column] for column in of_the_name).strip()
        has_an_id = any(cells[column] for column in of_ids)
        is_a_label = bool(of_ids) and not has_an_id and _title(name) in _LABELS_OF_ROWS
        if is_a_label or _title(name) in _TEST_STUDENTS:
            left_out.append(name or "a row with no name")
        else:
            students.append((name, cells))

    of_the_id = of_ids[:1] if id_column else _best_id(of_ids, [cells for _, cells in students])
    members = []
    for name, cells in students:
        identifiers = {header[column]: cells[column] for column in kept}
        members.append(ClassMember(name, "".join(cells[column] for column in of_the_id), identifiers))
    return ClassList(members, left_out)


def _best_id(columns: list[int], rows: Rows) -> list[int]:
    """The first of the columns that tells the most students apart, as a list of one, or of none if there is none."""

    def distinct_values(column: int) -> int:
        return len({row[column] for row in rows} - {""})

    return [max(columns, key=distinct_values)] if columns else []


def _is_a_table(rows: Rows, whole_lines: Rows) -> bool:
    """Whether rows with no known header are more than names. One comma proves nothing, since a name may have one."""
    most_have_several_cells = sum(len(row) > 1 for row in rows) > len(rows) / 2
    if not most_have_several_cells:
        return False
    is_a_workbook = rows is whole_lines  # which can be read in only one way
    has_three_columns = all(len(row) > 2 for row in rows)
    holds_more_than_names = any(_NOT_IN_A_NAME.search(",".join(line)) for line in whole_lines)
    return is_a_workbook or has_three_columns or holds_more_than_names


def _no_column_of_names(path: Path, rows: Rows, asked_for: list[str] | None) -> InputError:
    first_row = ", ".join(repr(cell) for cell in rows[0][:12]) if rows else "nothing"
    lacking = " and ".join(f'"{title}"' for title in asked_for or ["name"])
    return InputError(
        f"{path} is a table with no column {lacking}. Its first row has {first_row}. Say which column holds the names "
        "with --name-column, twice if first and last names are apart. If the table has no header, add one."
    )


def _check_distinct(members: list[ClassMember], path: Path) -> None:
    """Refuse two students with the same name and id, who would get the same homework and the same code."""
    seen = set()
    for member in members:
        if (member.name, member.id) in seen:
            raise InputError(
                f"{member.name!r} is in {path} twice. Remove one, or tell them apart with a column of ids or of email "
                "addresses, which --id-column can name."
            )
        seen.add((member.name, member.id))
