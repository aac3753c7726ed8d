"""Writes small workbooks with openpyxl, XlsxWriter and zipfile into the folder that is given."""

import datetime
import io
import sys
import zipfile
from pathlib import Path

import openpyxl
import xlsxwriter
from openpyxl.utils.datetime import CALENDAR_MAC_1904

folder = Path(sys.argv[1])
LEVELS = [-57, -62, -50, -61, -66, -54]


def book_of(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


# Labels of every kind. The last merged range reaches the end of the sheet.
with xlsxwriter.Workbook(folder / "labels.xlsx") as book:
    sheet = book.add_worksheet()
    sheet.merge_range("A1:D1", "Corridor")
    sheet.write_row("A2", ["#", "tag", "channel", "rssi"])
    sheet.write_column("A3", [f"#{i}" for i in range(7)])
    sheet.write_column("D3", LEVELS)
    for cells, value in [("B3:B5", "a"), ("B6:B9", "b"), ("C3:C4", 38), ("C5:C9", 37), ("D8:D9", LEVELS[-1])]:
        sheet.merge_range(cells, value)
    sheet.merge.append([8, 4, 1048575, 16383])

book = book_of([["day", "rssi"]] + [[datetime.date(2024, 3, 1 + i // 3), level] for i, level in enumerate(LEVELS)])
book.epoch = CALENDAR_MAC_1904
book.save(folder / "1904.xlsx")

book = book_of([["rssi"]] + [[f"=raw!A{i + 1}"] for i in range(6)])
for name, state in [("raw", "hidden"), ("secret", "veryHidden")]:
    sheet = book.create_sheet(name)
    sheet.sheet_state = state
    for level in LEVELS:
        sheet.append([level])
book.save(folder / "hidden.xlsx")

# The parts at the top of a Zip64 archive, whose closing record leaves its fields to the wider one.
usual = io.BytesIO()
book_of([["rssi"]] + [[level] for level in LEVELS]).save(usual)
zipfile.ZIP64_LIMIT = zipfile.ZIP_FILECOUNT_LIMIT = 0
flat = io.BytesIO()
with zipfile.ZipFile(usual) as source, zipfile.ZipFile(flat, "w", zipfile.ZIP_DEFLATED) as target:
    for name in source.namelist():
        target.writestr(name.removeprefix("xl/"), source.read(name).replace(b"xl/", b""))
(folder / "flat-zip64.xlsx").write_bytes(flat.getvalue()[:-14] + b"\xff" * 12 + b"\0\0")

# The last row is all formulas with no stored values.
rows = [
    '<c t="inlineStr"><is><t>threshold</t></is></c><c t="inlineStr"><is><t>outage</t></is></c>',
    "<c><v>3</v></c><c><v>0.95021</v></c>",
    "<c><v>1</v></c><c><v>0.63212</v></c>",
    "<c><f>A3*2</f><v/></c><c><f>1-EXP(-A4)</f><v/></c>",
]
sheet = f"<worksheet><sheetData><row>{'</row><row>'.join(rows)}</row></sheetData></worksheet>"
with zipfile.ZipFile(folder / "1904.xlsx") as source:
    with zipfile.ZipFile(folder / "unsaved-row.xlsx", "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            target.writestr(name, sheet if name.endswith("sheet1.xml") else source.read(name))
