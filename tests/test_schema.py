from app.api.schema import schema


def test_everything_has_a_description():
    missing = []
    for name, kind in schema._schema.type_map.items():
        members = {name: kind}
        for key, member in (getattr(kind, "fields", None) or getattr(kind, "values", {})).items():
            members[f"{name}.{key}"] = member
            members |= {
                f"{name}.{key}({arg})": each for arg, each in getattr(member, "args", {}).items()
            }
        missing += [
            place
            for place, each in members.items()
            if not each.description and not name.startswith("__")
        ]
    assert missing == []
