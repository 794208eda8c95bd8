namespace RigController.Analysis.Signals;

/// <summary>Amplitude * cos(2 pi Frequency t + Phase), with t from the first sample. Amplitude is zero to peak.</summary>
internal readonly record struct Tone(double Frequency, double Amplitude, double Phase)
{
    public double At(double time) => Amplitude * Math.Cos((Math.Tau * Frequency * time) + Phase);

    /// <summary>
    /// The tone of a given frequency that best fits a record, beside an offset and a drift. Hann weights keep other tones out.
    /// Unlike a bin of a transform, the fit is exact for a few cycles too. Explained grows with the goodness of the fit.
    /// </summary>
    public static (Tone Tone, double Explained) Fit(ReadOnlySpan<double> values, double period, double frequency)
    {
        var count = values.Length;
        var (turnSin, turnCos) = Math.SinCos(Math.Tau * frequency * period);
        var (hannTurnSin, hannTurnCos) = Math.SinCos(Math.Tau / count);
        var (hannSin, hannCos) = Math.SinCos(Math.PI / count);
        double sin = 0, cos = 1, w = 0, xx = 0, c = 0, s = 0, y = 0, cx = 0, sx = 0, yx = 0, cc = 0, cs = 0, yc = 0, ys = 0;
        for (var i = 0; i < count; i++)
        {
            var (weight, x, value) = (1 - hannCos, i - ((count - 1) / 2.0), values[i] - values[0]);
            var (wc, ws, wy) = (weight * cos, weight * sin, weight * value);
            (w, c, s, y) = (w + weight, c + wc, s + ws, y + wy);
            (xx, cx, sx, yx) = (xx + (weight * x * x), cx + (wc * x), sx + (ws * x), yx + (wy * x));
            (cc, cs, yc, ys) = (cc + (wc * cos), cs + (wc * sin), yc + (wy * cos), ys + (wy * sin));
            (sin, cos) = ((sin * turnCos) + (cos * turnSin), (cos * turnCos) - (sin * turnSin));
            (hannSin, hannCos) =
                ((hannSin * hannTurnCos) + (hannCos * hannTurnSin), (hannCos * hannTurnCos) - (hannSin * hannTurnSin));
        }

        // Offset and drift are orthogonal under symmetric weights, so each is projected out on its own.
        var ss = w - cc - (s * s / w) - (sx * sx / xx);
        cc -= (c * c / w) + (cx * cx / xx);
        cs -= (c * s / w) + (cx * sx / xx);
        yc -= (y * c / w) + (yx * cx / xx);
        ys -= (y * s / w) + (yx * sx / xx);

        // At half the sampling rate the sine vanishes; the small ridge keeps the solution finite there.
        (cc, ss) = (cc + (1e-9 * w), ss + (1e-9 * w));
        var determinant = (cc * ss) - (cs * cs);
        var (a, b) = (((yc * ss) - (ys * cs)) / determinant, ((ys * cc) - (yc * cs)) / determinant);
        return (new Tone(frequency, double.Hypot(a, b), Math.Atan2(-b, a)), (a * yc) + (b * ys));
    }
}
