"""Set up and run Time Series by Experiment. Needs only Python 3.11 or later.

python tasks.py book     execute the pages that changed, and build the website into _build/html
python tasks.py test     run the tests; further arguments go to pytest, and -m browser tests the built site
python tasks.py lab      open your own copies of the notebooks, in the folder work; --sources opens the book's MyST
python tasks.py serve    serve the website on this computer only; a port may follow
python tasks.py bench    time tslib beside its peers; words that follow choose the cases
python tasks.py lint     run ruff, mypy and import-linter
python tasks.py setup    only install: the packages of the tasks that follow, or else those of all the above
python tasks.py lock     bring the pins in constraints.txt in line with pyproject.toml; --upgrade takes the newest

Each task first installs into .venv the packages that it needs, and no others.
"""

from __future__ import annotations  # so that an old Python gets as far as being told that it is too old

import argparse
import hashlib
import json
import os
import re
import sqlite3
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from datetime import date
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from itertools import count
from pathlib import Path
from zipfile import ZipFile

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
SITE = ROOT / "_build" / "html"
PINS = "constraints.txt"

NOTEBOOKS = SITE / "downloads" / "time-series-by-experiment.zip"  # the last thing that a build writes
WORK = ROOT / "work"
FIRST_CHAPTER = "01-a-first-look"
# In the work folder: for each notebook, the checksum of the last edition that was put there.
EDITIONS = ".editions.json"

# The extras of pyproject.toml that each task needs.
NEEDS = {
    "book": {"book"},
    "serve": {"book"},
    "lab": {"lab"},  # and those of book, when it has to make the notebooks
    "test": {"test", "book"},  # some tests build a small book
    "browser": {"test", "book", "lab", "browser"},  # that is, test -m browser
    "bench": {"bench"},
    "lint": {"lint", "book", "bench"},  # mypy reads the packages that the code imports
    "lock": {"lock"},
}

# What .venv holds: a fingerprint of the recipe on the first line, and then the extras, one to a line.
# It is absent while pip changes .venv, so that an interrupted set-up is never taken for a finished one.
STAMP = VENV / "installed.txt"

# Failures that no other choice of versions would mend: pip's words for each, and ours.
OBSTACLES = {
    r"No space left on device|not enough space on the disk|Disk quota exceeded": (
        "The disk is full. Free some space, and run this again."
    ),
    r"CERTIFICATE_VERIFY_FAILED": (
        "pip does not trust the certificate of the package index. "
        "If your network has a certificate of its own, name its file in PIP_CERT, and run this again."
    ),
    r"ssl module in Python is not available": (
        "This Python was built without SSL, so pip cannot download. Delete .venv, and run this again with another."
    ),
    r"connection broken by|Max retries exceeded|Read timed out|IncompleteRead|incomplete-download|HTTP error \d": (
        "pip could not download from the package index. Check the network and any proxy, and run this again."
    ),
    r"\[Errno 13\]|\[WinError (5|32)\]": (
        "pip was not allowed to change a file. "
        "Close the programs that use .venv, check that you may write in it, and run this again."
    ),
}

# pip's words when it finds no set of versions to install. It has then changed nothing.
NO_VERSION = r"No matching distribution|ResolutionImpossible|requires a different Python"

LAB_SETTINGS = {
    # Open the MyST files as notebooks.
    "@jupyterlab/docmanager-extension:plugin": {
        "defaultViewers": {"markdown": "Jupytext Notebook", "myst": "Jupytext Notebook"}
    },
    # Draw every cell, since numbers are filled in only in prose that has been drawn.
    "@jupyterlab/notebook-extension:tracker": {"windowingMode": "none"},
}

# The readers' notebooks are plain Markdown, in which the MyST extension would number each equation a second time.
WITHOUT_MYST = {"disabledExtensions": {"jupyterlab-myst": True}}


# Running the Python in .venv


def activated() -> dict[str, str]:
    """The environment variables of a shell in which .venv is active."""
    variables = dict(os.environ)
    # Without bytecode, the kernel of every page would compile pandas and the rest again. It is kept out of sight.
    if variables.pop("PYTHONDONTWRITEBYTECODE", ""):
        variables.setdefault("PYTHONPYCACHEPREFIX", str(VENV / "bytecode"))
    return variables | {
        "PATH": f"{SCRIPTS}{os.pathsep}{os.environ.get('PATH', '')}",
        "VIRTUAL_ENV": str(VENV),
        "PYTHONUTF8": "1",
        "JUPYTER_PREFER_ENV_PATH": "1",
    }


