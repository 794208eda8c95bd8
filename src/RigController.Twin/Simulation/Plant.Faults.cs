using RigController.Twin.Faults;

namespace RigController.Twin.Simulation;

/// <summary>When each fault begins and ends, and what it does to the plant.</summary>
internal sealed partial class Plant
{
    private (long Tick, Fault Fault, bool Begins)[] _schedule = [];
    private Fault[] _active = [];
    private long _faultDue = long.MaxValue;
    private long _runStart;

    /// <summary>Whether STOP is to be pressed before the next tick. Whoever drives the engine does that.</summary>
    public bool StopIsNext => IsNext(FaultKind.Stop);

    /// <summary>Whether the controller is dead by the next tick. Its driver then calls <see cref="BeginTick"/> alone.</summary>
    public bool DeathIsNext => IsNext(FaultKind.Dead) || IsNext(FaultKind.PowerLoss);

    /// <summary>Whether any fault begins or ends in the next tick.</summary>
    public bool FaultIsNext => _faultDue <= _tick + 1;

    /// <summary>Mends the plant, forgets its hazards, and counts these faults' times from the next tick.</summary>
    public void BeginRun(IEnumerable<Fault> faults)
    {
        foreach (var fault in _active)
        {
            Apply(fault, begins: false);
        }

        DropFaultsToCome();
        _runStart = _tick + 1;
        _hazards.Clear();
        foreach (var fault in faults)
        {
            Inject(fault);
        }
    }

    /// <summary>Adds a fault to this run. One whose time has gone begins in the next tick.</summary>
    public void Inject(Fault fault)
    {
        var begins = _runStart + TicksIn(fault.At);
        (long Tick, Fault Fault, bool Begins)[] ends = fault.Lasts is { } lasts ? [(begins + TicksIn(lasts), fault, false)] : [];
        _schedule = [.. _schedule, (begins, fault, true), .. ends];
        _schedule = [.. _schedule.OrderBy(entry => entry.Tick)];
        _faultDue = _schedule[0].Tick;
    }

    public void DropFaultsToCome() => (_schedule, _faultDue) = ([], long.MaxValue);

    private bool IsNext(FaultKind kind)
    {
        for (var i = 0; i < _schedule.Length && _schedule[i].Tick <= _tick + 1; i++)
        {
            if (_schedule[i].Fault.Kind == kind)
            {
                return true;
            }
        }

        return false;
    }

    private void ApplyDueFaults()
    {
        var due = _schedule.TakeWhile(entry => entry.Tick <= _tick).ToList();
        _schedule = _schedule[due.Count..];
        _faultDue = _schedule.Length > 0 ? _schedule[0].Tick : long.MaxValue;
        foreach (var (_, fault, begins) in due)
        {
            Apply(fault, begins);
        }
    }

    private void Apply(Fault fault, bool begins)
    {
        _active = begins ? [.. _active, fault] : [.. _active.Where(other => !ReferenceEquals(other, fault))];

        // A passing fault gives way to a lasting one of the same thing.
        var standing = Array.FindLast(_active, other => other.Name == fault.Name);
        if (fault.IsOfInput || fault.Kind == FaultKind.Hung)
        {
            ApplyToLinks(fault);
            return;
        }

        PrepareForChange();
        switch (fault.Kind)
        {
            case FaultKind.StuckOn or FaultKind.StuckOff:
                var stuck = Array.FindLast(_active, other => other.IsOfOutput && other.Index == fault.Index);
                _outputs.Stick(stuck ?? fault, stuck is not null);
                break;
            case FaultKind.Part:
                _stages[fault.Index].Part.SetFault(fault.OfPart!, standing is not null);
                break;
            case FaultKind.Mishap:
                _sheet.Set(Twin.Mishaps[fault.Index].Signal.Slot, standing is null ? 0 : 1);
                break;
            case FaultKind.Dead:
                _outputs.StopDrives();
                break;
            case FaultKind.PowerLoss:
                _outputs.HasPower = !begins;
                break;
        }

        ShowOutputs();
    }

    private void ApplyToLinks(Fault fault)
    {
        foreach (var input in Twin.Rig.Inputs.Where(input => Reaches(fault, input)))
        {
            _sensors[input.Signal.Index].Set(Array.FindLast(_active, other => Reaches(other, input)), _tick);
        }

        foreach (var output in Twin.Rig.Outputs.Where(output => Hangs(fault, output.Connection)))
        {
            _outputs.Hang(output.Index, Array.Exists(_active, other => Hangs(other, output.Connection)));
            ChangeOutputs();
        }

        static bool Reaches(Fault fault, Model.Rigs.InputSpec input) =>
            fault.IsOfInput ? fault.Index == input.Signal.Index : Hangs(fault, input.Connection);

        static bool Hangs(Fault fault, Model.Wiring.Connection connection) =>
            fault.Kind == FaultKind.Hung && FaultCatalogue.LinksOf(connection).Contains(fault.Target);
    }
}
