"""The stores that the workers share: one for fits and bands, one for uploads."""

import os
from pathlib import Path

import platformdirs
from flask import Flask
from flask_caching import Cache

fits = Cache(with_jinja2_ext=False)
uploads = Cache(with_jinja2_ext=False)


def connect(server: Flask) -> None:
    folder = Path(os.environ.get("SURVCON_CACHE_DIR") or platformdirs.user_cache_dir("survcon"))
    for name, store in (("fits", fits), ("uploads", uploads)):
        config = {
            "CACHE_TYPE": "FileSystemCache",
            "CACHE_DIR": str(folder / name),
            "CACHE_DEFAULT_TIMEOUT": 86400,
        }
        store.init_app(server, config)
