"""What `rig analyze flux` does, in pandas and SciPy: flux_pandas.py INPUT OUTPUT EFFUSIVITY."""
import sys

import numpy as np
import pandas as pd
from scipy.signal import fftconvolve

log = pd.read_csv(sys.argv[1])
time = log["time [s]"].to_numpy()
rises = np.diff(log["surface [degC]"].to_numpy())
period = (time[-1] - time[0]) / len(rises)
kernel = np.diff(np.sqrt(np.arange(len(time))))
flux = 2 * float(sys.argv[3]) / np.sqrt(np.pi * period) * fftconvolve(rises, kernel)[: len(rises)]
pd.DataFrame({"time [s]": time, "flux [W/m2]": np.append(0, flux)}).to_csv(sys.argv[2], index=False)
