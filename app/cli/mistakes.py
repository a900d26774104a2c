"""A user's mistake, and how a user's text is printed."""


class Mistake(Exception):
    """Something that the user can mend. The message says how."""


def one_line(text: object) -> str:
    """Users' text must not be able to break a line or drive the terminal."""
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in str(text))
