"""Prints the made-up catalogue that ships as resources/examples/synthetic_debris.csv.

Like the real sun-synchronous population, it has many small fragments and a few large stages, at 550 to
1,050 km, on nearly circular orbits whose nodes drift by close to a degree a day.
"""

import numpy as np

from tests.support import J2, MU, RADIUS


def catalogue_text(count=600, seed=2026):
    random = np.random.default_rng(seed)
    lines = ["id,name,epoch_mjd,a_km,e,i_deg,raan_deg,argp_deg,true_anomaly_deg,rcs_m2"]
    for number in range(1, count + 1):
        a = RADIUS + 1e3 * np.clip(random.normal(790, 95), 550, 1050)
        drift = np.radians(random.normal(0.9856, 0.045)) / 86400
        i = np.degrees(np.arccos(-drift / (1.5 * J2 * (RADIUS / a) ** 2 * np.sqrt(MU / a**3))))
        e, large = min(random.exponential(0.004), 0.02), random.random() < 0.12
        area = random.lognormal(1.5, 0.6) if large else random.lognormal(-3.6, 1.0)
        angles = ",".join(f"{angle:.3f}" for angle in random.uniform(0, 360, 3))
        name = f"SYNTHETIC {'STAGE' if large else 'FRAGMENT'}"
        lines.append(f"{number},{name},61041,{a / 1e3:.3f},{e:.5f},{i:.3f},{angles},{area:.4f}")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    print(catalogue_text(), end="")
