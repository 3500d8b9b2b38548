"""tasks.py, in a project of its own whose packages come from a folder of tiny wheels."""

import importlib.util
import os
import re
import shutil
import socket
import subprocess
import sys
import tomllib
import urllib.request
import zipfile

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

PYPROJECT = """
[build-system]
requires = []
build-backend = "backend"
backend-path = ["."]
"""

# The project's own wheel is ready made, so that pip needs nothing to build it.
BACKEND = """
import shutil

def build_editable(folder, config_settings=None, metadata_directory=None):
    shutil.copy("companion-1-py3-none-any.whl", folder)
    return "companion-1-py3-none-any.whl"
"""

EXTRAS = {"book": "paper>=1", "lab": "beaker>=1", "bench": "stopwatch>=1"}


def make_wheel(folder, name, version, *metadata, tag="py3-none-any"):
    info = f"{name}-{version}.dist-info"
    lines = ["Metadata-Version: 2.1", f"Name: {name}", f"Version: {version}", *metadata]
    with zipfile.ZipFile(folder / f"{name}-{version}-{tag}.whl", "w") as wheel:
        wheel.writestr(f"{info}/METADATA", "\n".join(lines) + "\n")
        wheel.writestr(f"{info}/WHEEL", f"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: {tag}\n")
        wheel.writestr(f"{info}/RECORD", "")


@pytest.fixture
def project(root, tmp_path, monkeypatch):
    folder = tmp_path / "a folder with spaces"
    folder.mkdir()
    shutil.copy(root / "tasks.py", folder)
    (folder / "pyproject.toml").write_text(PYPROJECT)
    (folder / "backend.py").write_text(BACKEND)
    provided = [f"Provides-Extra: {extra}" for extra in EXTRAS]
    required = [f"Requires-Dist: {package}; extra == '{extra}'" for extra, package in EXTRAS.items()]
    make_wheel(folder, "companion", "1", *provided, *required)

    wheels = tmp_path / "wheels"
    wheels.mkdir()
    for name in ("paper", "beaker"):
        make_wheel(wheels, name, "1")
        make_wheel(wheels, name, "2")
    make_wheel(wheels, "paper", "3", "Requires-Python: >=99")
    make_wheel(wheels, "beaker", "3", tag="py3-none-another_system")
    (folder / "constraints.txt").write_text("paper==1\nbeaker==1\n")

    for name in list(os.environ):
        if name.startswith("PIP_") or name.lower().endswith("_proxy") or name == "PYTHONPATH":
            monkeypatch.delenv(name)
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", wheels.as_uri())
    return folder


@pytest.fixture
def tasks(project):
    """The project's tasks.py as a module."""
    specification = importlib.util.spec_from_file_location("tasks", project / "tasks.py")
    module = importlib.util.module_from_spec(specification)
    specification.loader.exec_module(module)
    return module


def task(project, *arguments):
    return subprocess.run([sys.executable, project / "tasks.py", *arguments], capture_output=True, text=True)


def installed(project):
    names = {path.stem for path in project.glob(".venv/**/site-packages/*.dist-info")}
    return {name for name in names if name.startswith(("paper", "beaker"))}


@pytest.mark.setup
def test_tasks_add_their_own_pins_to_one_venv_and_a_dead_network_spoils_nothing(project, monkeypatch):
    assert task(project, "setup", "book").returncode == 0
    assert installed(project) == {"paper-1"}

    with socket.socket() as deaf, monkeypatch.context() as offline:
        deaf.bind(("127.0.0.1", 0))  # it never listens, so every connection is refused
        offline.delenv("PIP_NO_INDEX")
        offline.delenv("PIP_FIND_LINKS")
        offline.setenv("PIP_INDEX_URL", f"http://127.0.0.1:{deaf.getsockname()[1]}/simple")
        offline.setenv("PIP_RETRIES", "1")
        failed = task(project, "setup", "lab")
        assert failed.returncode == 1
        assert "Check the network" in failed.stderr
        assert "Trying the ranges" not in failed.stdout
        assert task(project, "setup", "book").stdout == ""

    assert task(project, "setup", "lab").returncode == 0
    assert installed(project) == {"paper-1", "beaker-1"}
    assert task(project, "setup", "book", "lab").stdout == ""


@pytest.mark.setup
def test_pins_for_another_python_or_system_give_way_to_the_ranges(project):
    for name, package in (("book", "paper"), ("lab", "beaker")):
        (project / "constraints.txt").write_text(f"{package}==3")
        done = task(project, "setup", name)
        assert done.returncode == 0, done.stderr
        assert "Trying the ranges" in done.stdout
        assert f"the pin of {package}" in done.stdout
    assert installed(project) == {"paper-2", "beaker-2"}

    failed = task(project, "setup", "bench")
    assert failed.returncode == 1
    assert "no file of stopwatch for Python 3." in failed.stderr
    assert "network" not in failed.stderr


