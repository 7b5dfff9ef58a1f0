"""Set up a private Python environment in .venv, then start the app or run the tests.

python3 run.py             start the app (further words go to `aircraft-routing`)
python3 run.py test        run the tests, the quick ones first (further words go to pytest)
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(extras: str) -> None:
    """Does nothing if these dependencies are already installed for this checkout."""
    declared = b"".join((ROOT / name).read_bytes() for name in ("requirements.txt", "pyproject.toml"))
    digest = hashlib.sha256(declared + os.fsencode(ROOT) + extras.encode()).hexdigest()[:16]
    stamp = ENVIRONMENT / f"installed-{digest}"
    if stamp.exists():
        return
    print("Setting up .venv. This takes a minute or two, once.", file=sys.stderr)
    venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "--editable", f".{extras}"], cwd=ROOT):
        sys.exit("The dependencies could not be installed; pip's message is above.")
    stamp.touch()


def main(words: list[str]) -> int:
    if words[:1] == ["test"]:
        install("[dev]")
        # Small batches keep the tests in their order, and keep one process from taking all the slow ones.
        in_parallel = ["--numprocesses=2", "--maxschedchunk=8"]
        return subprocess.call([str(PYTHON), "-m", "pytest", *in_parallel, *words[1:]], cwd=ROOT)
    install("")
    return subprocess.call([str(PYTHON), "-m", "explorer_core", *words])


if __name__ == "__main__":
    if sys.version_info[:2] < (3, 11):  # noqa: UP036
        sys.exit("This needs Python 3.11 or later.")
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
