"""The linear programme over strips: how many of each would need the least ribbon time?

Its variables are the ribbon time, the count of every strip of one job or two, and the share of the
picks and changeovers that each machine takes. The counts must give every job its plates. The cuts
must fit in the ribbon time, and so must each machine's work and each job's own picks.

There are too many pairs to list them all in the programme. So it starts with single jobs, and its
solution puts a price on each job's plates and a weight on the time of the cutter, of each machine
and of each job. A strip is added if its plates are worth more than the time that it takes, and the
programme is solved again, until there is no such strip. This is column generation.

HiGHS works in floating point and to a tolerance, so its optimum is not used. Instead the prices
are lowered until no strip at all is worth more than its time. Then the worth of the orders is a
bound on the weighted time of any schedule, whatever the solver's errors were.
"""

from __future__ import annotations

import math
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Positions = NDArray[np.int32]

_MOST_PAIRS = 4_000_000  # about 200 MB while they are priced
_MOST_ROUNDS = 60
_WORTH_ADDING = 1e-6  # the share by which a strip's worth must exceed its time's
_ROUNDING = 2**-46  # a share that is well above the error of the few float operations on a price
_HAIR = 1e-6  # mm that are forgiven, so that no pair is lost to rounding
_NEGLIGIBLE = 1e-6  # of a strip


class Way(NamedTuple):
    """How a job's plates may lie in a pick. The sizes are those of the whole pick, in mm."""

    across: int
    cut_time: int
    length: float
    width: float


class Order(NamedTuple):
    """A job, with all its times in nanoseconds.

    Attributes:
        quantity: In plates, or in units.
        ways: All that the line allows.
        machines: The positions in `Programme.cycle_times` of those that may take it.
        changes: The least time that its rack changes and a job change take its machine.
        besides_picks: What it needs until its last pick, besides a cycle for each pick.
        thickness: Only jobs with the same number here can share.
        max_offcut: In mm; None if it shares no strip.
    """

    quantity: int
    ways: tuple[Way, ...]
    machines: tuple[int, ...]
    changes: int
    besides_picks: int
    thickness: int
    max_offcut: float | None


class Programme(NamedTuple):
    """All that the solution depends on.

    Attributes:
        width: The ribbon's usable width in mm.
        cutter_lost: How much of the ribbon time the cutter cannot use.
        machines_lost: The same for each machine. It may be negative, since a last offload comes
            after the ribbon's end.
    """

    orders: tuple[Order, ...]
    width: float
    cycle_times: tuple[int, ...]
    cutter_lost: int
    machines_lost: tuple[int, ...]


class Solution(NamedTuple):
    """In any schedule, `worth` is at most the sum of these weights, each times its own time.

    Attributes:
        cutter_weight: For the time that the cutter spends on strips.
        machine_weights: For the time that each machine spends on offloads and changeovers.
        ribbon_weight: For the ribbon time.
        counts: The strips that the programme cuts. Each is one or two pairs of an order's position
            and a way's, and comes with its count.
    """

    worth: float
    cutter_weight: float
    machine_weights: tuple[float, ...]
    ribbon_weight: float
    counts: tuple[tuple[tuple[tuple[int, int], ...], float], ...]


class _Prices(NamedTuple):
    """The programme's dual solution. The weights are per nanosecond."""

    plate: Floats  # by order
    cutter: float
    machine: Floats
    order: Floats


