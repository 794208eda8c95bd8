using RigController.Model.Diagnostics;
using RigController.Model.Units;

namespace RigController.Model.Expressions;

/// <summary>A dimension-checked expression, compiled for the tick.</summary>
internal sealed class Expression(string text, Place place, Term root, Measure measure, Unit? unit = null)
{
    public string Text => text;

    public Place Place => place;

    public Term Root { get; } = root;

    public Measure Measure { get; } = measure;

    /// <summary>The unit that suits its value: the one it was written in, where it has one.</summary>
    public Unit Unit { get; } = unit ?? measure.DefaultUnit;

    /// <summary>What must be valid for it to be known. What <c>valid</c> and <c>fallback</c> guard is left out.</summary>
    public Sources Sources { get; } = SourcesOf(root);

    public double? ConstantValue => (Root as ConstantTerm)?.Value;

    /// <summary>The signal that it merely names, if it does no more.</summary>
    public Signal? AsSignal => (Root as SignalTerm)?.Signal;

    /// <summary>Every signal it reads directly.</summary>
    public IEnumerable<Signal> Signals => Root.Descendants().OfType<SignalTerm>().Select(term => term.Signal).Distinct();

    /// <summary>The value in SI, or NaN if it cannot be known.</summary>
    public double Evaluate(double[] values) => Root.Evaluate(values);

    /// <summary>True only if it is known to hold.</summary>
    public bool Holds(double[] values) => Root.Evaluate(values) is > 0 or < 0;

    public override string ToString() => text;

    private static Sources SourcesOf(Term term) => term switch
    {
        SignalTerm read => read.Signal.Sources,
        ConstantTerm => Sources.None,
        FunctionTerm { Function: Function.Valid or Function.Fallback } => Sources.Of(term.Parts.Skip(1).Select(SourcesOf)),
        _ => Sources.Of(term.Parts.Select(SourcesOf)),
    };
}
