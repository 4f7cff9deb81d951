import pytest

from tests.data.mirror import mirrored


@pytest.fixture
def mirror(monkeypatch, tmp_path):
    with mirrored(monkeypatch, tmp_path / "pulled") as server:
        yield server