@lru_cache(maxsize=16)
def solve(programme: Programme) -> Solution | None:
    """None if too many pairs of picks fit together. The same programme gives the same answer."""
    ways = _Ways(programme)
    strips = ways.useful_strips()
    if strips is None:
        return None
    # HiGHS fixes its number of threads for each calling thread. In one of our own, our choice
    # cannot clash with that of a user's model.
    with ThreadPoolExecutor(1) as thread:
        model = _Model(programme, ways, strips)
        new = np.flatnonzero(strips.second == ways.nothing)
        for _ in range(_MOST_ROUNDS):
            model.add(new)
            prices = thread.submit(model.solve).result()
            worth, cost = _worth_and_cost(programme, ways, strips, prices)
            new = _best_of_each_job(ways, strips, worth - cost * (1 + _WORTH_ADDING))
            new = np.setdiff1d(new, model.strips)
            if not len(new):
                break
    plate_prices = _lowered(prices.plate, ways, strips, worth, cost)
    return Solution(
        worth=_worth_of_orders(programme, prices._replace(plate=plate_prices)),
        cutter_weight=prices.cutter,
        machine_weights=tuple(prices.machine.tolist()),
        ribbon_weight=math.fsum(prices.order),
        counts=tuple(
            (ways.picks_of(strips, strip), count)
            for strip, count in zip(model.strips, model.counts(), strict=True)
            if count > _NEGLIGIBLE
        ),
    )


class _Strips(NamedTuple):
    """By strip, its two ways. The first is the longer, and the second may be `_Ways.nothing`."""

    first: Positions
    second: Positions


class _Ways:
    """All orders' ways in one table, with an empty way at its end for strips of a single job."""

    def __init__(self, programme: Programme) -> None:
        self._programme = programme
        orders = programme.orders
        self._places = [(j, w) for j, order in enumerate(orders) for w in range(len(order.ways))]
        self._ways = [orders[j].ways[w] for j, w in self._places]
        self.nothing = len(self._places)
        self.order = np.array([j for j, _ in self._places] + [0], np.int32)
        self.is_pick = np.array([1.0] * self.nothing + [0.0])
        self.cut_time = np.array([way.cut_time for way in self._ways] + [0], float)
        # Plates beyond the whole order are worth nothing.
        useful = [min(orders[j].ways[w].across, orders[j].quantity) for j, w in self._places]
        self.plates = np.array([*useful, 0], float)

    def picks_of(self, strips: _Strips, strip: int) -> tuple[tuple[int, int], ...]:
        both = strips.first[strip], strips.second[strip]
        return tuple(self._places[way] for way in both if way != self.nothing)

    def useful_strips(self) -> _Strips | None:
        """Those in which no pick has room for more plates. The others are no better in any way."""
        fuller = self._width_of_fuller_way()
        alone = np.flatnonzero(np.isinf(fuller)).astype(np.int32)
        firsts, seconds = [alone], [np.full(len(alone), self.nothing, np.int32)]
        orders = [self._programme.orders[j] for j, _ in self._places]
        sharing = [w for w, order in enumerate(orders) if order.max_offcut is not None]
        sharing.sort(key=lambda w: (orders[w].thickness, self._ways[w].length))
        by_length = np.array(sharing, np.int32)
        order, fuller = self.order[by_length], fuller[by_length]
        length = np.array([self._ways[w].length for w in sharing])
        width = np.array([self._ways[w].width for w in sharing])
        offcut = np.array([orders[w].max_offcut for w in sharing], float) + _HAIR
        tied_to = np.array([_only_machine(orders[w]) for w in sharing])
        room, pairs, begin = self._programme.width + _HAIR, 0, 0
        for at, way in enumerate(sharing):
            if orders[way].thickness != orders[sharing[begin]].thickness:
                begin = at
            shortest = begin + int(np.searchsorted(length[begin:at], length[at] - offcut[at]))
            others = slice(shortest, at)
            fits = (width[at] + width[others] <= room) & (order[at] != order[others])
            fits &= length[at] - length[others] <= offcut[others]
            fits &= (fuller[at] + width[others] > room) & (width[at] + fuller[others] > room)
            if tied_to[at] >= 0:  # the two jobs of a strip need two machines
                fits &= tied_to[others] != tied_to[at]
            seconds.append(by_length[others][fits])
            firsts.append(np.full(len(seconds[-1]), way, np.int32))
            pairs += len(seconds[-1])
            if pairs > _MOST_PAIRS:
                return None
        return _Strips(np.concatenate(firsts), np.concatenate(seconds))

    def _width_of_fuller_way(self) -> Floats:
        """By way, the width of the next with the same order and length and more plates."""
        widths = np.full(self.nothing, np.inf)

        def kind(way: int) -> tuple[int, float]:
            return self._places[way][0], self._ways[way].length

        ranked = sorted(range(self.nothing), key=lambda way: (kind(way), self._ways[way].across))
        for way, following in pairwise(ranked):
            if kind(way) == kind(following):
                widths[way] = self._ways[following].width
        return widths


