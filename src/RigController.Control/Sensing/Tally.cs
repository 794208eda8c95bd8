namespace RigController.Control.Sensing;

/// <summary>Sums over a stretch of samples, from which every window statistic follows. Time is counted in samples.</summary>
internal struct Tally
{
    public static readonly Tally Empty = new() { Lowest = double.PositiveInfinity, Highest = double.NegativeInfinity };

    public double Count;
    public double SumT;
    public double SumTt;
    public double SumX;
    public double SumXx;
    public double SumTx;
    public double Lowest;
    public double Highest;
    public int Crossings;
    public double FirstCrossing;
    public double LastCrossing;

    public readonly double Mean => SumX / Count;

    public readonly double Stdev => Math.Sqrt(Math.Max(0, (SumXx / Count) - (Mean * Mean)));

    /// <summary>The least-squares change per sample.</summary>
    public readonly double Slope => ((Count * SumTx) - (SumT * SumX)) / ((Count * SumTt) - (SumT * SumT));

    /// <summary>Cycles per sample.</summary>
    public readonly double Frequency => Crossings < 2 ? 0 : (Crossings - 1) / (LastCrossing - FirstCrossing);

    public void Add(double t, double x)
    {
        Count++;
        SumT += t;
        SumTt += t * t;
        SumX += x;
        SumXx += x * x;
        SumTx += t * x;
        Lowest = x < Lowest ? x : Lowest;
        Highest = x > Highest ? x : Highest;
    }

    public void AddCrossing(double t)
    {
        FirstCrossing = Crossings++ == 0 ? t : FirstCrossing;
        LastCrossing = t;
    }

    /// <summary>Adds a later stretch, whose own time starts at <paramref name="shift"/>.</summary>
    public void Append(in Tally later, double shift)
    {
        Count += later.Count;
        SumT += later.SumT + (shift * later.Count);
        SumTt += later.SumTt + (2 * shift * later.SumT) + (shift * shift * later.Count);
        SumX += later.SumX;
        SumXx += later.SumXx;
        SumTx += later.SumTx + (shift * later.SumX);
        Lowest = later.Lowest < Lowest ? later.Lowest : Lowest;
        Highest = later.Highest > Highest ? later.Highest : Highest;
        if (later.Crossings > 0)
        {
            FirstCrossing = Crossings == 0 ? later.FirstCrossing + shift : FirstCrossing;
            LastCrossing = later.LastCrossing + shift;
            Crossings += later.Crossings;
        }
    }
}
