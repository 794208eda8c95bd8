using RigController.Control.Link;
using RigController.Model.Rigs;

namespace RigController.Cli.Hosting.Ticking;

/// <summary>
/// Hands statuses from the tick to any thread. With three of them in rotation, the tick never waits for a reader.
/// </summary>
internal sealed class StatusBoard(RigModel rig)
{
    private const int Fresh = 4;

    private readonly RigStatus[] _statuses = [new(rig), new(rig), new(rig)];
    private readonly Lock _readers = new();
    private int _draft;
    private int _between = 1;
    private int _shown = 2;

    /// <summary>The status that the tick may fill.</summary>
    public RigStatus Draft => _statuses[_draft];

    public void Publish() => _draft = Interlocked.Exchange(ref _between, _draft | Fresh) & ~Fresh;

    public void CopyTo(RigStatus status)
    {
        lock (_readers)
        {
            if ((Volatile.Read(ref _between) & Fresh) != 0)
            {
                _shown = Interlocked.Exchange(ref _between, _shown) & ~Fresh;
            }

            _statuses[_shown].CopyTo(status);
        }
    }
}