def _only_machine(order: Order) -> int:
    """-1 if it has a choice."""
    return order.machines[0] if len(order.machines) == 1 else -1


def _least_cycle(programme: Programme, order: Order) -> int:
    return min(programme.cycle_times[machine] for machine in order.machines)


class _Model:
    """The programme in HiGHS, with the strips that have been added so far.

    Jobs with the same allowed machines form a group. Its picks and its changeovers have a row each,
    from which they are passed on to the rows of those machines. Times are in mean cuts.
    """

    def __init__(self, programme: Programme, ways: _Ways, all_strips: _Strips) -> None:
        import highspy

        self.strips: list[int] = []
        self._ways, self._all_strips = ways, all_strips
        self._unit = float(ways.cut_time[:-1].mean())
        orders, machines = programme.orders, len(programme.cycle_times)
        groups = list(dict.fromkeys(order.machines for order in orders))
        number = {allowed: position for position, allowed in enumerate(groups)}
        self._group = [number[order.machines] for order in orders]
        self._cycle = [_least_cycle(programme, order) / self._unit for order in orders]

        # The first row of each block. Every row has the form "at least", so no dual is negative.
        self._plates_row, self._order_row, self._cutter_row = 0, len(orders), 2 * len(orders)
        self._machine_row = self._cutter_row + 1
        self._picks_row = self._machine_row + machines
        changes_row = self._picks_row + len(groups)
        changes = np.bincount(self._group, [float(order.changes) for order in orders])
        least = [
            *(order.quantity for order in orders),
            *(order.besides_picks / self._unit for order in orders),
            *(lost / self._unit for lost in (programme.cutter_lost, *programme.machines_lost)),
            *[0] * len(groups),
            *changes / self._unit,
        ]
        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        for option, value in ("output_flag", False), ("threads", 1), ("solver", "simplex"):
            self._highs.setOptionValue(option, value)
        rows = len(least)
        self._highs.addRows(rows, np.array(least, float), np.full(rows, np.inf), 0, [], [], [])

        self._add_columns([dict.fromkeys(range(self._order_row, self._picks_row), 1.0)], cost=1)
        passed_on = []
        for group, allowed in enumerate(groups):
            for machine in allowed:
                row, cycle = self._machine_row + machine, programme.cycle_times[machine]
                passed_on.append({row: -cycle / self._unit, self._picks_row + group: 1.0})
                passed_on.append({row: -1.0, changes_row + group: 1.0})
        self._add_columns(passed_on)
        self._first_strip_column = 1 + len(passed_on)

    def add(self, strips: NDArray[np.intp]) -> None:
        self.strips += strips.tolist()
        self._add_columns([self._column(strip) for strip in strips])

    def _column(self, strip: int) -> dict[int, float]:
        ways = self._ways
        first, second = self._all_strips.first[strip], self._all_strips.second[strip]
        column = {self._cutter_row: -ways.cut_time[first] / self._unit}
        for way in first, second:
            if way != ways.nothing:
                order = int(ways.order[way])
                picks_row = self._picks_row + self._group[order]
                column[self._plates_row + order] = ways.plates[way]
                column[self._order_row + order] = -self._cycle[order]
                column[picks_row] = column.get(picks_row, 0) - 1
        return column

    def _add_columns(self, columns: list[dict[int, float]], cost: float = 0) -> None:
        size = len(columns)
        starts = np.cumsum([0, *map(len, columns[:-1])], dtype=np.int32)
        rows = np.array([row for column in columns for row in column], np.int32)
        values = np.array([value for column in columns for value in column.values()], float)
        costs, zeros, no_limit = (np.full(size, value, float) for value in (cost, 0, np.inf))
        self._highs.addCols(size, costs, zeros, no_limit, len(rows), starts, rows, values)

    def solve(self) -> _Prices:
        """Any prices that are not negative give a bound, so a failure only makes it weak."""
        self._highs.run()
        duals = np.zeros(self._picks_row)
        found = self._highs.getSolution().row_dual[: self._picks_row]
        duals[: len(found)] = np.nan_to_num(found, posinf=0).clip(min=0)
        return _Prices(
            plate=duals[: self._order_row] * self._unit,
            cutter=float(duals[self._cutter_row]),
            machine=duals[self._machine_row :],
            order=duals[self._order_row : self._cutter_row],
        )

    def counts(self) -> list[float]:
        found = self._highs.getSolution().col_value[self._first_strip_column :]
        return list(found) or [0.0] * len(self.strips)


