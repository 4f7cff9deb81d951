"""The dashboard. `python app.py` serves it; gunicorn serves `app:server`."""

import os
from pathlib import Path

from callbacks.site import build

app = build(Path(__file__).parent / "assets")
server = app.server

if __name__ == "__main__":
    app.run(port=int(os.environ.get("PORT", 8050)))
