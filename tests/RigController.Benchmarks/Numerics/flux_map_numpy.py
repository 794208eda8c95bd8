"""FluxMapper's balance on one 320 by 240 frame, in float32 throughout."""
import numpy as np

from best_pass import read, report

MASS, THICKNESS, PIXEL, INTERVAL = 7889 * 0.001862, 0.001862, 0.001, 0.1
WATER, ROOM, RADIATION, AIR = 302.0, 298.0, 0.84 * 5.670374419e-8, 10.0
LATERAL = THICKNESS / (2 * PIXEL) ** 2 / 16

before, frame, after = read(np.float32).reshape(3, 240, 320)
maps = np.empty((2, 240, 320), np.float32)


def balance():
    padded = np.pad(frame, 1, "edge")
    columns = padded[:-2] + padded[2:] + 2 * padded[1:-1]
    smooth = np.pad(columns[:, :-2] + columns[:, 2:] + 2 * columns[:, 1:-1], 2, "edge")
    lateral = smooth[:-4, 2:-2] + smooth[4:, 2:-2] + (smooth[2:-2, :-4] + smooth[2:-2, 4:]) - 4 * smooth[2:-2, 2:-2]
    lateral *= 11.398 * LATERAL + 0.013487 * LATERAL * frame
    lateral += (439.88 * MASS / INTERVAL + 0.165 * MASS / INTERVAL * frame) * (before - after)
    lateral -= frame * (frame * frame * frame * RADIATION + AIR)
    np.add(lateral, np.float32(RADIATION * ROOM**4 + AIR * ROOM), out=maps[0])
    np.divide(maps[0], frame - WATER, out=maps[1])
    assert lateral.dtype == np.float32
    return maps


report(balance)
