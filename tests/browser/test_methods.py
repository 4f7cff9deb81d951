"""Reading the Methods page."""

from playwright.sync_api import expect


def test_plain_words_come_first_and_the_contents_lead_on(visit):
    page = visit("/methods", wait=False)
    parts = page.locator(".methods-part")
    expect(parts.locator("> h2")).to_have_text(["In plain words", "In equations", "To look up"])
    expect(parts.first.locator(".math")).to_have_count(0)
    expect(page.locator(".js-plotly-plot")).to_have_count(3)
    page.get_by_role("navigation", name="On this page").get_by_text("Glossary").press("Enter")
    expect(page.get_by_role("heading", name="Glossary")).to_be_in_viewport()


def test_its_figures_come_from_the_model_and_no_markup_shows(visit):
    page = visit("/methods", wait=False)
    expect(page.locator("#methods-rt")).to_contain_text("below 1 on 13 April")
    expect(page.locator("#methods-rt")).to_contain_text("not until 5 May")
    text = page.locator("main").inner_text()
    assert "1.234" in text
    assert not set(text) & set("$_^{}")
