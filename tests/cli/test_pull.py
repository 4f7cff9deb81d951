from click.testing import CliRunner

from survcon.cli import main
from tests.data.mirror import NEW, dead_address, mirrored


def run(*arguments):
    return CliRunner().invoke(main, arguments)


def test_a_pulled_source_serves_the_other_commands(monkeypatch, tmp_path):
    with mirrored(monkeypatch, tmp_path):
        assert "survcon pull jhu" in run("read", "jhu", "--region", "Texas").stderr
        result = run("pull", "jhu")
    assert result.exit_code == 0
    assert "Johns Hopkins: 6 regions" in result.stdout
    assert "downloading 5 of 5" in result.stderr
    assert f"2020-03-01,{5 * NEW[0]}," in run("read", "jhu", "--region", "Texas").stdout
    assert "Give --region with one of" in run("read", "jhu").stderr


def test_without_a_network_the_studies_still_work(monkeypatch, tmp_path):
    with mirrored(monkeypatch, tmp_path), dead_address() as address:
        monkeypatch.setenv("SURVCON_OWID_URL", address)
        result = run("pull", "owid")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "Check the network" in result.stderr
    assert run("read", "italy").exit_code == 0
