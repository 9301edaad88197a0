"""Tables for tests: workbooks in memory, and a scenario around an order table."""

import io
import warnings
import zipfile

import openpyxl

from glassline_sim import InputWarning, load_scenario

LINE = "machines: 2, cycle_time: 10, ribbon: {speed: 6, width: 3210, thickness: 4}"


def workbook(dress=None, **sheets):
    """A cell may be a pair of its value and its number format. `dress` gets each sheet."""
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for r, row in enumerate(rows, 1):
            for c, cell in enumerate(row, 1):
                value, number_format = cell if isinstance(cell, tuple) else (cell, None)
                made = sheet.cell(r, c, None if value == "" else value)
                made.number_format = number_format or made.number_format
        if dress:
            dress(sheet)
    book.save(content)
    return content.getvalue()


def edited(content, *replacements):
    """A workbook with pairs of bytes replaced in its XML."""
    changed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(changed, "w") as new:
        for name in old.namelist():
            xml = old.read(name)
            for before, after in replacements:
                xml = xml.replace(before, after)
            new.writestr(name, xml)
    return changed.getvalue()


def load(folder, table, options="", line="", top=""):
    """The scenario, and its warnings as one text."""
    (folder / "orders").write_bytes(table if isinstance(table, bytes) else table.encode())
    text = f"{top}\nline: {{{LINE}, {line}}}\njobs: {{file: orders, {options}}}"
    (folder / "s.yaml").write_text(text, "utf-8")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputWarning)
        scenario = load_scenario(folder / "s.yaml")
    return scenario, "\n".join(str(w.message).replace(str(folder), "") for w in caught)


def essentials(scenario):
    return [(job.id, job.length, job.plates or job.units) for job in scenario.jobs]