def run(*arguments: str | Path) -> int:
    """Run the Python of .venv in the project's folder, and return its exit status."""
    with subprocess.Popen([PYTHON, *arguments], cwd=ROOT, env=activated()) as process:
        while True:
            try:
                return process.wait()
            except KeyboardInterrupt:  # the child has the same Ctrl-C, and JupyterLab asks before it stops
                continue


def python_works() -> bool:
    """False if there is no .venv, or if the Python that it was made from has been removed or replaced."""
    try:
        return subprocess.run([PYTHON, "-c", "import pip"], capture_output=True).returncode == 0
    except OSError:
        return False


def describe_python() -> str:
    """The Python of .venv, which need not be the one that runs this file."""
    program = "import platform, sysconfig; print('Python', platform.python_version(), 'on', sysconfig.get_platform())"
    return subprocess.check_output([PYTHON, "-c", program], text=True).strip()


# Installing packages


def recipe_fingerprint() -> str:
    """Changes with the declared packages, with the pins, and when the project's folder is moved."""
    digest = hashlib.sha256(os.fsencode(ROOT))
    for name in ("pyproject.toml", PINS):
        if (ROOT / name).exists():
            digest.update((ROOT / name).read_bytes())
    return digest.hexdigest()


def installed_extras() -> set[str]:
    """The extras that were installed from the recipe as it is now."""
    if not STAMP.exists() or not python_works():
        return set()
    lines = STAMP.read_text().splitlines()
    if lines[:1] != [recipe_fingerprint()]:
        return set()
    return set(lines[1:])


def write_stamp(extras: set[str]) -> None:
    STAMP.write_text("\n".join([recipe_fingerprint(), *sorted(extras)]))


@contextmanager
def one_setup_at_a_time() -> Iterator[None]:
    """Wait while a task in another terminal installs. SQLite's lock works on every system, and ends with its owner."""
    with closing(sqlite3.connect(ROOT / ".venv.lock", timeout=1)) as lock_file:
        told = False
        while True:
            try:
                lock_file.execute("BEGIN IMMEDIATE")
                break
            except sqlite3.OperationalError as error:
                if error.sqlite_errorname != "SQLITE_BUSY":
                    raise
            if not told:
                print("Waiting for another task, which is setting up .venv.", flush=True)
                told = True
        yield


def create_venv() -> None:
    command: list[str | Path] = [sys.executable, "-m", "venv", "--clear", VENV]
    made = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")
    if made.returncode == 0:
        return
    if "ensurepip is not" in made.stdout or "No module named" in made.stdout:
        remedy = "This Python lacks a part. On Debian or Ubuntu, install python3-venv and run this again."
    else:
        remedy = "Mend what Python reports above, and run this again."
    sys.exit(f"{made.stdout}\nPython could not create .venv. {remedy}")


def obstacle(pip_output: str) -> str | None:
    """What stopped pip, if it was the machine or the network."""
    for words, explanation in OBSTACLES.items():
        if re.search(words, pip_output):
            return explanation
    return None


def explain(pip_output: str) -> str:
    """Why pip failed, and what to do. It names no cause that pip's output does not show."""
    if explanation := obstacle(pip_output):
        return explanation
    if found := re.search(r"satisfies the requirement ([\w.-]+).*\(from versions: none\)", pip_output):
        return (
            f"The package index offered no file of {found[1]} for {describe_python()}. Either there is none, "
            "or the index that pip is set to use is out of order. Try another index or Python, and run this again."
        )
    other_python = "Delete .venv, and run this again with another Python: the pins cover 3.11 to 3.15."
    if re.search(NO_VERSION, pip_output):
        return f"No versions that pyproject.toml allows can be had together for {describe_python()}. {other_python}"
    if re.search(r"subprocess-exited-with-error|Failed (to build|building)", pip_output):
        return (
            f"A package could not be built from its source, which pip tries where {describe_python()} has no wheel. "
            f"{other_python}"
        )
    return "pip gives the cause above. Mend it, and run this again."


