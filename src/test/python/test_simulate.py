"""The package against the real command and a real server. PythonPackageTest installs it and runs these."""

import inspect
import json
import os
import re
import subprocess
import time
import urllib.request
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import terrazzo

# Three different sizes, and bands that run along x alone, so that no swap of axes goes unseen.
BANDS = np.broadcast_to(np.where(np.arange(20) % 7 < 3, 5, 2)[None, :, None], (6, 20, 24))
MAP = BANDS[0]


@pytest.fixture(scope="module")
def server(tmp_path_factory: pytest.TempPathFactory) -> Iterator[dict[str, Any]]:
    command, data = os.environ["TERRAZZO"], str(tmp_path_factory.mktemp("data"))
    token = subprocess.check_output([command, "user", "add", "ada", "--data", data], text=True).strip()
    with subprocess.Popen([command, "serve", "--port", "0", "--data", data], stdout=subprocess.PIPE, text=True) as run:
        try:
            found = next(filter(None, (re.search(r"http://[\d.:]+", line) for line in run.stdout or ())))
            yield {"server": found.group(), "token": token}
        finally:
            run.terminate()


def test_arrays_are_z_y_x_and_coordinates_x_y_z() -> None:
    mask = np.ones((4, 9, 15), bool)
    mask[3, 1, 12] = False
    wells = [(1000 + 13.5 * 10, 2000 + 7.5 * 20, -4 + 1.5, 5)]
    (model,) = terrazzo.simulate(BANDS, shape=(4, 9, 15), origin=(1000, 2000, -4), spacing=(10, 20, 1),
                                 wells=wells, mask=mask, seed=1)
    assert np.argwhere(np.isnan(model)).tolist() == [[3, 1, 12]]
    assert model[1, 7, 13] == 5
    assert np.nansum(np.abs(np.diff(model, axis=2))) < np.nansum(np.abs(np.diff(model, axis=1))) / 4


def test_a_server_gives_what_the_command_gives(server: dict[str, Any], capsys: pytest.CaptureFixture[str]) -> None:
    masked_where: Any = np.ma.masked_where
    hard = masked_where(np.indices(MAP.shape)[1] > 1, MAP)
    sand = np.tile(np.linspace(0.1, 0.9, 20)[:, None], 24)
    job: dict[str, Any] = {"realizations": 3, "hard": hard, "soft": {5: sand, 2: 1 - sand}, "proportions": {5: 0.4},
                           "wells": np.array([[20, 3, 2], [99, 3, 2]])}
    with pytest.warns(terrazzo.TerrazzoWarning, match="1 of 2 samples lie outside"):
        run = terrazzo.simulate(MAP, progress=True, **job)
        local = np.stack(list(run))
    with pytest.warns(terrazzo.TerrazzoWarning, match="1 of 2 samples lie outside"):
        remote = np.stack(list(terrazzo.simulate(MAP, seed=run.seed, **job, **server)))
    assert local.shape == (3, 20, 24)
    assert (local[:, :, :2] == MAP[:, :2]).all()
    assert (local == remote).all()
    assert "3/3" in capsys.readouterr().err


def test_wrong_input_is_named(server: dict[str, Any]) -> None:
    places: list[dict[str, Any]] = [{}, server]
    for where in places:
        with pytest.raises(terrazzo.InputError, match="wells.csv: line 2 has the category 9"):
            list(terrazzo.simulate(MAP, wells=[(1, 1, 9)], **where))
    with pytest.raises(terrazzo.InputError, match="give a grid"):
        terrazzo.simulate(np.zeros(5))
    with pytest.raises(terrazzo.TerrazzoError, match="token"):
        list(terrazzo.simulate(MAP, server=server["server"], token="not-a-token"))


def test_every_field_is_a_keyword(tmp_path: Path) -> None:
    assert {"soft_weight", "vertical_proportions", "trend"} <= inspect.signature(terrazzo.simulate).parameters.keys()
    north = np.indices(MAP.shape)[0].astype(float)
    np.save(tmp_path / "north.npy", north)
    trend = {"image": str(tmp_path / "north.npy"), "grid": north[::-1].tolist(), "weight": 5}
    (keyword,) = terrazzo.simulate(MAP, seed=1, trend=trend)
    (in_job,) = terrazzo.simulate(MAP, seed=1, job={"trend": {"image": north, "grid": north[::-1], "weight": 5}})
    (plain,) = terrazzo.simulate(MAP, seed=1)
    assert (keyword == in_job).all() and (keyword != plain).any()
    with pytest.raises(TypeError, match="softWeight"):
        terrazzo.simulate(MAP, softWeight=2)


def test_the_remedy_that_a_message_names_works(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    Path("wells.csv").write_text("x,y,a,b\n1,1,2,5\n")
    np.save("sand.npy", np.full(MAP.shape, 0.5))
    with pytest.raises(terrazzo.InputError, match=re.escape('choose one with wells["variable"]')):
        list(terrazzo.simulate(MAP, wells="wells.csv"))
    (model,) = terrazzo.simulate(MAP, wells={"file": "wells.csv", "variable": "b"},
                                 zones=[{"layers": (0, 0), "map": "sand.npy"}])
    assert model[1, 1] == 5
    with pytest.raises(terrazzo.InputError, match=re.escape('image["file"] is needed')):
        list(terrazzo.simulate({"variable": "b"}))


def test_messages_name_keywords(server: dict[str, Any]) -> None:
    places: list[dict[str, Any]] = [{}, server]
    for where in places:
        with pytest.raises(terrazzo.InputError, match="check origin, spacing and shape"):
            list(terrazzo.simulate(MAP, wells=[(500, 1, 2)], **where))
        with pytest.raises(terrazzo.InputError, match="^soft_weight cannot be -1"):
            list(terrazzo.simulate(MAP, soft_weight=-1, **where))
        with pytest.raises(terrazzo.InputError, match=re.escape('job["softWeight"] cannot be -1')):
            list(terrazzo.simulate(MAP, job={"softWeight": -1}, **where))


def test_closing_early_stops_the_command(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    with terrazzo.simulate(MAP, realizations=1_000_000) as run:
        assert next(run).shape == MAP.shape
    with pytest.raises(StopIteration):
        next(run)
    assert not list(tmp_path.iterdir())


def test_closing_early_cancels_the_job(server: dict[str, Any]) -> None:
    with terrazzo.simulate(MAP, realizations=10_000, **server) as run:
        next(run)
    headers = {"Authorization": "Bearer " + server["token"]}
    jobs = urllib.request.Request(server["server"] + "/api/v1/jobs", headers=headers)
    deadline = time.monotonic() + 60
    while "cancelled" not in [job["state"] for job in json.load(urllib.request.urlopen(jobs))["jobs"]]:
        assert time.monotonic() < deadline
        time.sleep(0.1)
