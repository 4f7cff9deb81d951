"""The headers that confine what a browser does with the site."""

import flask
from dash import Dash

_POLICY = {
    "default-src": "'self'",
    # plotly writes style elements and attributes, and draws a PNG by way of an SVG blob.
    "style-src": "'self' 'unsafe-inline'",
    "img-src": "'self' data: blob:",
    "font-src": "'self' data:",
    "object-src": "'none'",
    "base-uri": "'none'",
    "form-action": "'self'",
    "frame-ancestors": "'none'",
}
_HEADERS = {
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Referrer-Policy": "no-referrer",  # a link may hold an upload's token
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Permissions-Policy": "camera=(), geolocation=(), microphone=(), payment=(), usb=()",
    "Cache-Control": "no-store",
}


def install(app: Dash) -> None:
    """Allows by hash the inline scripts that Dash has by now. A route's own headers stand."""
    policy = {**_POLICY, "script-src": " ".join(["'self'", *app.csp_hashes()])}
    text = "; ".join(f"{directive} {sources}" for directive, sources in policy.items())
    headers = {**_HEADERS, "Content-Security-Policy": text}

    @app.server.after_request
    def confine(response: flask.Response) -> flask.Response:
        for name, value in headers.items():
            response.headers.setdefault(name, value)
        if flask.request.is_secure:
            response.headers.setdefault("Strict-Transport-Security", "max-age=31536000")
        return response
