from pathlib import Path

import pytest

from tools.real_schedules import DATA_FOLDER

ROOT = Path(__file__).resolve().parents[1]
CASES = ROOT / "tests" / "cases"


def real_file(name):
    path = DATA_FOLDER / name
    if not path.exists():
        pytest.skip(f"{name} is not in {DATA_FOLDER}: see Real data in docs/benchmarks.md")
    return path
