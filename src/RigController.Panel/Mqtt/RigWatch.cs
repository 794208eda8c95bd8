using System.Text.Json.Nodes;
using RigController.Control.Link;
using RigController.Model.Rigs;
using RigController.Records.Runs;

namespace RigController.Panel.Mqtt;

/// <summary>Turns statuses into messages. It is given no link to the engine, so it cannot command the rig.</summary>
/// <param name="rig">The rig.</param>
/// <param name="data">Holds its runs, and the clock.</param>
/// <param name="isPending">Whether a run has more results to come.</param>
/// <param name="outbox">Takes the messages.</param>
/// <param name="readingsEvery">The time between readings.</param>
internal sealed class RigWatch(
    RigModel rig,
    DataFolder data,
    Func<StoredRun, bool> isPending,
    Outbox outbox,
    TimeSpan readingsEvery)
{
    private readonly Payloads _payloads = new(rig);
    private readonly Dictionary<string, string> _published = [];
    private readonly Queue<string> _awaitingResults = [];
    private readonly long _started = data.Clock.GetTimestamp();
    private string? _newestRun;
    private long _period = -1;

    public void Look(RigStatus status)
    {
        PublishIfChanged("about", _payloads.About(status));
        PublishIfChanged("state", _payloads.State(status));
        if (!status.Host.IsConnected)
        {
            return;
        }

        if (data.Clock.GetElapsedTime(_started).Ticks / readingsEvery.Ticks is var period && period != _period)
        {
            _period = period;
            outbox.Add(new Message("readings", Stamped(_payloads.Readings(status)), IsRetained: false));
        }

        if (status.Host.RunId is { } id && id != _newestRun)
        {
            _awaitingResults.Enqueue(_newestRun = id);
        }

        if (_awaitingResults.TryPeek(out var oldest) && (oldest != status.Host.RunId || status.Host.IsRunStored))
        {
            PublishResults(oldest);
        }
    }

    private void PublishResults(string id)
    {
        var run = data.TryOpen(id);
        if (run is null || !isPending(run))
        {
            _awaitingResults.Dequeue();
            if (run is not null)
            {
                outbox.Add(new Message("results", Stamped(Payloads.Results(run))));
            }
        }
    }

    private void PublishIfChanged(string name, JsonObject payload)
    {
        if (payload.ToJsonString() is var text && text != _published.GetValueOrDefault(name))
        {
            _published[name] = text;
            outbox.Add(new Message(name, Stamped(payload)));
        }
    }

    // A message may wait for the broker, so it carries the time it was made.
    private string Stamped(JsonObject payload)
    {
        payload.Insert(0, "time", data.Clock.GetUtcNow().UtcDateTime);
        return payload.ToJsonString();
    }
}
