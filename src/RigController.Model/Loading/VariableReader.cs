using RigController.Model.Expressions;
using RigController.Model.Procedures;
using RigController.Model.Units;
using RigController.Model.Yaml;

namespace RigController.Model.Loading;

internal static class VariableReader
{
    public static readonly Key Min = new("min", "The lowest value it may take.");
    public static readonly Key Max = new("max", "The highest value it may take.");
    public static readonly Key ShownIn = new("unit", "The unit it is shown in. Default: that of its default.");

    public static readonly Shape Shape = new(
        "a parameter or variable",
        "A named value. Its default may stand alone in place of the section.",
        new Key("default", "Its value unless set. A parameter's may be a list, for `repeat` to sweep.", Form.Values)
        {
            Required = true,
        },
        Min,
        Max,
        ShownIn,
        InputReader.Title)
    {
        Shorthand = "default",
    };

    public static List<Variable> Read(Fields parent, string key, Scope scope, bool allowLists)
    {
        List<Variable> variables = [];
        foreach (var (name, fields) in parent.Named(key, Shape))
        {
            var isList = fields["default"] is Sequence;
            var defaults = fields.Items("default");
            var first = fields.Expression(defaults.Count > 0 ? defaults[0] : fields["default"], "default", Scope.Empty, null);
            if (isList && (!allowLists || defaults.Count > Variable.LongestList))
            {
                fields.Error(
                    "default",
                    $"Only a parameter can be a list, of at most {Variable.LongestList} values.",
                    "Give one value.");
            }

            if (first is null)
            {
                scope.MarkBroken(name.Text);
                continue;
            }

            var variable = Declare(name, fields, scope, first);
            var values = defaults.Select(item => DefaultOf(variable, item, fields)).OfType<double>();
            variables.Add(variable with { Default = [.. values.DefaultIfEmpty(0)], IsList = isList });
        }

        return variables;
    }

    /// <summary>Declares a variable of the section's <c>unit</c>, or else of the example's.</summary>
    public static Variable Declare(Scalar name, Fields fields, Scope scope, Expression? example)
    {
        var unit = fields.Unit("unit");
        var measure = unit is not null ? Measure.Of(unit) : example?.Measure ?? Measure.Number;
        var signal = scope.Declare(
            name.Text,
            SignalKind.Variable,
            measure,
            unit ?? example?.Unit ?? Unit.None,
            name.Place,
            fields.Findings);
        return Limited(new Variable(signal, fields.Text("title") ?? name.Text, [double.NaN], Interval.Any), fields);
    }

    /// <summary>The variable, narrowed by the section's <c>min</c> and <c>max</c>.</summary>
    public static Variable Limited(Variable variable, Fields fields)
    {
        var low = Math.Max(variable.Range.Low, fields.Constant("min", variable.Signal.Measure) ?? double.MinValue);
        var high = Math.Min(variable.Range.High, fields.Constant("max", variable.Signal.Measure) ?? double.MaxValue);
        if (low <= high)
        {
            return variable with { Range = new Interval(low, high) };
        }

        fields.Error("min", $"The 'min' of '{variable.Name}' is above its 'max'.", "Swap them.");
        return variable;
    }

    private static double? DefaultOf(Variable variable, Node node, Fields fields)
    {
        var value = fields.Constant(node, "default", variable.Signal.Measure);
        if (value is { } known && !variable.Range.Contains(known))
        {
            fields.Findings.Error(
                node.Place,
                $"The default of '{variable.Name}' is out of range.",
                $"It takes {variable.Range.Describe(variable.Signal.Unit)}.");
        }

        return value;
    }
}
