import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.formats.json_editing import edited_json
from app.formats.rewrites import Rewrite, write_all
from app.rules.problems import Refusal

SCALARS = st.none() | st.booleans() | st.integers(0, 2) | st.sampled_from([0.5, "é", '"],', ""])
KEYS = st.sampled_from(["a", "b", "", 'c":'])
VALUES = st.recursive(
    SCALARS, lambda each: st.lists(each, max_size=3) | st.dictionaries(KEYS, each), max_leaves=8
)
LAYOUTS = [{}, {"indent": 4}, {"indent": "\t"}, {"indent": 1, "separators": (" ,", " : ")}]


@given(VALUES, VALUES, st.sampled_from(LAYOUTS), st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]))
def test_any_value_can_become_any_other(old, new, layout, encoding):
    content = json.dumps({"kept": 1.0, "x": old}, **layout).replace("\n", "\r\n").encode(encoding)
    assert edited_json(content, {"x": old, "kept": 1}) == content
    text = edited_json(content, {"x": new, "kept": 1}).decode(encoding)
    assert json.dumps(json.loads(text), sort_keys=True) == json.dumps(
        {"kept": 1.0, "x": new}, sort_keys=True
    )
    assert text.count("\n") == text.count("\r\n")


BY_HAND = """{
\t"title" : "Caf\\u00e9",  "points": 1e1,

\t"rules" : [
\t\t{ "end": "May", "credit": 100 },
\t\t{ "credit": 0 }
\t],
\t"old" : true
}"""


@pytest.mark.parametrize(
    ("change", "old", "new"),
    [
        (lambda it: it["rules"][0].update(end="June"), "May", "June"),
        (lambda it: it.update(title="Thé"), "Caf", "Th"),
        (lambda it: it.pop("old"), ',\n\t"old" : true', ""),
        (lambda it: it["rules"].pop(0), '\n\t\t{ "end": "May", "credit": 100 },', ""),
        (lambda it: it["rules"].insert(0, {"a": [1]}), "[\n", '[\n\t\t{ "a" : [1] },\n'),
        (lambda it: it["rules"][1].update(b=2), ": 0 }", ': 0, "b" : 2 }'),
        (
            lambda it: it.update(new=[{"a": ["x", "y"]}]),
            "true",
            'true,\n\t"new" : [\n\t\t{\n\t\t\t"a" : ["x", "y"]\n\t\t}\n\t]',
        ),
    ],
)
def test_only_what_changes_is_written_anew(change, old, new):
    change(value := json.loads(BY_HAND))
    assert edited_json(BY_HAND.encode(), value).decode() == BY_HAND.replace(old, new)


def test_a_code_page_and_a_repeated_key_stay():
    content = '{"a": "café", "b": 1, "b": 2}\n'.encode("cp1252")
    edited = edited_json(content, {"a": "café", "b": "✓"})
    assert edited == content.replace(b"2", b'"\\u2713"')


def test_files_are_written_together_or_not_at_all(tmp_path):
    first, second, new = tmp_path / "first", tmp_path / "second", tmp_path / "in/side/new"
    first.write_bytes(b"1")
    first.chmod(0o664)
    second.write_bytes(b"edited meanwhile")
    rewrites = [Rewrite(first, "first", b"1", b"one"), Rewrite(new, "new", None, b"new")]
    with pytest.raises(Refusal, match="second has just changed"):
        write_all([*rewrites, Rewrite(second, "second", b"2", b"two")])
    with pytest.raises(Refusal, match="Cannot write below"):
        write_all([*rewrites, Rewrite(second / "below", "below", None, b"")])
    assert (sorted(tmp_path.iterdir()), first.read_bytes()) == ([first, second], b"1")
    write_all(rewrites)
    assert (first.read_bytes(), new.read_bytes()) == (b"one", b"new")
    assert first.stat().st_mode & 0o777 == 0o664
