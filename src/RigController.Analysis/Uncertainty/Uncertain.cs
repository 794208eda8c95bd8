using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;

namespace RigController.Analysis.Uncertainty;

/// <summary>
/// A value and the half-width of its 95 % interval. An instrument's stated accuracy counts as such a half-width.
/// </summary>
internal readonly record struct Uncertain(double Value, double Margin)
{
    /// <summary>Standard deviations in a 95 % half-width.</summary>
    public const double NormalCoverage = 1.959964;

    /// <summary>Student's t for a 95 % interval.</summary>
    public static double CoverageFactor(int degreesOfFreedom) =>
        degreesOfFreedom > 1000 ? NormalCoverage : StudentT.InvCDF(0, 1, degreesOfFreedom, 0.975);

    /// <summary>Independent margins, as the root of the sum of their squares.</summary>
    public static double Combine(params ReadOnlySpan<double> margins)
    {
        var total = 0.0;
        foreach (var margin in margins)
        {
            total = double.Hypot(total, margin);
        }

        return total;
    }

    /// <summary>Carries independent inputs through any calculation, to first order.</summary>
    public static Uncertain Propagate(Func<double[], double> calculation, params ReadOnlySpan<Uncertain> inputs)
    {
        // A small share of each margin keeps the trial inputs inside the calculation's range.
        const double Share = 0.01;
        var values = inputs.ToArray().Select(input => input.Value).ToArray();
        var (result, margin) = (calculation(values), 0.0);
        for (var i = 0; i < inputs.Length; i++)
        {
            if (Require.NotNegative(inputs[i].Margin, "uncertainty") > 0)
            {
                values[i] = inputs[i].Value + (Share * inputs[i].Margin);
                var above = calculation(values);
                values[i] = inputs[i].Value - (Share * inputs[i].Margin);
                margin = Combine(margin, (above - calculation(values)) / (2 * Share));
                values[i] = inputs[i].Value;
            }
        }

        return new Uncertain(result, margin);
    }

    /// <summary>
    /// The mean of a record whose neighbouring samples are not independent, judged by the means of ten stretches.
    /// </summary>
    public static Uncertain MeanOfRecord(ReadOnlySpan<double> values)
    {
        Require.Samples(values, 2, "record");
        var stretches = new double[Math.Min(10, values.Length)];
        var (length, total) = ((double)values.Length / stretches.Length, 0.0);
        for (var i = 0; i < stretches.Length; i++)
        {
            var stretch = values[(int)Math.Round(i * length)..(int)Math.Round((i + 1) * length)];
            var sum = TensorPrimitives.Sum(stretch);
            (stretches[i], total) = (sum / stretch.Length, total + sum);
        }

        return new Uncertain(total / values.Length, Repeats.Of(stretches).Mean.Margin);
    }

    /// <summary>Adds independent errors that are shares of the value, such as those of a gain or a material property.</summary>
    public Uncertain WithRelative(params ReadOnlySpan<double> shares) => new(Value, Combine(Margin, Value * Combine(shares)));
}
