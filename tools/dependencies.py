"""Test the lower bounds in requirements.txt, or record the installed versions in constraints.txt.

python3 tools/dependencies.py oldest [WORDS FOR PYTEST]    run the tests on the oldest allowed versions
.venv/bin/python tools/dependencies.py record              rewrite constraints.txt, after the tests pass
"""

import os
import re
import subprocess
import sys
import tempfile
import venv
from importlib import metadata
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
TEST_TOOLS = ["pytest", "hypothesis", "psutil", "pydot", "websockets", "nbclient", "ipykernel"]
HEADING = """\
# Versions that passed the tests together, with Python {}.{} on {}. To install exactly these:
#   pip install --constraint constraints.txt .
# `python tools/dependencies.py record` rewrites this file.
"""


def lower_bounds() -> dict[str, str]:
    requirements = (ROOT / "requirements.txt").read_text(encoding="utf-8")
    return dict(re.findall(r"^([\w-]+)>=([\w.]+)", requirements, re.MULTILINE))


def test_oldest(words: list[str]) -> int:
    """Run the tests, except those that need a browser, in a throwaway environment."""
    pins = [f"{name}=={version}" for name, version in lower_bounds().items()]
    with tempfile.TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)
        python = str(Path(folder, "Scripts/python.exe" if os.name == "nt" else "bin/python"))
        install = [python, "-m", "pip", "install", "--quiet", "--no-compile", *pins, *TEST_TOOLS]
        tests = [python, "-m", "pytest", "--ignore=tests/browser", "-p", "no:cacheprovider", *words]
        environment = {**os.environ, "PYTHONPATH": str(ROOT)}
        return subprocess.call(install) or subprocess.call(tests, cwd=ROOT, env=environment)


def installed_versions() -> dict[str, str]:
    """The versions of our dependencies, and of all that those need in turn."""
    from packaging.requirements import Requirement
    from packaging.utils import canonicalize_name

    versions: dict[str, str] = {}
    waiting = list(lower_bounds())
    while waiting:
        if (name := canonicalize_name(waiting.pop())) not in versions:
            versions[name] = metadata.version(name)
            needs = map(Requirement, metadata.requires(name) or ())
            waiting += [need.name for need in needs if not need.marker or need.marker.evaluate({"extra": ""})]
    return versions


def record() -> None:
    pins = "".join(f"{name}=={version}\n" for name, version in sorted(installed_versions().items()))
    heading = HEADING.format(*sys.version_info[:2], sys.platform)
    (ROOT / "constraints.txt").write_text(heading + pins, encoding="utf-8")


if __name__ == "__main__":
    if sys.argv[1:] == ["record"]:
        record()
    else:
        sys.exit(test_oldest(sys.argv[2:]) if sys.argv[1:2] == ["oldest"] else __doc__)
