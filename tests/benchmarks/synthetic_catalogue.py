"""Prints the made-up catalogue that ships as resources/examples/synthetic_debris.csv."""

import numpy as np

if __name__ == "__main__":
    random = np.random.default_rng(2026)
    print("id,name,epoch_mjd,a_km,e,i_deg,raan_deg,argp_deg,true_anomaly_deg,rcs_m2")
    for number in range(1, 201):
        a, e, i = random.normal(7170, 60), random.uniform(0, 0.008), random.normal(98.6, 0.4)
        angles = ",".join(f"{angle:.3f}" for angle in random.uniform(0, 360, 3))
        area = random.lognormal(-4, 1)
        print(f"{number},SYNTHETIC {number},61041,{a:.3f},{e:.5f},{i:.3f},{angles},{area:.4f}")
