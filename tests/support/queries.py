"""Random valid queries, with aliases, fragments, directives and fields that merge."""

from graphql import get_named_type, is_abstract_type, is_leaf_type, is_required_argument

DIRECTIVES = [""] * 12 + [
    f"@{name}(if: {value})" for name in ("skip", "include") for value in ("true", "$yes", "$no")
]
VARIABLES = "($yes: Boolean = true, $no: Boolean = false)"


class QueryMaker:
    def __init__(self, schema, random):
        self.schema, self.random = schema, random

    def document(self, operation, *roots, depth=4):
        """Each root is a field with its arguments, and the name of its type."""
        self.fragments = []
        fields = " ".join(
            f"root{n}: {field} {self.selections(self.schema.get_type(kind), depth)}"
            for n, (field, kind) in enumerate(roots)
        )
        used = "__typename @include(if: $yes) @skip(if: $no)"
        return " ".join([f"{operation} {VARIABLES} {{ {fields} {used} }}", *self.fragments])

    def selections(self, kind, depth):
        parts = [self.selection(kind, depth) for _ in range(self.random.randint(2, 5))]
        return f"{{ {' '.join(parts)} }}"

    def selection(self, kind, depth):
        directive = self.random.choice(DIRECTIVES)
        if depth and self.random.random() < (0.8 if is_abstract_type(kind) else 0.12):
            return self.fragment(kind, directive, depth - 1)
        fields = [
            (name, field, get_named_type(field.type))
            for name, field in getattr(kind, "fields", {}).items()
            if not any(map(is_required_argument, field.args.values()))
        ]
        nested = [each for each in fields if depth and not is_leaf_type(each[2])]
        leaves = [each for each in fields if is_leaf_type(each[2])]
        if not (choices := nested if nested and self.random.random() < 0.5 else leaves or nested):
            return f"__typename {directive}"
        name, field, inner = self.random.choice(choices)
        # The same key is always the same field with the same arguments, so any two may merge.
        size = self.random.choice([1, 2, 4]) if "first" in field.args else self.random.randint(1, 2)
        arguments = f"(first: {size})" if "first" in field.args else ""
        below = "" if is_leaf_type(inner) else self.selections(inner, depth - 1)
        return f"{kind.name}_{name}{size}: {name}{arguments} {directive} {below}"

    def fragment(self, kind, directive, depth):
        if is_abstract_type(kind):
            kind = self.random.choice(self.schema.get_possible_types(kind))
        body = self.selections(kind, depth)
        if self.random.random() < 0.5:
            return f"... on {kind.name} {directive} {body}"
        name = f"Part{len(self.fragments)}"
        self.fragments.append(f"fragment {name} on {kind.name} {body}")
        return f"...{name} {directive}"
