using static System.FormattableString;

namespace RigController.Analysis.Tests.Validation;

/// <summary>A reference value beside ours. With a reason, it is a printed value that cannot be reproduced.</summary>
internal sealed record Comparison(string Quantity, double Reference, double Computed, Tolerance Allowed, string? Reason = null)
{
    public bool Agrees => Math.Abs(Computed - Reference) <= Allowed.Absolute + (Allowed.Share * Math.Abs(Reference));

    public string Difference => Allowed.Share > 0
        ? Invariant($"{Math.Round(100 * ((Computed / Reference) - 1), 2) + 0:+0.00;-0.00;0.00} %")
        : Invariant($"{Math.Round(Computed - Reference, Decimals) + 0:+0.######;-0.######;0}");

    private int Decimals => Math.Clamp(1 - (int)Math.Floor(Math.Log10(Allowed.Absolute)), 0, 6);

    /// <summary>The one of many that is furthest out, standing for them all.</summary>
    public static Comparison Worst(string quantity, int count, IEnumerable<Comparison> cases)
    {
        var all = cases.ToList();
        Assert.Equal(count, all.Count);
        Assert.All(all, one => Assert.True(double.IsFinite(one.Computed), one.Quantity));
        var worst =
            all.MaxBy(one => Math.Abs(one.Computed - one.Reference) / (one.Allowed.Share > 0 ? Math.Abs(one.Reference) : 1))!;
        return worst with { Quantity = Invariant($"{quantity}: worst of {count} ({worst.Quantity})") };
    }
}

internal readonly record struct Tolerance(double Absolute, double Share)
{
    public static Tolerance Percent(double percent) => new(0, percent / 100);

    public static Tolerance Within(double absolute) => new(absolute, 0);

    public override string ToString() => Share > 0 ? Invariant($"{100 * Share:0.####} %") : Invariant($"{Absolute:0.######}");
}
