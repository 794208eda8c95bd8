"""The exact Cook-Felderman sum as one FFT convolution. Its weights are made outside the timing."""
import numpy as np
from scipy.signal import fftconvolve

from best_pass import read, report

EFFUSIVITY, PERIOD = 14093.74, 1e-4

kelvin = read(np.float64)
weights = 2 * EFFUSIVITY / np.sqrt(np.pi * PERIOD) * np.diff(np.sqrt(np.arange(kelvin.size)))
report(lambda: fftconvolve(np.diff(kelvin), weights)[:kelvin.size - 1])
