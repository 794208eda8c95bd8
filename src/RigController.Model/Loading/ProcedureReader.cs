using RigController.Model.Diagnostics;
using RigController.Model.Procedures;
using RigController.Model.Rigs;
using RigController.Model.Yaml;

namespace RigController.Model.Loading;

/// <summary>Reads a rig's procedures, each before those that call it.</summary>
internal sealed class ProcedureReader
{
    public static readonly Shape Shape = new(
        "a procedure",
        "What to do: a file in `procedures/`, run by its name.",
        Key.Format,
        new("title", "What it does, for displays and reports."),
        new("parameters", "Values the operator may set for a run.", Form.Named, VariableReader.Shape),
        new("variables", "Values its steps may set.", Form.Named, VariableReader.Shape),
        new("steps", "The steps, in order.", Form.Steps) { Required = true },
        new("finally", "Steps that run afterwards, however the others ended.", Form.Steps));

    private const int DeepestCalls = 16;
    private const int MostSteps = 20_000;

    private readonly RigModel _rig;
    private readonly RigDraft _draft;
    private readonly Dictionary<string, string> _files = [];
    private readonly Dictionary<string, Procedure?> _read = [];
    private readonly Dictionary<string, (long Steps, int Depth)> _sizes = [];
    private readonly List<string> _reading = [];

    private ProcedureReader(RigModel rig, RigDraft draft) => (_rig, _draft) = (rig, draft);

    /// <summary>Every step read so far, by id.</summary>
    public List<Step> Steps { get; } = [];

    public static RigModel AddProcedures(RigModel rig, RigDraft draft)
    {
        ProcedureReader reader = new(rig, draft);
        foreach (var file in rig.Files.ProcedureFiles)
        {
            var name = Path.GetFileNameWithoutExtension(file);
            if (!reader._files.TryAdd(name, file))
            {
                draft.Findings.Error(
                    new(Path.Combine(rig.Files.Folder, file), 1, 1),
                    $"Duplicate procedure '{name}'.",
                    "Remove one of its files.");
            }
        }

        var procedures = reader._files.Keys.Select(reader.Read).OfType<Procedure>().ToList();
        return rig with { Procedures = procedures, Steps = reader.Steps };
    }

    /// <summary>The procedure that a <c>call</c> names, or null after reporting why it cannot be called.</summary>
    public Procedure? Callee(Scalar name)
    {
        if (!_files.ContainsKey(name.Text))
        {
            _draft.Findings.Error(
                name.Place,
                $"Unknown procedure {Spelling.Quote(name.Text)}.",
                Spelling.Suggest(name.Text, _files.Keys));
        }
        else if (_reading.Contains(name.Text))
        {
            var circle = string.Join(" → ", _reading.SkipWhile(link => link != name.Text).Append(name.Text));
            _draft.Findings.Error(
                name.Place,
                $"Procedures call each other in a cycle: {circle}.",
                "Use 'repeat' to do something again.");
        }
        else if (_reading.Count > DeepestCalls)
        {
            _draft.Findings.Error(
                name.Place,
                $"Calls are nested more than {DeepestCalls} deep.",
                "Join some of the procedures.");
        }
        else
        {
            return Read(name.Text);
        }

        return null;
    }

    private Procedure? Read(string name)
    {
        if (_read.TryGetValue(name, out var known))
        {
            return known;
        }

        _reading.Add(name);
        var procedure = _rig.Files.Open(_files[name], Shape, _draft.Findings) is { } fields ? Read(name, fields) : null;
        _reading.RemoveAt(_reading.Count - 1);
        return _read[name] = procedure is not null && IsWithinLimits(procedure) ? procedure : null;
    }

    private Procedure Read(string name, Fields fields)
    {
        var scope = _draft.Scope.ForProcedure(name);
        var parameters = VariableReader.Read(fields, "parameters", scope, allowLists: true);
        var variables = VariableReader.Read(fields, "variables", scope, allowLists: false);
        StepReader steps = new(name, this, new TargetReader(_rig, _draft, scope, parameters, variables));
        return new Procedure
        {
            Name = name,
            Title = fields.Text("title") ?? name,
            Place = fields.Place,
            Parameters = parameters,
            Steps = steps.Read(fields.Items("steps"), Allowance.None),
            Finally = steps.Read(fields.Items("finally"), Allowance.None),
            Variables = variables,
        };
    }

    // The engine lays out every call in full before a run, so calls that multiply must be bounded.
    private bool IsWithinLimits(Procedure procedure)
    {
        var callees = procedure.AllSteps.OfType<CallStep>().Select(call => _sizes[call.Callee.Name]).ToList();
        var size = _sizes[procedure.Name] = (
            procedure.AllSteps.Count() + callees.Sum(callee => callee.Steps),
            callees.Select(callee => callee.Depth + 1).DefaultIfEmpty(0).Max());
        var fits = size.Item1 <= MostSteps && size.Item2 <= DeepestCalls;
        if (!fits)
        {
            _draft.Findings.Error(
                procedure.Place,
                $"With its calls, '{procedure.Name}' is over the limit of {MostSteps} steps or {DeepestCalls} nested calls.",
                "Use 'repeat' in place of repeated calls.");
        }

        return fits;
    }
}
