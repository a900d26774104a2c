from graphql import is_scalar_type, specified_scalar_types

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


def test_every_scalar_of_ours_names_its_specification():
    scalars = [kind for kind in schema._schema.type_map.values() if is_scalar_type(kind)]
    assert {kind.name for kind in scalars if not kind.specified_by_url} == set(
        specified_scalar_types
    )
