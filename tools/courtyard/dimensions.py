"""The measures that the parts of the palace share. The courtyard's floor is at height 0.

A wing is built along X, with its columns on the line z = 0 and the courtyard toward +Z.
"""

BAY = 3.0  # from column to column, and the depth of the arcade
BAYS = 7  # along each side of the courtyard
COURT = BAY * BAYS / 2  # from the fountain to the columns
WALL = 0.6  # the outer wall's thickness
PALACE = COURT + BAY + WALL  # from the fountain to the outer face
GARDEN = 28.0  # from the fountain to the garden's wall

ARCH_FACE = 0.25  # half the thickness of the wall that the columns carry
FLOOR = 0.3
SPRING = 4.0  # where the arches start
ARCHITRAVE = 5.55
UPPER_FLOOR = 6.6
RAIL = 0.95  # a balustrade's height
UPPER_SPRING = 9.3
CEILING = 10.25
EAVES = 10.6

TOWER_SCALE = 1.3  # the tower is built of the palace's walls, enlarged
TOWER = BAY / 2 * (1 + 2**0.5)  # from its middle to each of its eight faces, before that
