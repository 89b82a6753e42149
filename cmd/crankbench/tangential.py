"""usage: python3 tangential.py TABLE FILE FORMAT WIDTH_MM HEIGHT_MM DPI"""

import csv
import sys

from matplotlib.figure import Figure

table, file, ending, width, height, dpi = sys.argv[1:]
with open(table, newline="", encoding="utf-8") as source:
    rows = list(csv.DictReader(source))


def kilonewtons(column: str) -> list[float]:
    return [float(row[column]) / 1000 for row in rows]


def at_pin(column: str) -> list[float]:
    """A force on the piston has the same share at the crank pin as the net force has."""
    shares = [float(row["tangential_force_N"]) / float(row["net_force_N"]) for row in rows]
    return [force * share for force, share in zip(kilonewtons(column), shares)]


angles = [float(row["angle_deg"]) for row in rows]
figure = Figure(figsize=(float(width) / 25.4, float(height) / 25.4))
axes = figure.subplots()
axes.fill_between(angles, kilonewtons("tangential_force_N"), color="#e0eef6")
axes.plot(angles, kilonewtons("tangential_force_N"), color="black")
axes.plot(angles, at_pin("gas_force_N"), "--", color="#0072b2", label="gas alone")
axes.plot(angles, [-force for force in at_pin("mass_force_N")], ":", color="#d55e00", label="masses alone")
axes.set(title="Tangential force", xlabel="Crank angle θ in °", ylabel="Force in kN")
axes.set(xlim=(0, 360), xticks=range(0, 361, 30))
axes.grid()
axes.legend(loc="upper right")
figure.savefig(file, format=ending, dpi=float(dpi))
