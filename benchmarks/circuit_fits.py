"""Sets Ohmic's circuit fits beside SciPy's best of 20 starts, and beside impedance.py's time from one good start.

Usage: PYTHONPATH=IMPEDANCE_PY_CHECKOUT circuit_fits.py CIRCUIT FILE...
The circuit is a series of L, R, W and p(R,CPE). All three fit the same screened points, weighted by the modulus.
Ohmic's residual is not taken on trust: impedance.py works it out from Ohmic's values.
"""

import importlib
import json
import os
import subprocess
import sys
import time
import types
import warnings
from pathlib import Path
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # Idle threads would add to Python's CPU time.
sys.modules.setdefault("altair", types.ModuleType("altair"))  # impedance.py imports it, but only to plot.
np: Any = importlib.import_module("numpy")
optimize: Any = importlib.import_module("scipy.optimize")
fitting: Any = importlib.import_module("impedance.models.circuits.fitting")

STARTS = 20
MOST_STEPS = 300  # Left to its 100,000, impedance.py takes minutes over some fits of two arcs.


def residuals(x: Any, kinds: str, jw: Any, z: Any) -> Any:
    """Takes logarithms, but for exponents. An arc is its resistance, its time constant and its exponent."""
    left = iter(x)
    fit = -z
    for kind in kinds:
        size = np.exp(next(left))
        if kind == "p":
            fit = fit + size / (1 + (jw * np.exp(next(left))) ** next(left))
        else:
            fit = fit + size * jw ** {"R": 0, "L": 1, "W": -0.5}[kind]
    fit = fit / abs(z)
    return np.concatenate([fit.real, fit.imag])


def least_residual(circuit: str, hz: Any, z: Any) -> float:
    """Sizes start within a factor of some 3 of the data's, and time constants anywhere in the band."""
    kinds = "".join(part[0] for part in circuit.split("-"))
    omega = 2 * np.pi * hz
    usual = {"R": z.real.min(), "p": np.ptp(z.real) / 2, "L": abs(z[-1]) / 3 / omega[-1],
             "W": abs(z[0].imag) * omega[0] ** 0.5}
    random = np.random.default_rng(0)
    costs = []
    for _ in range(STARTS):
        rows = []
        for kind in kinds:
            rows.append((np.log(usual[kind]) + random.normal(), -40, 20))
            if kind == "p":
                rows += [(-random.uniform(*np.log(omega[[0, -1]])), -40, 40), (random.uniform(0.5, 1), 0, 1)]
        start, low, high = np.transpose(rows)
        costs.append(optimize.least_squares(residuals, start, bounds=(low, high), args=(kinds, 1j * omega, z)).cost)
    return float(np.sqrt(2 * min(costs) / len(z)))


def residual_of(circuit: str, values: Any, hz: Any, z: Any) -> float:
    re, im = np.split(fitting.wrapCircuit(circuit, {})(hz, *values), 2)
    return float(np.sqrt(np.mean(abs((re + 1j * im - z) / z) ** 2)))


def main(circuit: str, files: list[str]) -> None:
    warnings.simplefilter("ignore")
    command = [str(Path(__file__).with_name("run")), "CircuitFits", circuit, *files]
    as_launched = {"JAVA_OPTS": "-XX:TieredStopAtLevel=1", **os.environ}  # As ./ohmic runs this command.
    *fits, ohmic = map(json.loads, subprocess.check_output(command, env=as_launched).splitlines())
    good_start = np.median([fit["values"] for fit in fits], axis=0)
    theirs, seconds = [], []
    spectra = [(np.array(fit["hz"]), np.array(fit["re"]) + 1j * np.array(fit["im"])) for fit in fits]
    for hz, z in spectra:
        began = time.process_time()
        try:
            theirs.append(fitting.circuit_fit(hz, z, circuit, good_start, weight_by_modulus=True, maxfev=MOST_STEPS)[0])
        except RuntimeError:
            print("impedance.py was stopped, and that fit counts as a miss.", file=sys.stderr)
            theirs.append(good_start)
        seconds.append(time.process_time() - began)
    print(f"{circuit}, {len(fits)} spectra. CPU time a fit:")
    print(f"  impedance.py: mean {1e3 * np.mean(seconds):.1f} ms, median {1e3 * np.median(seconds):.1f} ms")
    for name, each in ohmic.items():
        print(f"  Ohmic, {name}: mean {1e3 * each:.2f} ms, {np.mean(seconds) / each:.1f} times as fast", flush=True)
    least = np.array([least_residual(circuit, hz, z) for hz, z in spectra])
    ours = [fit["values"] for fit in fits]
    for name, found in ("Ohmic", ours), ("impedance.py", theirs):
        ratio = np.array([residual_of(circuit, values, *spectrum) for values, spectrum in zip(found, spectra)]) / least
        print(f"{name}: {sum(ratio <= 1.05)} within 5 % of SciPy's least residual; worst ratio {ratio.max():.3f}")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(sys.argv[1], sys.argv[2:])
