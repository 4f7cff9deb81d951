web: gunicorn app:server --config gunicorn.conf.py
