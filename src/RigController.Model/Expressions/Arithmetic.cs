using RigController.Model.Units;

namespace RigController.Model.Expressions;

/// <summary>What measure each operator gives, and which measures it refuses.</summary>
internal static class Arithmetic
{
    public static (Measure Measure, Unit? Unit) Result(Operator operation, Operand left, Operand right)
    {
        if (operation is Operator.Multiply or Operator.Divide)
        {
            RefuseScaleAsInterval(left, right);
            RefuseScaleAsInterval(right, left);
        }

        switch (operation)
        {
            case Operator.Add or Operator.Subtract:
                var common = Operand.Common([WithoutLevels(left), WithoutLevels(right)]);
                var sum = new Measure(
                    common.Measure.Dimension,
                    SumOfLevels(operation, left.Measure.Levels, Subtracted(operation, right)));
                return (sum, sum.Dimension == Dimension.Temperature ? null : common.Unit);
            case Operator.Multiply:
                var levels = (left.Measure.Levels * Factor(right)) ?? (Factor(left) * right.Measure.Levels);
                return Scaled(new Measure(left.Measure.Dimension * right.Measure.Dimension, levels), left, right);
            case Operator.Divide:
                return Scaled(
                    new Measure(left.Measure.Dimension / right.Measure.Dimension, left.Measure.Levels / Factor(right)),
                    left);
            case Operator.Power when left.Measure.Dimension == Dimension.None:
                right.Require(Measure.Number);
                return (Measure.Number, null);
            case Operator.Power:
                var exponent =
                    right.Require(Measure.Number).Constant
                    ?? throw new ExpressionException(
                        right.Offset,
                        "A quantity's exponent must be constant.",
                        "Write a number here.");
                return (left.Measure.Dimension.Pow(exponent), null);
            default:
                Operand.Common([left, right]);
                return (Measure.Switch, null);
        }
    }

    private static (Measure, Unit?) Scaled(Measure measure, params Operand[] factors) =>
        (
            measure,
            factors
                .Select(factor => factor.Unit)
                .FirstOrDefault(unit => unit?.Dimension == measure.Dimension && unit.Offset == 0));

    private static Operand WithoutLevels(Operand operand) => operand with { Measure = operand.Measure with { Levels = null } };

    // Kelvins added to a temperature are a difference. Taken from one they could be either, and so could the result.
    private static double? SumOfLevels(Operator operation, double? left, double? right) =>
        operation == Operator.Add
            ? (left + right) ?? ((left ?? right) == 1 ? 1 : null)
            : (left ?? (right == 1 ? 1 : null)) - right;

    // A reading taken from something is a level, even from a sensor that is shown in kelvin.
    private static double? Subtracted(Operator operation, Operand right) =>
        right.Measure.Levels
        ?? (
            operation == Operator.Subtract
            && right.Term is SignalTerm { Signal.Kind: SignalKind.Input }
            && right.Measure.Dimension == Dimension.Temperature
                ? 1
                : null);

    // 5 degC / 1 min would be 278 K/min.
    private static void RefuseScaleAsInterval(Operand operand, Operand other)
    {
        if (
            operand is { Constant: not null, Unit.IsTemperatureScale: true }
            && other.Measure.Dimension != Dimension.None
            && other.Measure.Dimension != Dimension.Temperature)
        {
            throw new ExpressionException(
                operand.Offset,
                $"'{operand.Text}' is a temperature, not an interval.",
                "Write it in K, or use one unit such as degC/min.");
        }
    }

    private static double? Factor(Operand operand) => operand.Measure.Dimension == Dimension.None ? operand.Constant : null;
}
