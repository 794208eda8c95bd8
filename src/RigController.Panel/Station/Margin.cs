using RigController.Model.Expressions;
using RigController.Model.Rigs;
using RigController.Model.Units;

namespace RigController.Panel.Station;

/// <summary>How far an interlock is from acting. Negative once its limit is passed.</summary>
/// <param name="Value">In <paramref name="Unit"/>.</param>
/// <param name="Unit">That of what is compared; per cent of the limit where an expression has no unit of its own.</param>
/// <param name="Fraction">The same, as a part of the limit.</param>
internal readonly record struct Margin(double Value, string Unit, double Fraction)
{
    /// <summary>
    /// Null where only switches decide, a reading is invalid, or another part of the condition rules a trip out.
    /// </summary>
    public static Margin? Of(InterlockSpec interlock, double[] values) =>
        interlock switch
        {
            TripWhenSpec trip => Until(trip.Condition.Root, true, values),
            OnlyWhileSpec guard => Until(guard.Condition.Root, false, values),
            _ => null,
        };

    private static Margin? Until(Term term, bool becomes, double[] values)
    {
        switch (term)
        {
            case NotTerm:
                return Until(term.Parts[0], !becomes, values);
            case LogicTerm logic:
                // Where any part will do the nearest decides, and where all must turn the farthest; a switch may outrank both.
                var anyWillDo = logic.IsOr == becomes;
                var parts = term.Parts.Select(part => (Term: part, Margin: Until(part, becomes, values))).ToList();
                return parts.Any(part => part.Margin is null && (part.Term.Evaluate(values) != 0 == becomes) == anyWillDo)
                    ? null
                    : parts.Select(part => part.Margin).MinBy(margin => anyWillDo ? margin?.Fraction : -margin?.Fraction);
            case BinaryTerm { Operator: >= Operator.Less and <= Operator.GreaterOrEqual } comparison:
                return Between(comparison, becomes, values);
            default:
                return null;
        }
    }

    private static Margin? Between(BinaryTerm comparison, bool becomes, double[] values)
    {
        var (left, right) = (comparison.Left.Evaluate(values), comparison.Right.Evaluate(values));
        var gap = comparison.Operator >= Operator.Greater == becomes ? right - left : left - right;
        var limit = Math.Abs(comparison.Left is ConstantTerm ? left : right);
        var fraction = limit > 0 ? gap / limit : Math.Sign(double.IsNaN(gap) ? 0 : gap);
        return (UnitOf(comparison.Left) ?? UnitOf(comparison.Right)) switch
        {
            _ when !double.IsFinite(gap) => null,
            { IsTemperatureScale: true } => new Margin(gap, "K", fraction),
            { } unit => new Margin(gap / unit.Scale, unit.Symbol, fraction),
            null => limit > 0 ? new Margin(100 * fraction, "%", fraction) : null,
        };
    }

    private static Unit? UnitOf(Term term) =>
        term switch
        {
            SignalTerm read => read.Signal.Unit,
            BinaryTerm { Operator: Operator.Add or Operator.Subtract }
            or FunctionTerm
            {
                Function: Function.Abs or Function.Min or Function.Max or Function.Average or Function.Fallback
            } => term.Parts.Select(UnitOf).FirstOrDefault(unit => unit is not null),
            _ => null,
        };
}
