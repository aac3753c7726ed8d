"""Writes the same 40 readings in each format that `fit` reads, into the folder that is its argument."""

import gzip
import json
import sys
from pathlib import Path

import numpy as np
import openpyxl
from scipy.io import savemat

folder = Path(sys.argv[1])
folder.mkdir(exist_ok=True)
rng = np.random.default_rng(1)
h = np.round(rng.normal(size=40) + 1j * rng.normal(size=40), 3)
rssi = np.round(20 * np.log10(abs(h)) - 70)
tag = np.arange(40) % 2 + 37

(folder / "truth.json").write_text(json.dumps({"rssi": rssi.tolist(), "magnitude": abs(h).tolist()}) + "\n")
savemat(folder / "plain.mat", {"rssi": rssi, "fs": 100})
savemat(folder / "several.mat", {"log": {"rssi": rssi.astype("i1"), "tag": tag}, "h": h, "H": np.c_[rssi + 9, rssi]}, do_compression=True)
np.save(folder / "complex.npy", h)
np.save(folder / "rows.npy", np.array([rssi + 9, rssi], dtype=">f4"))
np.savez_compressed(folder / "parts.npz", re=h.real, im=h.imag)
(folder / "column.csv.gz").write_bytes(gzip.compress("\n".join(["rssi", *map(str, rssi)]).encode(), mtime=0))
savemat(folder / "expected.mat", {"threshold": [1, 3], "outage": [0.5, 0.75]})

book = openpyxl.Workbook()
for sheet, offset in [(book.active, 9), (book.create_sheet("Room 2"), 0)]:
    sheet.append(["tag", "RSSI (dBm)"])
    for label, level in zip(tag, rssi):
        sheet.append([f"tag {label}", float(level + offset)])
book.save(folder / "book.xlsx")
