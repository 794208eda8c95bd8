using RigController.Model.Expressions;
using RigController.Model.Units;

namespace RigController.Twin.Parts;

/// <summary>Something that travels between two ends.</summary>
internal sealed class Actuator(PartReader reader) : Part(reader)
{
    public static readonly PartKind Kind = new(
        "actuator",
        "Travels between two ends. Gives NAME.position (0 to 1), .at_start, .at_end and .moving. It can be 'jammed'.",
        reader => [new Actuator(reader)],
        new("forward", "While this holds, it moves towards its end.") { Required = true },
        new("back", "While this holds, it moves towards its start. Default: a spring, whenever 'forward' is off."),
        new("travel", "The time from start to end.") { Required = true },
        new("travel_back", "The time from end to start. Default: the same."),
        new("start", "Its first position, from 0 to 1. Default: 0."));

    // Many small steps do not add up to exactly 1.
    private const double Slack = 1e-9;

    private readonly int _position = reader.Value("position", Measure.Number);
    private readonly int _atStart = reader.Value("at_start", Measure.Switch);
    private readonly int _atEnd = reader.Value("at_end", Measure.Switch);
    private readonly int _moving = reader.Value("moving", Measure.Switch);
    private readonly Term _forward = reader.Term("forward", Measure.Switch);
    private readonly Term? _back = reader.OptionalTerm("back", Measure.Switch);
    private readonly double _travel = reader.Positive("travel", Measure.Time);
    private readonly double? _travelBack = reader.Fields.Positive("travel_back", Measure.Time);
    private readonly double _start = ReadStart(reader);
    private bool _isJammed;

    public override IReadOnlyList<PartFault> Faults => [PartFault.Jammed];

    public override void Start(double[] values) => Show(values, _start, isDriven: false);

    public override void Advance(double[] values, double dt)
    {
        var forward = _forward.Evaluate(values) > 0;
        var back = _back is null ? !forward : _back.Evaluate(values) > 0;
        var move = _isJammed || forward == back ? 0 : forward ? dt / _travel : -dt / (_travelBack ?? _travel);
        var position = values[_position] + move;
        Show(values, move > 0 && position > 1 - Slack ? 1 : move < 0 && position < Slack ? 0 : position, move != 0);
    }

    public override void SetFault(PartFault fault, bool active) => _isJammed = active;

    private static double ReadStart(PartReader reader)
    {
        var start = reader.Fields.Constant("start", Measure.Number) ?? 0;
        if (start is < 0 or > 1)
        {
            reader.Fields.Error("start", "An actuator's position runs from 0 to 1.", "Write 0 for its start or 1 for its end.");
        }

        return start;
    }

    private void Show(double[] values, double position, bool isDriven)
    {
        values[_position] = position;
        values[_atStart] = position == 0 ? 1 : 0;
        values[_atEnd] = position == 1 ? 1 : 0;
        values[_moving] = isDriven && position is > 0 and < 1 ? 1 : 0;
    }
}
