using RigController.Model.Diagnostics;
using RigController.Model.Units;

namespace RigController.Model.Expressions;

/// <summary>A term while it is being compiled: with its measure, and the stretch of text it came from.</summary>
internal sealed record Operand(Term Term, Measure Measure, int Offset, string Text, Unit? Unit = null)
{
    public double? Constant => (Term as ConstantTerm)?.Value;

    // Zero is zero in every unit but a temperature's, so `flow > 0` needs none.
    private bool IsBareZero => Constant == 0 && Measure == Measure.Number && Unit is null;

    /// <summary>The operand whose measure several must share.</summary>
    public static Operand Common(IReadOnlyList<Operand> operands)
    {
        var leader = operands
            .OrderBy(operand => operand.IsBareZero)
            .ThenBy(operand => operand.Constant is not null && operand.Measure.Dimension == Dimension.None)
            .ThenBy(operand => operand.Measure.Levels is null)
            .First();
        var measure = leader.Measure with { IsSwitch = false };
        foreach (var operand in operands)
        {
            operand.Require(measure, leader);
        }

        return leader with { Measure = measure with { IsSwitch = operands.All(operand => operand.Measure.IsSwitch) } };
    }

    public Operand Require(Measure wanted, Operand? beside = null)
    {
        var fits = wanted.Accepts(Measure) || (IsBareZero && wanted.Dimension != Dimension.Temperature);
        if (fits && !(wanted.IsSwitch && Constant is not (null or 0 or 1)))
        {
            return this;
        }

        var need = beside is null ? $"{wanted.Description} is needed" : $"{Spelling.Quote(beside.Text)} is {wanted.Description}";
        var fix = beside?.Unit is { Symbol.Length: > 0 } unit && wanted.Dimension != Measure.Dimension
            ? $"Give it a unit such as {unit}."
            : wanted.FixFor(Measure);
        throw new ExpressionException(Offset, $"Wrong unit: {Spelling.Quote(Text)} is {Measure.Description}, but {need}.", fix);
    }
}
