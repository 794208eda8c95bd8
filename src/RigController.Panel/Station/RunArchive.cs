using RigController.Records.Catalogue;
using RigController.Records.Runs;

namespace RigController.Panel.Station;

/// <summary>The stored runs, as the panels reach them.</summary>
internal sealed class RunArchive(DataFolder data, Action<string> warn)
{
    public DataFolder Data => data;

    public RunCatalogue Catalogue { get; } = new(data, warn);

    /// <summary>A rig's newest run, or null. Its <see cref="StoredRun.Results"/> fill in soon after it ends.</summary>
    public StoredRun? Last(string rig) =>
        Catalogue.List(new RunFilter { Rig = rig }) is [.., var last] ? data.TryOpen(last.Id) : null;
}
