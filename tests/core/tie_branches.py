"""Every run of a classic rule on a crisp table, by brute force. It shares no code with the package."""

from itertools import product


def runs(costs, supply, demand, rule, maximise=False):
    """Yields each run as (shipments in order, whether it finished), under every tie and every habit."""
    m, n = len(supply), len(demand)
    sign = -1 if maximise else 1
    table = {(i, j): sign * costs[i][j] for i, j in product(range(m), range(n)) if costs[i][j] is not None}
    gap = sum(supply) - sum(demand)
    dummy = [(i, n) for i in range(m)] if gap > 0 else [(m, j) for j in range(n)] if gap < 0 else []
    supply, demand = dict(enumerate([*supply, max(-gap, 0)])), dict(enumerate([*demand, max(gap, 0)]))
    prices = {0}
    if dummy and rule == "least-cost":
        prices.add(None)
    if dummy and maximise:
        prices.add(min((c for (i, j), c in table.items() if supply[i] and demand[j]), default=0))
    rows, columns = ({k: amount for k, amount in side.items() if amount} for side in (supply, demand))
    for price in prices:
        entries = table | dict.fromkeys(dummy, float("inf") if price is None else price)
        yield from _runs(entries, rows, columns, rule, ())


def _runs(table, rows, columns, rule, shipped):
    cells = {(i, j): cost for (i, j), cost in table.items() if i in rows and j in columns}
    live_rows, live_columns = ([k for k in side if side[k]] for side in (rows, columns))
    if len(live_rows) <= 1 or len(live_columns) <= 1:
        cells = {(i, j): cost for (i, j), cost in cells.items() if rows[i] and columns[j]}
        choices = sorted(cells)[:1]
    else:
        choices = _ties(cells, rule) if cells else []
    if not choices:
        yield shipped, not live_rows
    for i, j in choices:
        amount = min(rows[i], columns[j])
        rows_left, columns_left = rows | {i: rows[i] - amount}, columns | {j: columns[j] - amount}
        without_row = {k: left for k, left in rows_left.items() if k != i}
        without_column = {k: left for k, left in columns_left.items() if k != j}
        onward = []
        if not rows_left[i]:
            onward.append((without_row, columns_left))
        if not columns_left[j]:
            onward.append((rows_left, without_column))
        if len(onward) == 2:
            onward.append((without_row, without_column))
        for lines in onward:
            yield from _runs(table, *lines, rule, (*shipped, ((i, j), amount)) if amount else shipped)


def _ties(cells, rule):
    if rule == "north-west":
        return [min(cells)]
    if rule == "least-cost":
        return _lowest(cells)
    lines = [
        {cell: cost for cell, cost in cells.items() if cell[axis] == k}
        for axis in (0, 1)
        for k in {cell[axis] for cell in cells}
    ]
    if rule == "russell":
        largest = {cell: sum(max(line.values()) for line in lines if cell in line) for cell in cells}
        return _lowest({cell: cells[cell] - largest[cell] for cell in cells})
    lone = {cell: cost for line in lines if len(line) == 1 for cell, cost in line.items()}
    if lone:
        return _lowest(lone)
    penalties = [sorted(line.values())[1] - min(line.values()) for line in lines]
    best = [line for line, penalty in zip(lines, penalties, strict=True) if penalty == max(penalties)]
    return sorted({cell for line in best for cell in _lowest(line)})


def _lowest(scores):
    return [cell for cell, score in scores.items() if score == min(scores.values())]
