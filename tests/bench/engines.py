# SPDX-License-Identifier: LGPL-3.0-or-later
"""Speed against accuracy for the five engines. Draws docs/images/engines.png."""

from tests import ROOT
from tests.bench.definition import Definition
from tests.bench.photos import mosaic
from tests.bench.race import U8, lap
from tests.plugin.gegl.arrays import apply, to_buffer

QUALITIES = ("draft", "normal", "best")
# Colors that stay apart for the color-blind, and a shape each besides.
STYLES = {"exact": ("#000000", "o"), "sampled": ("#e69f00", "s"), "grid": ("#0072b2", "D"),
          "shiftable": ("#cc79a7", "^"), "gauss-transform": ("#009e73", "v")}
ONE_CHANNEL = ("shiftable", "gauss-transform")
RADII = (4, 16)
THRESHOLD = 10


def fastest(runs, source):
    """The best speed of each run. They take turns, so that a busy moment spoils no single one."""
    megapixels = source.get_extent().width * source.get_extent().height / 1e6
    laps: dict[object, list[float]] = {key: [] for key in runs}
    for _ in range(7):
        for key, (operation, settings) in runs.items():
            if sum(megapixels / speed for speed in laps[key]) < 0.5:
                laps[key].append(lap(operation, settings, source, 1)[0])
    return {key: max(speeds) for key, speeds in laps.items()}


def measure(pixels, radius, edges):
    """For each engine and `auto`: its accuracy, and its speed over the blur's, at each quality."""
    source = to_buffer(pixels, storage=U8)
    definition = Definition(pixels, 2000, radius, THRESHOLD, edges)
    engines = [name for name in [*STYLES, "auto"] if edges != "color" or name not in ONE_CHANNEL]
    cases = {(engine, quality): dict(engine=engine, quality=quality, **definition.settings)
             for engine in engines for quality in QUALITIES}
    speeds = fastest({"blur": ("gegl:gaussian-blur", dict(std_dev_x=radius, std_dev_y=radius)),
                      **{key: ("edgewise:smooth", cases[key]) for key in cases}}, source)

    def point(*key):
        # In floats, since rounding to 8 bits would hide all above 59 dB.
        return definition.psnr(apply("smooth", pixels, **cases[key])), speeds[key] / speeds["blur"]

    return {engine: [point(engine, quality) for quality in QUALITIES] for engine in engines}


def draw(panels):
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 7), layout="constrained")
    grid = figure.subplots(2, len(RADII), sharex=True, sharey=True)
    for axes, (title, curves) in zip(grid.flat, panels.items()):
        for engine, points in curves.items():
            if engine in STYLES:
                color, marker = STYLES[engine]
                axes.plot(*zip(*points), color=color, marker=marker, markersize=5, label=engine)
            else:
                axes.scatter(*zip(*points), 150, "none", edgecolors="#d55e00", label=engine)
        axes.set(title=title, yscale="log")
        axes.yaxis.set_major_formatter("{x:g}")
        axes.grid(alpha=0.3)
    figure.supxlabel("Accuracy at draft, normal and best quality (dB)")
    figure.supylabel("Speed, as a multiple of GEGL's Gaussian blur")
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=6)
    path = ROOT / "docs/images/engines.png"
    figure.savefig(path, dpi=100)


def main():
    print(__doc__)
    pixels = mosaic()
    panels = {}
    for edges in ("lightness", "color"):
        for radius in RADII:
            title = f"Edges in {edges}, radius {radius}"
            panels[title] = measure(pixels, radius, edges)
            print(f"\n{title:30}" + "".join(f"{quality:>18}" for quality in QUALITIES))
            for engine, points in panels[title].items():
                print(f"{engine:30}" + "".join(f"{accuracy:8.1f} dB{speed:6.2f}x"
                                               for accuracy, speed in points), flush=True)
    draw(panels)


if __name__ == "__main__":
    main()