def pip_install(extras: set[str], *options: str) -> tuple[bool, str]:
    """Install the project with these extras. Returns whether pip succeeded, and what it printed."""
    project = f".[{','.join(sorted(extras))}]"
    # Python compiles a module when it is first imported. Most never are, and to compile all takes time and disk.
    command: list[str | Path] = [PYTHON, "-m", "pip", "install", "--no-compile", "--editable", project, *options]
    environment = activated() | {"PIP_QUIET": "0", "PIP_NO_INPUT": "1", "PIP_DISABLE_PIP_VERSION_CHECK": "1"}
    output = ""
    with subprocess.Popen(
        command,
        cwd=ROOT,
        env=environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as pip:
        for line in pip.stdout or []:
            output += line
            # Until now pip has only downloaded, and a failure would have left the other tasks working.
            if line.startswith("Installing collected packages"):
                STAMP.unlink(missing_ok=True)
                print("The packages are downloaded, and are being unpacked.", flush=True)
    return pip.returncode == 0, output


def install_pins_or_ranges(extras: set[str]) -> tuple[bool, str]:
    """Install the pinned versions or, where those cannot be had, any that pyproject.toml allows."""
    if (ROOT / PINS).exists():
        # Wheels only: compiling a pin would take long, and need tools that few readers have.
        succeeded, output = pip_install(extras, "--constraint", PINS, "--only-binary", ":all:")
        if succeeded or obstacle(output) or not re.search(NO_VERSION, output):
            return succeeded, output
        found = re.search(r"(?:\(constraint\) |No matching distribution found for |ERROR: Package ')([^\s']+)", output)
        missing = found[1] if found else "a package"
        print(f"pip cannot use the pin of {missing} with {describe_python()}.")
        print("Trying the ranges of versions in pyproject.toml instead of the pins.", flush=True)
    return pip_install(extras, "--prefer-binary")


def install(extras: set[str]) -> None:
    """Add the extras to those that .venv holds."""
    installed = installed_extras()
    if extras <= installed:  # another task did it while this one waited
        return
    print(f"Installing into .venv: {', '.join(sorted(extras - installed))}. This can take a few minutes.", flush=True)
    # An install that was cut short can leave a package half written, which pip would take for whole.
    if not STAMP.exists() or not python_works():
        create_venv()
        write_stamp(set())
    # Ask for the old extras too, so that pip chooses nothing for this task that breaks another.
    succeeded, output = install_pins_or_ranges(installed | extras)
    if not succeeded:
        last_lines = "\n".join(output.splitlines()[-30:])
        sys.exit(f"{last_lines}\n\nThe packages could not be installed. {explain(output)}")
    write_stamp(installed | extras)


def setup(*tasks: str) -> None:
    """Make sure that .venv holds what the tasks need."""
    extras = {extra for task in tasks for extra in NEEDS[task]}
    if extras <= installed_extras():
        return
    try:
        with one_setup_at_a_time():
            install(extras)
    except (OSError, sqlite3.OperationalError) as error:
        sys.exit(f"Could not write in {ROOT} ({error}). Check that you may, and that the disk has room.")


# The reader's work folder


def notebooks_are_current() -> bool:
    """Whether the notebooks were made after the last change to what they are made from."""
    if not NOTEBOOKS.exists():
        return False
    patterns = (
        "_*.yml",
        "book/**/*.md",
        "book/**/*.bib",
        "book/_ext/**/*.py",
        "tslib/**/*.py",
        "tslib/*.toml",
        "data/*",
    )
    sources = [path for pattern in patterns for path in ROOT.glob(pattern) if ".ipynb_checkpoints" not in path.parts]
    return all(path.stat().st_mtime <= NOTEBOOKS.stat().st_mtime for path in sources)


def make_notebooks() -> None:
    """Build the book if need be, since the numbers in a notebook's text come from running its page."""
    if notebooks_are_current():
        return
    if NOTEBOOKS.exists():
        print("The book has changed, so its notebooks are being made again. This can take several minutes.")
        print("To skip that another time: python tasks.py lab --no-build", flush=True)
    else:
        print("The notebooks have yet to be made. That runs every page of the book, and builds the website too.")
        print("It takes several minutes, this once. JupyterLab opens when it is done.", flush=True)
    if book([]) != 0 and not notebooks_are_current():
        print("The build did not finish, and says why above. The notebooks were not renewed.", flush=True)


def checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def read_editions(work: Path) -> dict[str, str]:
    """Without the record, every notebook that differs counts as the reader's own, which is the safe side."""
    try:
        return dict(json.loads((work / EDITIONS).read_text(encoding="utf-8")))
    except (FileNotFoundError, ValueError, TypeError):
        return {}


def write_beside(path: Path, content: bytes) -> Path:
    """Write a newer edition under a name that no file has."""
    for number in count(1):
        edition = str(date.today()) if number == 1 else f"{date.today()}-{number}"
        beside = path.with_stem(f"{path.stem}.edition-{edition}")
        if not beside.exists():
            break
    with beside.open("xb") as file:
        file.write(content)
    return beside


def fill_work_folder(work: Path) -> None:
    """Give the reader each notebook. One that they have changed stays, and a newer edition goes beside it, once."""
    with ZipFile(NOTEBOOKS) as archive:
        notebooks = {Path(name).name: archive.read(name) for name in archive.namelist() if name.endswith(".ipynb")}
    work.mkdir(parents=True, exist_ok=True)
    editions = read_editions(work)
    for name, content in notebooks.items():
        path = work / name
        if not path.exists():
            path.write_bytes(content)
        elif editions.get(name) != checksum(content) and path.read_bytes() != content:
            is_untouched = checksum(path.read_bytes()) == editions.get(name)
            if is_untouched:
                path.write_bytes(content)
                print(f"{name}, which you had not changed, is now the newer edition.")
            else:
                print(f"Your {name} is kept. A newer edition is beside it: {write_beside(path, content).name}")
        editions[name] = checksum(content)
    (work / EDITIONS).write_text(json.dumps(editions, indent=1), encoding="utf-8")


def prepare_work_folder(work: Path, may_build: bool) -> None:
    if may_build:
        make_notebooks()
    if NOTEBOOKS.exists():
        try:
            fill_work_folder(work)
        except OSError as error:
            sys.exit(f"The notebooks could not be put into {work} ({error}). Name another folder with --work.")
    elif not any(work.glob("*.ipynb")):
        sys.exit("There are no notebooks to open yet. `python tasks.py book` makes them.")
    print(f"Your notebooks are in {work}. To get a fresh copy of one, rename yours and run this again.", flush=True)


# The tasks. Each takes the words that follow its name, and returns an exit status.


def one_thread() -> None:
    """Stop the linear algebra libraries from starting threads, which would compete with the other processes."""
    for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ[name] = "1"


def book(arguments: list[str]) -> int:
    setup("book")
    build = "from jupyter_book.cli.main import main; main()"
    return run("-c", build, "build", ".", "--warningiserror", "--keep-going", *arguments)


def may_select_browser_tests(arguments: list[str]) -> bool:
    """Whether pytest's arguments have a -m that lets the browser tests in."""
    parser = argparse.ArgumentParser(prog="python tasks.py test", add_help=False)
    parser.add_argument("-m", dest="markers", default="not browser")
    options, _ = parser.parse_known_args(arguments)
    return "not browser" not in options.markers


def test(arguments: list[str]) -> int:
    if may_select_browser_tests(arguments):
        setup("browser")
    else:
        setup("test")
    one_thread()
    processes = min(os.cpu_count() or 1, 4)
    quick_tests = "not browser and not released and not setup"  # a -m among the arguments takes its place
    return run("-m", "pytest", "-n", str(processes), "--dist", "loadfile", "-m", quick_tests, *arguments)


def names_what_to_open(arguments: list[str]) -> bool:
    """Whether JupyterLab's own arguments give it a file or a folder, in which case the work folder is not wanted."""
    folder_options = ("--ServerApp.root_dir", "--notebook-dir")
    return any(word.startswith(folder_options) or (word and os.path.exists(ROOT / word)) for word in arguments)


def turn_off_myst() -> None:
    """For the JupyterLab that this process starts, and for no other."""
    folder = VENV / "etc" / "jupyter-for-readers"
    (folder / "labconfig").mkdir(parents=True, exist_ok=True)
    (folder / "labconfig" / "page_config.json").write_text(json.dumps(WITHOUT_MYST))
    others = os.environ.get("JUPYTER_CONFIG_PATH")
    os.environ["JUPYTER_CONFIG_PATH"] = f"{folder}{os.pathsep}{others}" if others else str(folder)


def lab(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="python tasks.py lab", allow_abbrev=False, epilog="Any other arguments go to JupyterLab."
    )
    parser.add_argument("--sources", action="store_true", help="open the book's MyST files; saving changes the book")
    parser.add_argument("--work", type=Path, metavar="FOLDER", help="keep your notebooks there, and not in work")
    parser.add_argument("--no-build", action="store_true", help="open the notebooks that there are, even if older")
    options, arguments = parser.parse_known_args(arguments)
    setup("lab")

    if options.sources or names_what_to_open(arguments):
        first = f"book/chapters/{FIRST_CHAPTER}.md"
    else:
        work = options.work.resolve() if options.work else WORK
        prepare_work_folder(work, may_build=not options.no_build)
        turn_off_myst()
        if work == WORK:  # the whole project is in view, so that tslib can be read beside a notebook
            first = f"{WORK.name}/{FIRST_CHAPTER}.ipynb"
        else:
            first = f"{FIRST_CHAPTER}.ipynb"
            arguments = [f"--ServerApp.root_dir={work}", *arguments]

    settings = VENV / "share" / "jupyter" / "lab" / "settings" / "overrides.d" / "book.json"
    settings.parent.mkdir(parents=True, exist_ok=True)
    settings.write_text(json.dumps(LAB_SETTINGS))
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in a container
        arguments = ["--allow-root", *arguments]
    return run("-m", "jupyterlab", f"--LabApp.default_url=/lab/tree/{first}", *arguments)


def serve(arguments: list[str]) -> int:
    port = arguments[0] if arguments else "8000"
    if len(arguments) > 1 or not port.isdecimal() or int(port) > 65535:
        sys.exit("The port must be one number up to 65535, as in: python tasks.py serve 8080")
    if not (SITE / "index.html").exists():
        status = book([])
        if status != 0:
            return status
    try:
        server = ThreadingHTTPServer(("127.0.0.1", int(port)), partial(SimpleHTTPRequestHandler, directory=str(SITE)))
    except OSError as error:
        sys.exit(f"Port {port} cannot be used ({error.strerror}). Give another, as in: python tasks.py serve 8080")
    with server:
        print(f"The book is at http://127.0.0.1:{server.server_port}/ (Ctrl-C stops the server)", flush=True)
        server.serve_forever()
    return 0


def bench(arguments: list[str]) -> int:
    setup("bench")
    one_thread()
    return run("-m", "benchmarks", *arguments)


def lint(arguments: list[str]) -> int:
    setup("lint")
    checks = [
        ["ruff", "check", "."],
        ["ruff", "format", "--check", "."],
        ["mypy"],
    ]
    commands = [["-m", *check] for check in checks]
    commands.append(["-c", "from importlinter.cli import lint_imports_command; lint_imports_command()"])
    for command in commands:
        status = run(*command)
        if status != 0:
            return status
    return 0


def only_setup(arguments: list[str]) -> int:
    for name in arguments:
        if name not in NEEDS:
            sys.exit(f"There is nothing to set up for {name!r}. Name any of these, or none: {', '.join(NEEDS)}.")
    if arguments:
        setup(*arguments)
    else:
        setup(*(NEEDS.keys() - {"lock"}))
    return 0


def lock(arguments: list[str]) -> int:
    """Pin for every Python and system at once. uv keeps the old pins where it can, unless it is told to upgrade."""
    setup("lock")
    options = [
        "--all-extras",
        "--universal",
        "--python-version=3.11.0",  # the oldest that is covered
        "--only-binary=:all:",
        "--no-python-downloads",  # uv can resolve for a Python without having it
        "--no-annotate",
        "--quiet",
        "--custom-compile-command=python tasks.py lock",  # the header then names nothing of this machine
        f"--output-file={PINS}",
    ]
    return run("-m", "uv", "pip", "compile", "pyproject.toml", *options, *arguments)


TASKS: dict[str, Callable[[list[str]], int]] = {
    "book": book,
    "test": test,
    "lab": lab,
    "serve": serve,
    "bench": bench,
    "lint": lint,
    "setup": only_setup,
    "lock": lock,
}


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036  (this file is run before anything checks the version)
        sys.exit(
            f"This is Python {sys.version.split()[0]}, and the book needs 3.11 or later. Run tasks.py with a newer one."
        )
    if not arguments or arguments[0] in ("-h", "--help", "help"):
        print(__doc__)
        return 0
    if arguments[0] not in TASKS:
        print(f"There is no task called {arguments[0]!r}.\n\n{__doc__}")
        return 2
    try:
        return TASKS[arguments[0]](arguments[1:])
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