def _worth_and_cost(
    programme: Programme, ways: _Ways, strips: _Strips, prices: _Prices
) -> tuple[Floats, Floats]:
    """By strip, the worth of its plates, and the weighted time of its cut and its picks."""
    cycles = np.array(programme.cycle_times, float)
    by_group = {
        allowed: ((prices.machine * cycles)[list(allowed)].min(), cycles[list(allowed)].min())
        for allowed in {order.machines for order in programme.orders}
    }
    on_machine, least_cycle = np.array([by_group[order.machines] for order in programme.orders]).T
    pick_cost = (on_machine + prices.order * least_cycle)[ways.order] * ways.is_pick
    pick_worth = prices.plate[ways.order] * ways.plates
    with_cut = pick_cost + prices.cutter * ways.cut_time
    return (
        pick_worth[strips.first] + pick_worth[strips.second],
        with_cut[strips.first] + pick_cost[strips.second],
    )


def _best_of_each_job(ways: _Ways, strips: _Strips, gain: Floats) -> NDArray[np.intp]:
    """For each job, the strips that gain the most with it as the longer and as the shorter."""
    gaining = np.flatnonzero(gain > 0)
    gain, chosen = gain[gaining], []
    for side in strips.first[gaining], strips.second[gaining]:
        order = ways.order[side]
        most = np.zeros(len(ways.order))
        np.maximum.at(most, order, gain)
        best = np.flatnonzero(gain == most[order])
        _, one_each = np.unique(order[best], return_index=True)
        chosen.append(gaining[best[one_each]])
    return np.union1d(*chosen)


def _lowered(prices: Floats, ways: _Ways, strips: _Strips, worth: Floats, cost: Floats) -> Floats:
    """Each price is cut by the largest share by which a strip of those plates is overpriced."""
    overpriced = np.flatnonzero(worth > cost)
    share_kept = cost[overpriced] / worth[overpriced]
    kept = np.ones(len(prices))
    for side in strips.first[overpriced], strips.second[overpriced]:
        is_pick = side != ways.nothing
        np.minimum.at(kept, ways.order[side[is_pick]], share_kept[is_pick])
    return prices * kept


def _worth_of_orders(programme: Programme, prices: _Prices) -> float:
    """That of all plates, with the weighted time that no choice of strips changes; rounded down."""
    terms = []
    for order, plate, own in zip(programme.orders, prices.plate, prices.order, strict=True):
        lightest = prices.machine[list(order.machines)].min()
        terms += [plate * order.quantity, lightest * order.changes, own * order.besides_picks]
    return math.fsum(terms) - _ROUNDING * math.fsum(map(abs, terms))
