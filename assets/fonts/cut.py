"""Cuts the fonts in this folder from Inter 4 (https://rsms.me/inter). It needs fontTools.

    python3 cut.py InterVariable.ttf

Each weight keeps Latin, Greek, Cyrillic and common signs. egui cannot switch on a font's features,
so the tabular figures become small fonts of their own, which go before the others in a family.
"""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont
from fontTools.varLib.instancer import instantiateVariableFont

WEIGHTS = {"Regular": 400, "Medium": 500, "SemiBold": 600}
LETTERS = "20-7e,a0-17f,218-21b,370-45f,490-491,1d62,1ea0-1ef9,2010-2027,2030-203a,2070-209c,20ac,2122,2190-2199,21e7,2212,221a,221e,2248,2260-2265,2318,2325,25a0-25cf,2713"


def cut(font, unicodes, features, name):
    cutter = subset.Subsetter(subset.Options(layout_features=features, hinting=False, notdef_outline=True))
    cutter.populate(unicodes=subset.parse_unicodes(unicodes))
    cutter.subset(font)
    font.save(Path(__file__).with_name(f"{name}.ttf"))


def instance(weight):
    return instantiateVariableFont(TTFont(sys.argv[1]), {"opsz": 14, "wght": weight})


for style, weight in WEIGHTS.items():
    cut(instance(weight), LETTERS, ["kern"], f"Inter-{style}")

for style in ["Regular", "SemiBold"]:
    font = instance(WEIGHTS[style])
    tabular = {code: f"{font.getBestCmap()[code]}.tf" for code in range(0x30, 0x3A)}
    for table in font["cmap"].tables:
        table.cmap = tabular
    cut(font, "30-39", [], f"Inter-{style}-Figures")
