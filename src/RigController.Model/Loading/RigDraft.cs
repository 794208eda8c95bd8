using RigController.Model.Diagnostics;
using RigController.Model.Expressions;
using RigController.Model.Rigs;
using RigController.Model.Units;
using RigController.Model.Yaml;

namespace RigController.Model.Loading;

/// <summary>What the readers of one rig share while it is being loaded.</summary>
internal sealed class RigDraft(Fields root, double tick)
{
    private readonly Dictionary<string, Place> _partNames = [];
    private readonly Dictionary<string, (string Owner, bool Shared)> _owners = [];

    public Fields Root => root;

    public double Tick => tick;

    public Findings Findings => root.Findings;

    public Scope Scope { get; } = new(allowWindows: true);

    public List<InputSpec> Inputs { get; } = [];

    public List<OutputSpec> Outputs { get; } = [];

    /// <summary>Stands in for an expression whose mistake has been reported, so that reading can go on.</summary>
    public static Expression Placeholder(Place place) => new("", place, new ConstantTerm(0), Measure.Number);

    /// <summary>Declares a value that a burner, loop, actuator or axis shows to expressions.</summary>
    public Signal DeclareState(Scalar part, string member, Measure measure, Unit? unit = null) =>
        Scope.Declare($"{part.Text}.{member}", SignalKind.State, measure, unit ?? Unit.None, part.Place, Findings);

    /// <summary>Takes a name for something that is no signal, so that steps and trip causes stay unambiguous.</summary>
    public void ClaimName(Scalar name)
    {
        var first = Scope.Find(name.Text)?.Place ?? (_partNames.TryAdd(name.Text, name.Place) ? null : _partNames[name.Text]);
        if (first is { } taken)
        {
            Findings.Error(
                name.Place,
                $"Duplicate name '{name.Text}': it is also declared on line {taken.Line}.",
                "Rename one of them.");
        }
    }

    public OutputSpec? FindOutput(Scalar? name)
    {
        var output = Outputs.Find(known => known.Name == name?.Text);
        if (output is null && name is not null && !Scope.IsBroken(name.Text))
        {
            var problem = Scope.Find(name.Text) is null
                ? $"Unknown output {Spelling.Quote(name.Text)}."
                : $"'{name.Text}' is not an output.";
            Findings.Error(name.Place, problem, Spelling.Suggest(name.Text, Outputs.Select(known => known.Name)));
        }

        return output;
    }

    public OutputSpec? FindSwitchOutput(Scalar? name)
    {
        var output = FindOutput(name);
        if (output is { Mode: not OutputMode.Switch })
        {
            Findings.Error(
                name!.Place,
                $"'{output.Name}' must be a plain on/off output here.",
                "Name another, or remove its unit, window or pulse.");
        }

        return output;
    }

    /// <summary>Gives an output to a burner, loop, actuator or axis. Steps may then no longer set it.</summary>
    public void Reserve(OutputSpec output, string owner, Place place, bool shared = false)
    {
        if (_owners.TryGetValue(output.Name, out var first) && !(first.Shared && shared))
        {
            Findings.Error(place, $"'{output.Name}' is already driven by {first.Owner}.", $"Give {owner} an output of its own.");
        }

        _owners.TryAdd(output.Name, (owner, shared));
    }

    /// <summary>Such as "burner 'main'", or null if steps may set the output.</summary>
    public string? OwnerOf(OutputSpec output) => _owners.TryGetValue(output.Name, out var entry) ? entry.Owner : null;
}
