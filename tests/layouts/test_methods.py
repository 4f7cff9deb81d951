from layouts.methods.typesetting import inline, notation


def markup(parts):
    return "".join(
        part if isinstance(part, str) else f"<{part._type}>{markup(part.children)}</>"
        for part in parts
    )


def test_lone_letters_are_variables_and_words_are_not():
    assert markup(notation("max(0, f_{i−1}) e^{μ}")) == (
        "max(0, <Var>f</><Sub><Var>i</>−1</>) <Var>e</><Sup><Var>μ</></>"
    )


def test_mathematics_sits_within_words():
    assert markup(inline("A rate $a$ gives R_t.")) == "A rate <Span><Var>a</></> gives R<Sub>t</>."
