from axe_playwright_python.sync_playwright import Axe


def serious_faults(page, within=None):
    """Each of axe-core's serious or critical findings, with the first element at fault."""
    return [
        (fault["id"], fault["nodes"][0]["html"])
        for fault in Axe().run(page, context=within).response["violations"]
        if fault["impact"] in ("serious", "critical")
    ]
