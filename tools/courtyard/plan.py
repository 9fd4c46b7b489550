"""The plan: where each mesh stands, as a tree of nodes."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from . import arcade, columns, fountain, grounds, plants, tower, walls, wing
from .arrays import Floats, Point, chance, floats, steps
from .dimensions import (ARCH_FACE, BAY, BAYS, COURT, FLOOR, GARDEN, PALACE, RAIL, SPRING, TOWER,
                         TOWER_SCALE, UPPER_FLOOR, WALL)
from .mesh import Mesh, rotation

Maker = Callable[[], Mesh]
SIDES = ("north", "west", "south", "east")


@dataclass(frozen=True)
class Node:
    name: str
    maker: Maker | None
    parent: "Node | None"
    position: Point
    yaw: float
    scale: float

    def to_world(self, points: Floats) -> Floats:
        points = points * self.scale @ rotation(self.yaw).T + floats(self.position)
        return self.parent.to_world(points) if self.parent else points


class Plan:
    """Light is baked where a mesh is first placed, so its most typical place comes first."""

    def __init__(self) -> None:
        self.nodes: list[Node] = []
        self.counts: Counter[str] = Counter()

    def add(self, what: Maker | str, parent: Node | None, position: Point = (0, 0, 0),
            yaw: float = 0, scale: float = 1) -> Node:
        """`what` makes the node's mesh, or names a node that has none."""
        name, maker = (what, None) if isinstance(what, str) else (what.__name__, what)
        self.counts[name] += 1
        if self.counts[name] > 1:
            name += str(self.counts[name])
        self.nodes.append(Node(name, maker, parent, position, yaw, scale))
        return self.nodes[-1]


def bay_middles(count: int) -> list[float]:
    """From the middle of the wing outward."""
    return sorted(((i - (count - 1) / 2) * BAY for i in range(count)), key=abs)


def add_upper_order(plan: Plan, side: Node, x: float) -> None:
    """The two small columns of a bay, and the balusters between them."""
    for post in (x, x + BAY / 2):
        plan.add(columns.pedestal, side, (post, UPPER_FLOOR, 0))
        plan.add(columns.colonnette, side, (post, UPPER_FLOOR + RAIL, 0))
        for offset in steps(.345, BAY / 2 - .345, 3):
            plan.add(columns.baluster, side, (post - offset, UPPER_FLOOR, 0))


def add_arcade(plan: Plan, side: Node) -> None:
    plan.add(wing.wing, side)
    plan.add(arcade.corner_pier, side, (COURT, 0, 0))
    for x in bay_middles(BAYS):
        right = x + BAY / 2
        plan.add(arcade.bay, side, (x, 0, 0))
        plan.add(arcade.aisle, side, (x, 0, -BAY / 2))
        plan.add(columns.column, side, (right, FLOOR, 0))
        plan.add(arcade.cross_arch, side, (right, 0, 0))
        add_upper_order(plan, side, x)
        if right < COURT:
            plan.add(arcade.roundel, side, (right, 5.12, ARCH_FACE))
        if round(x / BAY) % 2 == 0:
            plan.add(arcade.lantern, side, (x, SPRING + BAY / 2, -BAY / 2))
    plan.add(arcade.cross_arch, side, (-COURT, 0, 0))
    plan.add(arcade.aisle, side, (COURT + BAY / 2, 0, -BAY / 2))


def add_outer_wall(plan: Plan, side: Node, has_stair: bool) -> None:
    for x in bay_middles(BAYS + 2):
        lower: Maker = walls.gate if x == 0 else walls.lower_window
        if has_stair and x <= 0:
            lower = walls.blind_wall
        if abs(x) == 2 * BAY:
            plan.add(grounds.bench, side, (x, FLOOR, .35 - BAY))
        upper = walls.upper_door if has_stair and x == 0 else walls.upper_window
        plan.add(lower, side, (x, 0, -BAY - WALL), 180)
        plan.add(upper, side, (x, UPPER_FLOOR, -BAY - WALL), 180)
    if has_stair:
        plan.add(grounds.stair, side, (0, 0, -BAY - WALL), 180)


def add_tower(plan: Plan) -> None:
    middle = (0, FLOOR * (1 - TOWER_SCALE), -PALACE - TOWER * TOWER_SCALE - .02)
    base = plan.add(tower.tower, None, middle, scale=TOWER_SCALE)
    for face in range(8):
        x, _, z = rotation(45 * face) @ (0, 0, TOWER)
        plan.add(walls.lower_window if face % 4 else walls.gate, base, (x, 0, z), 45 * face)
        for y in tower.STOREYS:
            plan.add(walls.upper_window, base, (x, y, z), 45 * face)


def add_plants(plan: Plan, side: Node, index: int) -> None:
    random = chance(index)
    for x in (-BAY * 1.5, BAY * 1.5):
        plan.add(plants.lemon_tree, side, (x, 0, 1.9), random.randint(360))
    plan.add(plants.lemon_tree, side, (COURT - 2.1, 0, 2.1), random.randint(360), 1.2)
    for x in (-BAY / 2, BAY / 2):
        plan.add(plants.flower_pot, side, (x, 0, 1.45), random.randint(360), .8)
    for bay in ((-2, -1.2, 2.7), (-1, 2.2), (-2, 1), (-1.9, .1, .8))[index]:
        plan.add(plants.wisteria, side, (bay * BAY, UPPER_FLOOR + RAIL, 0))
    for x in np.concatenate([steps(-24, -12, 2), steps(12, 18, 1)]):
        size = round(random.uniform(.85, 1.2), 2)
        plan.add(plants.cypress, side, (x, 0, COURT - GARDEN + 3.5), random.randint(360), size)
    plan.add(plants.oak, side, (-5.6, 0, COURT - GARDEN + 3.5), random.randint(360))
    plan.add(plants.lemon_tree, side, (0, 0, COURT - GARDEN + 1.5), scale=1.5)
    for x in (-13, -9, -4, 4, 9, 13):
        if SIDES[index] != "north" or abs(x) > TOWER * TOWER_SCALE:
            plan.add(plants.shrub, side, (x, 0, COURT - PALACE - 5.2), random.randint(360))


def make_plan() -> list[Node]:
    plan = Plan()
    plan.add(fountain.fountain, None)
    plan.add(fountain.sculpture, None, (0, fountain.SCULPTURE_HEIGHT, 0))
    for index in (2, 3, 0, 1):
        yaw = 90 * index
        x, _, z = rotation(yaw) @ (0, 0, -COURT)
        side = plan.add(SIDES[index], None, (x, 0, z), yaw)
        plan.add(grounds.pavement, side, (0, 0, COURT))
        plan.add(grounds.garden, side, (0, 0, COURT), 180)
        add_arcade(plan, side)
        add_outer_wall(plan, side, has_stair=SIDES[index] == "west")
        add_plants(plan, side, index)
    add_tower(plan)
    return plan.nodes
