"""Tables, saved in the ways that people save them."""

import base64
import csv
import io

from openpyxl import Workbook


def as_csv(rows, delimiter=",", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, **options).writerows(rows)
    return text.getvalue()


def as_xlsx(*sheets, formats=(), merged=()):
    """`formats` pairs a cell of the last sheet with its number format. `merged` has its ranges."""
    book, file = Workbook(), io.BytesIO()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    for cell, number_format in formats:
        sheet[cell].number_format = number_format
    for cell_range in merged:
        sheet.merge_cells(cell_range)
    book.save(file)
    return file.getvalue()


def cells(text):
    return list(csv.reader(io.StringIO(text, newline="")))


def encoded(content):
    """For a Base64 argument, from bytes, text or rows."""
    content = as_csv(content) if isinstance(content, list) else content
    return base64.b64encode(content.encode() if isinstance(content, str) else content).decode()
