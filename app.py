"""The dashboard. `python app.py` serves it on this computer; gunicorn serves `app:server`."""

from pathlib import Path

from callbacks.site import build
from survcon.cli.serve import command

app = build(Path(__file__).resolve().parent / "assets")
server = app.server

if __name__ == "__main__":
    command(obj=server)
