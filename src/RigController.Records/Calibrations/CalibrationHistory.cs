using System.Text.Json;
using System.Text.Json.Serialization;
using RigController.Control.Seams;
using RigController.Model.Diagnostics;
using RigController.Records.Runs;
using RigController.Records.Storage;

namespace RigController.Records.Calibrations;

/// <summary>One calibration of one input, in SI: true = gain × reading + offset. Gain 1 with offset 0 clears it.</summary>
internal sealed record CalibrationRecord(string Rig, string Input, string Method, double Gain, double Offset)
{
    public int Format { get; init; } = 1;

    public DateTimeOffset Made { get; init; } = DateTimeOffset.Now;

    [JsonRequired]
    public string Operator { get; init; } = CurrentUser.Name;

    /// <summary>One made on the twin is never applied to hardware.</summary>
    public bool Simulated { get; init; }

    /// <summary>What it was worked out from.</summary>
    [JsonRequired]
    public IReadOnlyList<CalibrationPoint> Points { get; init; } = [];

    public string? Note { get; init; }
}

/// <summary>An uncorrected reading and what it should have been, in SI.</summary>
internal sealed record CalibrationPoint(double Reading, double Reference);

/// <summary>Every calibration ever made, one numbered file each. The numbers give the order, whatever the clock said.</summary>
internal sealed class CalibrationHistory(string folder)
{
    public void Add(CalibrationRecord record)
    {
        if (!IsUsable(record))
        {
            throw new BadInputException($"{record.Input}: a calibration needs a finite offset and a finite gain other than 0.");
        }

        Disk.Real.Replace(
            StoredJson.NextIn(folder),
            JsonSerializer.SerializeToUtf8Bytes(record, StoredJson.Default.CalibrationRecord));
    }

    /// <summary>Of every rig, oldest first.</summary>
    public IReadOnlyList<CalibrationRecord> All() => [.. StoredJson.FilesIn(folder).Select(Read).OfType<CalibrationRecord>()];

    public IReadOnlyList<CalibrationRecord> History(string rig) => [.. All().Where(record => record.Rig == rig)];

    /// <summary>The latest of each input, leaving out those that were cleared.</summary>
    public IReadOnlyList<Calibration> Current(string rig, bool simulated) =>
        [
            .. History(rig)
                .Where(record => record.Simulated == simulated)
                .GroupBy(record => record.Input, (_, records) => records.Last())
                .Where(record => record is not { Gain: 1, Offset: 0 })
                .Select(record => new Calibration(record.Input, record.Gain, record.Offset)),
        ];

    /// <summary>The files that cannot be read, and so are not applied.</summary>
    public IEnumerable<string> Damaged() => StoredJson.FilesIn(folder).Where(path => Read(path) is null);

    private static CalibrationRecord? Read(string path) =>
        StoredJson.Read(path, StoredJson.Default.CalibrationRecord) is { Format: 1 } record && IsUsable(record) ? record : null;

    private static bool IsUsable(CalibrationRecord record) => double.IsNormal(record.Gain) && double.IsFinite(record.Offset);
}
