using RigController.Model.Diagnostics;
using RigController.Model.Units;

namespace RigController.Model.Expressions;

/// <summary>The functions that expressions may call, and the measures they take and give.</summary>
internal static class Functions
{
    public static readonly Entry[] All =
    [
        new("abs", "abs(x)", 1, 1, "The size of x, without its sign."),
        new("min", "min(a, b, …)", 2, 64, "The smallest of several values."),
        new("max", "max(a, b, …)", 2, 64, "The largest of several values."),
        new("average", "average(a, b, …)", 2, 64, "The mean of several values."),
        new("clamp", "clamp(x, low, high)", 3, 3, "x, kept between two limits."),
        new("sqrt", "sqrt(x)", 1, 1, "The square root."),
        new("exp", "exp(x)", 1, 1, "e to the power x."),
        new("ln", "ln(x)", 1, 1, "The natural logarithm."),
        new("sin", "sin(angle)", 1, 1, "The sine; a plain number is in radians."),
        new("cos", "cos(angle)", 1, 1, "The cosine."),
        new("floor", "floor(x)", 1, 1, "The whole number at or below x."),
        new("round", "round(x)", 1, 1, "The nearest whole number."),
        new("if", "if(condition, a, b)", 3, 3, "a while the condition holds, otherwise b."),
        new("valid", "valid(x)", 1, 1, "Whether x is known. An invalid input inside it does not trip the rig."),
        new(
            "fallback",
            "fallback(x, other)",
            2,
            2,
            "x, or the other value while x is invalid. An invalid input in x does not trip the rig."),
        new(
            "interpolate",
            "interpolate(x, x1, y1, x2, y2, …)",
            5,
            201,
            "Straight lines through rising points, level beyond the ends."),
        new("mean", "mean(x, window)", 2, 2, "The mean of x over the window."),
        new("slope", "slope(x, window)", 2, 2, "The least-squares rate of change of x over the window."),
        new("spread", "spread(x, window)", 2, 2, "The highest less the lowest x in the window."),
        new("stdev", "stdev(x, window)", 2, 2, "The population standard deviation of x over the window."),
        new("lowest", "lowest(x, window)", 2, 2, "The lowest x in the window."),
        new("highest", "highest(x, window)", 2, 2, "The highest x in the window."),
        new("amplitude", "amplitude(x, window)", 2, 2, "The zero-to-peak amplitude of a sine with the same power as x's swing."),
        new(
            "frequency",
            "frequency(x, window)",
            2,
            2,
            "How often x rises through its mean; 0 Hz if it does so less than twice."),
    ];

    public static (Term Term, Measure Measure, Unit? Unit) Call(
        Token name,
        Operand[] arguments,
        string text,
        Scope scope,
        Place place)
    {
        var entry =
            Array.Find(All, known => known.Name == name.Text)
            ?? throw new ExpressionException(
                name.Offset,
                $"Unknown function {Spelling.Quote(name.Text)}.",
                Spelling.Suggest(name.Text, All.Select(known => known.Name)));
        if (
            arguments.Length < entry.Fewest
            || arguments.Length > entry.Most
            || (entry.Name == "interpolate" && arguments.Length % 2 == 0))
        {
            throw new ExpressionException(
                name.Offset,
                $"'{entry.Name}' cannot take {arguments.Length} values.",
                $"Write {entry.Usage}.");
        }

        if (Enum.TryParse<Statistic>(entry.Name, ignoreCase: true, out var statistic))
        {
            var signal = OverWindow(statistic, arguments[0], arguments[1], text, scope, place);
            return (new SignalTerm(signal), signal.Measure, signal.Unit);
        }

        var function = Enum.Parse<Function>(entry.Name, ignoreCase: true);
        var (measure, unit) = Result(function, arguments);
        return (new FunctionTerm(function, [.. arguments.Select(argument => argument.Term)]), measure, unit);
    }

    private static (Measure, Unit?) Result(Function function, Operand[] arguments)
    {
        switch (function)
        {
            case Function.Abs or Function.Min or Function.Max or Function.Clamp or Function.Fallback:
                return Like(Operand.Common(arguments));
            case Function.Average:
                var common = Operand.Common(arguments);
                return (common.Measure with { IsSwitch = false }, common.Unit);
            case Function.Sqrt:
                return (arguments[0].Measure.Dimension.Pow(0.5), null);
            case Function.Valid:
                return (Measure.Switch, null);
            case Function.If:
                arguments[0].Require(Measure.Switch);
                return Like(Operand.Common(arguments[1..]));
            case Function.Interpolate:
                var points = arguments.Where((_, i) => i % 2 == 1).ToList();
                Operand.Common([arguments[0], .. points]);
                if (points.Skip(1).Where((point, i) => point.Constant <= points[i].Constant).FirstOrDefault() is { } unordered)
                {
                    throw new ExpressionException(
                        unordered.Offset,
                        "The points of 'interpolate' must rise.",
                        "Put them in order.");
                }

                return Like(Operand.Common([.. arguments.Where((_, i) => i > 0 && i % 2 == 0)]));
            default:
                arguments[0].Require(Measure.Number);
                return (Measure.Number, null);
        }

        static (Measure, Unit?) Like(Operand operand) => (operand.Measure, operand.Unit);
    }

    private static Signal OverWindow(Statistic statistic, Operand source, Operand length, string text, Scope scope, Place place)
    {
        if (!scope.AllowsWindows)
        {
            throw new ExpressionException(
                source.Offset,
                "A function over a time window cannot be used here.",
                "Use it in the rig or a procedure.");
        }

        var varies = length.Term.Descendants().Any(term => term is SignalTerm { Signal.Kind: not SignalKind.Variable });
        if (length.Require(Measure.Time).Constant <= 0 || varies)
        {
            throw new ExpressionException(
                length.Offset,
                "A window must be a fixed time above zero.",
                "Write one like 30 s, or a parameter.");
        }

        var measure = statistic switch
        {
            Statistic.Slope => source.Measure.Dimension / Dimension.Time,
            Statistic.Spread or Statistic.Stdev or Statistic.Amplitude => source.Measure.Difference,
            Statistic.Frequency => Dimension.Frequency,
            Statistic.Mean => source.Measure with { IsSwitch = false },
            _ => source.Measure,
        };
        return scope.AddWindow(text, statistic, Compiled(source), Compiled(length), measure);

        Expression Compiled(Operand operand) =>
            new(operand.Text, place.Shifted(operand.Offset), operand.Term, operand.Measure, operand.Unit);
    }

    internal sealed record Entry(string Name, string Usage, int Fewest, int Most, string Description);
}
