using System.Text.RegularExpressions;
using RigController.Model.Diagnostics;
using RigController.Model.Expressions;
using RigController.Model.Yaml;

namespace RigController.Model.Procedures;

/// <summary>Text in which <c>{name}</c> stands for a value. Displays fill it in; the tick never does.</summary>
internal sealed partial class Template
{
    private readonly Dictionary<string, Signal> _signals = [];

    public Template(string text) => Text = text;

    public string Text { get; }

    public static Template Read(Scalar source, Scope scope, Findings findings)
    {
        Template template = new(source.Text);
        foreach (var name in Placeholder().Matches(source.Text).Select(match => match.Groups[1]))
        {
            if (scope.Find(name.Value) is { } signal)
            {
                template._signals[name.Value] = signal;
            }
            else if (!scope.IsBroken(name.Value))
            {
                findings.Error(
                    source.Place.Shifted(name.Index),
                    $"Unknown name '{name.Value}'.",
                    Spelling.Suggest(name.Value, scope.Names));
            }
        }

        return template;
    }

    public string Render(double[] values) =>
        Placeholder()
            .Replace(
                Text,
                match =>
                    _signals.TryGetValue(match.Groups[1].Value, out var signal)
                        ? signal.Format(values[signal.Slot], 5)
                        : match.Value);

    [GeneratedRegex(@"\{([A-Za-z_][A-Za-z0-9_.]*)\}")]
    private static partial Regex Placeholder();
}
