#!/usr/bin/env python3
"""sfem against direct solves, in a 2 GB heap."""

from product import EXAMPLES, main, problem, run, say

PLATE = EXAMPLES / "plate.yaml"
ROOF = EXAMPLES / "roof-truss.yaml"


def sample(file, method, samples, *options):
    return run(file, "--method", method, "--samples", samples, *options, java="-Xmx2g")


def timed(file, samples):
    done = sample(file, "sfem", samples)
    say(
        f"{file.stem}, {samples} samples: {done.seconds:.1f} s, pf {done['pf']:.4e}, {done['figures']['terms']:.0f} terms"
    )
    return done


def roof():
    timed(ROOF, "1e6")
    timed(ROOF, "1e7")


def against_direct_solves():
    """Returns the run of sfem whose time is the median of three."""
    reduced = sorted((timed(PLATE, "1e6") for _ in range(3)), key=lambda done: done.seconds)[1]
    # The difference between two sample sizes leaves out the time of the start and of the mean solution.
    few, many = (sample(PLATE, "monte-carlo", samples).seconds for samples in (2, 2050))
    direct = 1e6 * (many - few) / 2048
    say(f"1e6 direct solves: {direct:,.0f} s, ratio {direct / reduced.seconds:.0f}")
    return reduced


def plate():
    reduced = against_direct_solves()
    timed(PLATE, "1e7")
    # Check the same samples by direct solves. Only the 700 nearest to the limit state could change sides.
    at_centre = problem(PLATE.read_text().replace("map: true", "at: [2, 1]"))
    checked = sample(at_centre, "sfem", "1e6", "--set", "checks=1400")["figures"]
    centre = next(node["pf"] for node in reduced["field"] if node["at"] == [2, 1])
    say(
        f"centre: {centre:.3e} in the map, {checked['pf_corrected']:.3e} by {checked['checked_samples']:,.0f} "
        f"direct solves, whose largest error of g is {checked['largest_error']:.1e}"
    )


if __name__ == "__main__":
    main({"roof": roof, "plate": plate})
