namespace RigController.Model.Expressions;

internal enum Function
{
    Abs,
    Min,
    Max,
    Average,
    Clamp,
    Sqrt,
    Exp,
    Ln,
    Sin,
    Cos,
    Floor,
    Round,
    If,
    Valid,
    Fallback,
    Interpolate,
}

internal sealed class FunctionTerm(Function function, Term[] arguments) : Term
{
    public Function Function => function;

    public override IReadOnlyList<Term> Parts => arguments;

    public override double Evaluate(double[] values)
    {
        var x = arguments[0].Evaluate(values);
        return function switch
        {
            Function.Abs => Math.Abs(x),
            Function.Min or Function.Max or Function.Average => Fold(x, values),
            Function.Clamp => Math.Min(Math.Max(x, arguments[1].Evaluate(values)), arguments[2].Evaluate(values)),
            Function.Sqrt => Math.Sqrt(x),
            Function.Exp => Math.Exp(x),
            Function.Ln => Math.Log(x),
            Function.Sin => Math.Sin(x),
            Function.Cos => Math.Cos(x),
            Function.Floor => Math.Floor(x),
            Function.Round => Math.Round(x, MidpointRounding.AwayFromZero),
            Function.If => double.IsNaN(x) ? x : arguments[x != 0 ? 1 : 2].Evaluate(values),
            Function.Valid => double.IsNaN(x) ? 0 : 1,
            Function.Fallback => double.IsNaN(x) ? arguments[1].Evaluate(values) : x,
            _ => Interpolate(x, values),
        };
    }

    private double Fold(double result, double[] values)
    {
        for (var i = 1; i < arguments.Length; i++)
        {
            var next = arguments[i].Evaluate(values);
            result = function switch
            {
                Function.Min => Math.Min(result, next),
                Function.Max => Math.Max(result, next),
                _ => result + next,
            };
        }

        return function == Function.Average ? result / arguments.Length : result;
    }

    private double Interpolate(double x, double[] values)
    {
        if (double.IsNaN(x))
        {
            return x;
        }

        var low = arguments[1].Evaluate(values);
        for (var i = 3; i < arguments.Length; i += 2)
        {
            var high = arguments[i].Evaluate(values);
            if (x < high)
            {
                var start = arguments[i - 1].Evaluate(values);
                return x <= low ? start : start + ((arguments[i + 1].Evaluate(values) - start) * (x - low) / (high - low));
            }

            low = high;
        }

        return arguments[^1].Evaluate(values);
    }
}
