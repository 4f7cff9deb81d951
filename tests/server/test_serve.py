import socket

from click.testing import CliRunner

from survcon.cli.serve import command


def test_a_port_in_use_is_one_plain_message():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = CliRunner().invoke(command, ["--port", str(port)], obj=lambda *_: [])
    assert result.exit_code == 2
    assert f"Port {port} is in use. Give another with --port." in result.stderr
