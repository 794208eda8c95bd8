using RigController.Control.Link;

namespace RigController.Panel.Station;

/// <summary>
/// Lets one client at a time give commands. A hold lapses soon after its client's last command, except while that client
/// watches a run, so a phone in a pocket never locks anyone out.
/// </summary>
internal sealed class ControlHold(TimeProvider clock)
{
    public static readonly TimeSpan Lapse = TimeSpan.FromSeconds(30);

    private readonly Lock _lock = new();
    private Client? _holder;
    private long _renewed;

    public Client? Holder
    {
        get
        {
            lock (_lock)
            {
                return clock.GetElapsedTime(_renewed) < Lapse ? _holder : null;
            }
        }
    }

    /// <summary>
    /// Takes control if it is free, or held from the network and the client is at the rig. The rig's panel always may.
    /// </summary>
    /// <param name="client">Who wants it.</param>
    /// <param name="insist">Lets the station's own computer take it from the rig's panel.</param>
    public void Take(Client client, bool insist = false)
    {
        lock (_lock)
        {
            if (Holder is { } holder && holder.Id != client.Id && holder.Seat >= client.Seat && !(insist && client.IsAtRig))
            {
                throw new RefusedException($"Control is held by {holder.Name}. Anyone may still STOP.");
            }

            (_holder, _renewed) = (client, clock.GetTimestamp());
        }
    }

    /// <summary>Extends the client's hold, if it has one.</summary>
    public void Renew(Client client)
    {
        lock (_lock)
        {
            _renewed = Holder?.Id == client.Id ? clock.GetTimestamp() : _renewed;
        }
    }

    public void Release(string clientId)
    {
        lock (_lock)
        {
            _holder = _holder?.Id == clientId ? null : _holder;
        }
    }
}
