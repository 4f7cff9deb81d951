import re

import pytest


@pytest.mark.parametrize(
    ("environment", "arrives"),
    [
        ({"SURVCON_PREFIX": "tools/survcon"}, "/tools/survcon"),
        ({"SURVCON_PREFIX": "/tools/survcon/"}, ""),
        ({"SCRIPT_NAME": "/tools/survcon"}, "/tools/survcon"),
        ({"DASH_URL_BASE_PATHNAME": "/tools/survcon/"}, "/tools/survcon"),
        ({"DASH_REQUESTS_PATHNAME_PREFIX": "/tools/survcon/"}, ""),
    ],
)
def test_the_site_works_under_a_prefix_that_the_proxy_keeps_or_strips(
    make_app, environment, arrives
):
    client = make_app(**environment).server.test_client()
    addresses = re.findall(r'(?:src|href)="([^"]+)"', client.get(f"{arrives}/forecast").text)
    assert len(addresses) > 10
    for address in addresses:
        assert address.startswith("/tools/survcon/")
        response = client.get(arrives + address.removeprefix("/tools/survcon"))
        assert response.status_code == 200
        assert response.mimetype != "text/html"
    assert client.get("/healthz").text == client.get(f"{arrives}/healthz").text == "OK"
    outside = {"X-Forwarded-Proto": "https", "X-Forwarded-Host": "example.org"}
    briefing = client.get(f"{arrives}/briefing?source=china&permutations=0", headers=outside)
    assert "https://example.org/tools/survcon/?" in briefing.text
    assert "Strict-Transport-Security" in briefing.headers


def test_the_bare_prefix_leads_to_the_main_page(make_app):
    client = make_app(SURVCON_PREFIX="/survcon").server.test_client()
    assert client.get("/survcon?source=us").location == "http://localhost/survcon/?source=us"