@pytest.mark.setup
def test_an_install_that_was_cut_short_is_made_afresh_and_only_once(project, tasks):
    tasks.VENV.mkdir()
    (tasks.VENV / "half-written").touch()
    command = [sys.executable, project / "tasks.py", "setup", "book"]
    with tasks.one_setup_at_a_time():
        both = [subprocess.Popen(command, stdout=subprocess.PIPE, text=True) for _ in range(2)]
        first_lines = [process.stdout.readline() for process in both]
    rest = "".join(process.communicate()[0] for process in both)
    assert all(line.startswith("Waiting") for line in first_lines)
    assert [process.returncode for process in both] == [0, 0]
    assert rest.count("Installing into .venv") == 1
    assert installed(project) == {"paper-1"}
    assert not (tasks.VENV / "half-written").exists()


@pytest.mark.parametrize(
    ("pip_output", "words"),
    [
        ("ERROR: Could not install packages due to an OSError: [Errno 28] No space left on device", "disk is full"),
        ("ERROR: Could not install packages due to an OSError: [Errno 13] Permission denied: 'a'", "not allowed"),
        ("Retrying after connection broken by 'SSLError([SSL: CERTIFICATE_VERIFY_FAILED])'", "certificate"),
        ("Retrying after connection broken by 'ProxyError'\nERROR: No matching distribution found for a", "network"),
        ("ERROR: No matching distribution found for numpy>=1.26", "No versions that pyproject.toml allows"),
        ("ERROR: Package 'a' requires a different Python: 3.11.2 not in '>=3.11.5'", "another Python"),
        ("error: subprocess-exited-with-error", "could not be built"),
        ("ERROR: something new", "pip gives the cause above"),
    ],
)
def test_a_failure_is_put_down_to_its_own_cause(tasks, monkeypatch, pip_output, words):
    monkeypatch.setattr(tasks, "describe_python", lambda: "Python 3.11.2")
    explanation = tasks.explain(pip_output)
    assert words in explanation
    assert ("Check the network" in explanation) == (words == "network")


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ([], False),
        (["-n", "0", "--maxfail=1", "-k", "browser", "tests/trend"], False),
        (["-m", "not browser"], False),
        (["-m", "browser"], True),
        (["-x", "-mbrowser"], True),
        (["-m", ""], True),
    ],
)
def test_playwright_is_installed_only_for_the_browser_tests(tasks, arguments, expected):
    assert tasks.may_select_browser_tests(arguments) == expected


@pytest.mark.parametrize("python", ["3.11.0", "3.11.5", "3.12.0", "3.13.0", "3.14.0", "3.15.0"])
@pytest.mark.parametrize(
    ("system", "machine"), [("linux", "x86_64"), ("darwin", "x86_64"), ("darwin", "arm64"), ("win32", "ARM64")]
)
def test_every_declared_package_has_one_pin_within_its_range(root, python, system, machine):
    environment = {
        "python_full_version": python,
        "python_version": python.rpartition(".")[0],
        "sys_platform": system,
        "platform_machine": machine,
    }
    pins = {}
    for line in (root / "constraints.txt").read_text().splitlines():
        if line.startswith("#"):
            continue
        pin = Requirement(line)  # an option or a path would fail here
        if pin.marker is None or pin.marker.evaluate(environment):
            assert pin.name not in pins
            (specifier,) = pin.specifier
            pins[pin.name] = specifier.version

    declared = tomllib.loads((root / "pyproject.toml").read_text())["project"]
    for group in [declared["dependencies"], *declared["optional-dependencies"].values()]:
        for package in map(Requirement, group):
            name = canonicalize_name(package.name)
            assert name in pins, "run: python tasks.py lock"
            assert pins[name] in package.specifier, "run: python tasks.py lock"


def test_bytecode_is_kept_inside_the_venv_where_the_user_wants_none_beside_the_code(tasks, monkeypatch):
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    monkeypatch.delenv("PYTHONPYCACHEPREFIX", raising=False)
    variables = tasks.activated()
    assert "PYTHONDONTWRITEBYTECODE" not in variables
    assert variables["PYTHONPYCACHEPREFIX"] == str(tasks.VENV / "bytecode")


def test_every_extra_is_one_that_a_task_needs(root, tasks):
    declared = tomllib.loads((root / "pyproject.toml").read_text())["project"]["optional-dependencies"]
    assert set().union(*tasks.NEEDS.values()) == set(declared)


def test_serve_is_on_loopback_and_reports_a_busy_port(project):
    site = project / "_build" / "html"
    site.mkdir(parents=True)
    (site / "index.html").write_text("the book")
    with subprocess.Popen(
        [sys.executable, project / "tasks.py", "serve", "0"], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            with direct.open(address[0]) as page:
                assert page.read() == b"the book"
            assert "Give another" in task(project, "serve", address[1]).stderr
        finally:
            server.terminate()


def test_unknown_task_lists_the_known_ones(project):
    result = task(project, "bok")
    assert result.returncode == 2
    assert "python tasks.py book" in result.stdout
