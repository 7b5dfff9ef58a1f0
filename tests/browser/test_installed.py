"""The wheel, installed outside the checkout. It borrows its dependencies from this environment."""

import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

from playwright.sync_api import expect

from tests.support import CASES, ROOT
from tools.local_app import running_app


def output_of(*command, cwd):
    return subprocess.run(command, cwd=cwd, check=True, capture_output=True, encoding="utf-8").stdout


def test_the_wheel_solves_and_serves_the_app_with_its_samples(new_app, tmp_path):
    output_of(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT)
    venv.create(tmp_path / "env")
    paths = sysconfig.get_paths("venv", {"base": tmp_path / "env", "platbase": tmp_path / "env"})
    python, program = (str(Path(paths["scripts"], name)) for name in ("python", "aircraft-routing"))
    install = ["-m", "pip", "--python", python, "install", "--no-deps", "--no-index", *tmp_path.glob("*.whl")]
    output_of(sys.executable, *install, cwd=tmp_path)
    Path(paths["purelib"], "dependencies.pth").write_text(sysconfig.get_path("purelib"))

    found = output_of(python, "-c", "import explorer_core; print(explorer_core.__file__)", cwd=tmp_path)
    assert Path(found.strip()).is_relative_to(tmp_path)
    assert "period 2" in output_of(program, "solve", CASES / "period-two.json", cwd=tmp_path)
    with running_app([program]) as server:
        app = new_app(server.url).open().scroll_to_details()
        app.page.locator(".st-key-open-periodic-9-period-two").get_by_role("button").click()
        expect(app.verdict).to_contain_text("period 2")
        expect(app.sentence).to_contain_text("aircraft")
        app.page.close()
