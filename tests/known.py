"""Published and independently checked values."""

LAYERS = ["ct", "t", "ci", "di", "i", "all"]

# The graphs that each layer leaves; the last is the number of classes (OEIS A000088).
GRAPHS_LEFT = {
    order: dict(zip(LAYERS, row, strict=True))
    for order, row in {
        3: [4, 4, 4, 4, 4, 4],
        4: [11, 11, 11, 11, 11, 11],
        5: [46, 43, 36, 36, 34, 34],
        6: [325, 276, 181, 175, 156, 156],
        7: [4_045, 3_158, 1_521, 1_363, 1_050, 1_044],
        8: [89_812, 66_595, 24_064, 18_932, 12_543, 12_346],
        9: [3_583_903, 2_587_488, 758_056, 503_986, 282_712, 274_668],
        10: [258_518_959, 184_192_329, 47_688_013, 26_451_005, None, 12_005_168],
    }.items()
}
