"""A simulated student, who shares no code with exactopt.

They take a random legal path, with their own names, orders, signs and layout, and may make one
slip and carry it forward. A value a + bM is the pair (b, a), which Python orders rightly.
"""

import random
from dataclasses import dataclass, field
from fractions import Fraction

ZERO = (Fraction(0), Fraction(0))
LAYOUTS = ("manual", "cb", "theta")
SEPARATORS = ("spaces", "tabs", "markdown", "latex", "csv")


def less(value, factor, other):
    """value - factor * other, where one of the last two has no M."""
    (m, a), (n, b) = factor, other
    return (value[0] - m * b - a * n, value[1] - a * b)


def times(k, value):
    return (k * value[0], k * value[1])


@dataclass
class Table:
    """Rows go by basic variable, and `z` holds z_j - c_j. The right-hand side is column `b`."""

    columns: list
    rows: dict
    costs: dict
    sense: int  # 1 for a minimum
    mark: tuple = None

    @property
    def basis(self):
        return [name for name in self.rows if name != "z"]

    def priced(self, costs, sense, constant=0):
        z = {c: times(-1, costs[c]) for c in self.columns} | {"b": (0, Fraction(constant))}
        for name in self.basis:
            z = {c: less(z[c], times(-1, costs[name]), self.rows[name][c]) for c in z}
        return Table(self.columns, {n: self.rows[n] for n in self.basis} | {"z": z}, costs, sense)

    def pivoted(self, entering, leaving):
        self.mark = (leaving, entering)
        new = {
            c: times(1 / self.rows[leaving][entering][1], v) for c, v in self.rows[leaving].items()
        }
        rows = {
            entering if name == leaving else name: new
            if name == leaving
            else {c: less(v, row[entering], new[c]) for c, v in row.items()}
            for name, row in self.rows.items()
        }
        return Table(self.columns, rows, self.costs, self.sense)

    def without(self, names):
        columns = [c for c in self.columns if c not in names]
        rows = {
            n: {c: row[c] for c in [*columns, "b"]}
            for n, row in self.rows.items()
            if n not in names
        }
        return Table(columns, rows, self.costs, self.sense)

    def improving(self):
        return [
            c
            for c in self.columns
            if c not in self.rows and times(self.sense, self.rows["z"][c]) > ZERO
        ]

    def negative(self):
        return [name for name in self.basis if self.rows[name]["b"] < ZERO]

    def least_ratios(self, entering):
        rows = {n: r for n, r in self.rows.items() if n != "z" and r[entering] > ZERO}
        return least({n: times(1 / r[entering][1], r["b"]) for n, r in rows.items()})

    def least_dual_ratios(self, leaving):
        row = {c: self.rows[leaving][c][1] for c in self.columns if c not in self.rows}
        return least({c: abs(self.rows["z"][c][1] / a) for c, a in row.items() if a < 0})


def least(values):
    return [name for name, value in values.items() if value == min(values.values())]


