"""Writes the same 40 readings in each format that `fit` reads, into the folder that is its argument."""

import gzip
import json
import struct
import sys
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
from scipy.io import loadmat, savemat
from scipy.sparse import eye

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

for name, parts in [("appended", np.split(rssi, [10, 25])), ("unlike", [tag, rssi])]:
    with open(folder / f"{name}.npy", "wb") as file:
        for part in parts:
            np.save(file, part)

# One struct for each packet, as Wi-Fi CSI tools save them. Every third has one antenna less, and the last cell is empty.
packets = [{"level": rssi[i], "h": np.array([[9, h[i], 7], [5, h[i], 3]])[: 1 + (i % 3 > 0)]} for i in range(40)]
cells = np.array([*packets, np.zeros((0, 0))], dtype=object)
structs = np.array([(p["level"], p["h"]) for p in packets], dtype=[("level", "O"), ("h", "O")])
lone = np.array([{"level": level} for level in rssi], dtype=object)
savemat(folder / "packets.mat", {"trace": cells, "structs": structs, "lone": lone}, do_compression=True)
savemat(folder / "beside.mat", {"rssi": rssi, "nodes": np.array([{"x": i, "y": i} for i in range(5)], dtype=object)})

precisions = {f"as_{t}": (rssi + 100).astype(t) for t in ["f4", "i4", "i2", "u2", "u1"]}
others = {"tag": np.array([f"tag {t}" for t in tag]), "links": eye(3).tocsc()}
savemat(folder / "level-4.mat", {**others, **precisions, "h": h, "rssi": rssi}, format="4")
# SciPy writes only its machine's byte order, but reads both.
big = struct.pack(">5i", 1000, 40, 1, 1, 2) + b"h\0" + np.r_[h.real, h.imag].astype(">f8").tobytes()
(folder / "level-4-big-endian.mat").write_bytes(big)
assert (loadmat(folder / "level-4-big-endian.mat")["h"].ravel() == h).all()

# Two channels of integers, in two segments that each have a header.
frames = np.round(1000 * np.c_[np.ones((40, 2)), h.real, h.imag]).astype(">i2")
(folder / "radio.dat").write_bytes(b"one" + frames[:15].tobytes() + b"other" + frames[15:].tobytes() + b"the end")
settings = {"datatype": "ci16_be", "version": "1.0.0", "num_channels": 2, "dataset": "radio.dat", "trailing_bytes": 7}
segments = [{"sample_start": 0, "header_bytes": 3, "frequency": 9e8}, {"sample_start": 15, "header_bytes": 5, "frequency": 2.4e9}]
core = lambda keys: {f"core:{key}": value for key, value in keys.items()}
meta = {"global": core(settings), "captures": [*map(core, segments)], "annotations": []}
(folder / "radio.sigmf-meta").write_text(json.dumps(meta) + "\n")

book = openpyxl.Workbook()
for sheet, offset in [(book.active, 9), (book.create_sheet("Room 2"), 0)]:
    sheet.append(["tag", "RSSI (dBm)"])
    for label, level in zip(tag, rssi):
        sheet.append([f"tag {label}", float(level + offset)])
book.save(folder / "book.xlsx")

# With these limits lowered, a small archive gets all the records of Zip64.
zipfile.ZIP64_LIMIT = zipfile.ZIP_FILECOUNT_LIMIT = 0
np.savez(folder / "zip64.npz", first=np.arange(3), rssi=rssi)
