import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

SLOW_FOLDERS = ("lessons", "notebook", "ui", "browser")


def slowness(test):
    """0 for a quick test. Then come property-based tests, and the slow folders in their order."""
    if test.nodeid.startswith(tuple(f"tests/{folder}/" for folder in SLOW_FOLDERS)):
        return 2 + SLOW_FOLDERS.index(test.nodeid.split("/")[1])
    return int(getattr(getattr(test, "obj", None), "is_hypothesis_test", False))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Run the quick tests first, and let `-m quick` choose them alone."""
    items.sort(key=slowness)
    for test in items:
        if not slowness(test):
            test.add_marker("quick")