@dataclass
class Student:
    program: object
    seed: int
    slips: bool = False
    tables: list = field(default_factory=list)
    slip: tuple = None  # (table, row, column)

    def __post_init__(self):
        self.rng = rng = random.Random(self.seed)
        self.method = rng.choice(["two-phase", "big-m", "dual"])
        if any(relation == "=" for _, relation, _ in self.program.rows) and self.method == "dual":
            self.method = "two-phase"
        self.sense = 1 if self.program.sense == "min" else -1
        self.slip_at = rng.randint(0, 2) if self.slips else None
        self.status = self._work(self._first_table())

    def _first_table(self):
        rng, program = self.rng, self.program
        numbers = iter(range(len(program.costs) + 1, 99))
        by_x = rng.random() < 0.5
        entries, self.costs, self.parts = {}, {}, {}
        for j, sign in enumerate(program.signs):
            name = f"x{j + 1}"
            halves = (
                (f"x{next(numbers)}", f"x{next(numbers)}") if by_x else (f"u{j + 1}", f"v{j + 1}")
            )
            part = {">= 0": {name: 1}, "<= 0": {rng.choice([name + "'", halves[0]]): -1}}
            self.parts[name] = part.get(sign, dict(zip(halves, (1, -1), strict=True)))
            for column, way in self.parts[name].items():
                entries[column] = {i: way * row[j] for i, (row, _, _) in enumerate(program.rows)}
                self.costs[column] = (0, Fraction(way * program.costs[j]))
        entries["b"] = {i: b for i, (_, _, b) in enumerate(program.rows)}
        basis, self.artificial, turns = [], [], []
        for i, (_, relation, b) in enumerate(program.rows):
            slack = {"<=": 1, ">=": -1, "=": 0}[relation]
            turns.append(
                slack if self.method == "dual" or (slack and not b) else -1 if b < 0 else 1
            )
            if slack:
                name = f"x{next(numbers)}" if by_x else f"s{i + 1}"
                entries[name] = {i: slack}
            if slack * turns[i] != 1:
                name = f"x{next(numbers)}" if by_x else f"a{i + 1}"
                entries[name] = {i: turns[i]}
                self.artificial.append(name)
            basis.append(name)
        rows = {
            name: {c: (0, Fraction(turns[i] * column.get(i, 0))) for c, column in entries.items()}
            for i, name in enumerate(basis)
        }
        columns = [c for c in entries if c != "b"]
        if rng.random() < 0.3:
            rng.shuffle(columns)
        self.costs = {c: self.costs.get(c, ZERO) for c in columns}
        return Table(columns, rows, {}, 1)

    def _work(self, table):
        own = (self.sense, self.program.constant)
        if self.method == "dual":
            return self._dual(self._write(table.priced(self.costs, *own)))
        if self.method == "big-m" or not self.artificial:
            costs = self.costs | dict.fromkeys(self.artificial, (Fraction(self.sense), 0))
            return self._primal(self._write(table.priced(costs, *own)))
        costs = {c: (0, Fraction(c in self.artificial)) for c in table.columns}
        if (status := self._primal(self._write(table.priced(costs, 1)))) != "optimal":
            return status if status == "infeasible" else None
        table = self.tables[-1]
        for name in [n for n in table.basis if n in self.artificial]:
            exits = [
                c
                for c in table.columns
                if c not in self.artificial and c not in table.rows and table.rows[name][c] != ZERO
            ]
            table = self._write(table.pivoted(self.rng.choice(exits), name)) if exits else table
        return self._primal(self._write(table.without(self.artificial).priced(self.costs, *own)))

    def _primal(self, table):
        while len(self.tables) < 14 and not table.negative():
            stuck = any(table.rows[n]["b"] > ZERO for n in table.basis if n in self.artificial)
            if not (improving := table.improving()):
                return "infeasible" if stuck else "optimal"
            closed = [c for c in improving if table.least_ratios(c)]
            if len(closed) < len(improving) and not stuck:
                return "unbounded"
            if not closed:
                return None
            entering = self.rng.choice(closed)
            table = self._write(
                table.pivoted(entering, self.rng.choice(table.least_ratios(entering)))
            )
        return None

    def _dual(self, table):
        if improving := table.improving():
            if self.slip:
                return None
            added = {c: (0, Fraction(c not in table.rows)) for c in table.columns}
            rows = {n: row | {"t1": ZERO} for n, row in table.rows.items()}
            rows["t1"] = added | {"t1": (0, Fraction(1)), "b": (Fraction(1), 0)}
            table = Table([*table.columns, "t1"], rows, table.costs | {"t1": ZERO}, table.sense)
            self.tables[-1] = table
            worst = least({c: times(-table.sense, table.rows["z"][c]) for c in improving})
            table = self._write(table.pivoted(self.rng.choice(worst), "t1"))
        while len(self.tables) < 14 and not table.improving():
            if not (negative := table.negative()):
                if any(table.rows[n]["b"][0] for n in table.basis if n != "t1"):
                    return "unbounded" if table.rows["z"]["b"][0] else None
                return "optimal"
            leaving = self.rng.choice(negative)
            if not (tied := table.least_dual_ratios(leaving)):
                return "infeasible"
            table = self._write(table.pivoted(self.rng.choice(tied), leaving))
        return None

    def _write(self, table):
        if len(self.tables) == self.slip_at:
            row = self.rng.choice(list(table.rows))
            column = self.rng.choice([c for c in [*table.columns, "b"] if c not in table.rows])
            m, a = table.rows[row][column]
            table.rows[row] = table.rows[row] | {column: (m, a + self.rng.choice([-2, -1, 1, 2]))}
            self.slip = (table, row, column)
        self.tables.append(table)
        return table

    def answer(self):
        if self.status != "optimal":
            return f"Answer: {self.status}" if self.status else ""
        rows = self.tables[-1].rows
        point = [
            sum(w * rows[c]["b"][1] for c, w in part.items() if c in rows)
            for part in self.parts.values()
        ]
        named = ", ".join(f"x{j} = {value}" for j, value in enumerate(point, 1))
        return f"answer: {named}, z = {rows['z']['b'][1]}"

    def written(self, layout, separator):
        """The working as text, and the slip as (step, row, column)."""
        rng = random.Random(self.seed + 1)
        rounds = not self.slips and rng.random() < 0.15
        on_top, shuffled, marks = (rng.random() < chance for chance in (0.2, 0.3, 0.6))
        signs = rng.choice([1, -1]), rng.choice([1, -1])
        middle = self.tables[1:-1] if not self.slips and rng.random() < 0.3 else []
        left_out = rng.choice(middle) if middle else None
        kept = [table for table in self.tables if table is not left_out]
        lines, before = [], None
        for table in kept:
            head, rows = self._grid(table, layout, signs, separator == "latex", rounds, marks)
            rows, objective = rows[:-1], rows[-1:]
            if shuffled:
                rng.shuffle(rows)
            if layout != "theta" or table.columns != before:
                lines += ["", "Next tableau", *(joined(row, separator) for row in head)]
            lines += [
                joined(row, separator) for row in (objective + rows if on_top else rows + objective)
            ]
            before = table.columns
        step = next(
            (k for k, table in enumerate(kept, 1) if self.slip and table is self.slip[0]), None
        )
        return "\n".join([*lines, self.answer()]), step and (step, *self.slip[1:])

    def _grid(self, table, layout, signs, tex, rounds, marks):
        def cell(name, column):
            way = 1 if name != "z" else signs[column == "b"]
            text = number(times(way, table.rows[name][column]), tex, rounds)
            if marks and table.mark == (name, column):
                return {"manual": "(%s)", "cb": "[%s]", "theta": "%s*"}[layout] % text
            return text

        def line(name):
            entries, b = [cell(name, c) for c in table.columns], cell(name, "b")
            if layout == "manual":
                return ["" if name == "z" else name, *entries, b]
            if layout == "theta":
                return ["-z" if name == "z" else name, b, *entries]
            return (
                ["", "cj-zj", "", *entries]
                if name == "z"
                else [number(table.costs[name], tex), name, b, *entries]
            )

        costs = [number(table.costs[c], tex) for c in table.columns]
        head = {
            "manual": [["", *table.columns, ""]],
            "cb": [["cj", "", "", *costs], ["CB", "XB", "b", *table.columns]],
            "theta": [["cj", "", *costs], ["XB", "b", *table.columns]],
        }[layout]
        return head, [*map(line, table.basis), line("z")]


def number(value, tex, rounds=False):
    def part(q):
        q = Fraction(q)
        if q.denominator == 1 or not (tex or rounds):
            return str(q)
        return (
            f"{float(q):.3f}"
            if rounds
            else rf"{'-' * (q < 0)}\frac{{{abs(q.numerator)}}}{{{q.denominator}}}"
        )

    m, a = value
    if not m:
        return part(a)
    return f"{part(m)}M" + (f"{'+' * (a > 0)}{part(a)}" if a else "")


def joined(cells, separator):
    return {
        "spaces": " ".join(f"{cell:>7}" for cell in cells),
        "tabs": "\t".join(cells),
        "markdown": f"| {' | '.join(cells)} |",
        "latex": " & ".join(cells) + r" \\ \hline",
        "csv": ",".join(cells),
    }[separator]
