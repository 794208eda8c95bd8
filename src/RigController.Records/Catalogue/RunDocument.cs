using LiteDB;
using RigController.Control.Seams;
using RigController.Records.Calibrations;
using RigController.Records.Runs;

namespace RigController.Records.Catalogue;

/// <summary>A catalogue entry, with the stamp that its folder had when it was read.</summary>
internal sealed record RunDocument(RunEntry Entry, long Stamp)
{
    public static RunDocument Read(BsonDocument row)
    {
        var outcome = Enum.TryParse<Outcome>(row["outcome"].AsString, ignoreCase: true, out var known) ? known : (Outcome?)null;
        var entry = new RunEntry(
            row["_id"].AsString,
            new DateTimeOffset(row["started_ticks"].AsInt64, TimeSpan.FromMinutes(row["offset_min"].AsInt32)),
            row["rig"].AsString,
            row["procedure"].AsString,
            row["operator"].AsString,
            row["simulated"].AsBoolean,
            new RunStatus(outcome, row["cause"].AsString, row["duration_s"].AsDouble),
            [.. row["tags"].AsArray.Select(tag => tag.AsString)]);
        return new RunDocument(entry, row["stamp"].AsInt64);
    }

    public static BsonDocument ResultsRow(string run, IEnumerable<ResultGroup> groups) => new()
    {
        ["_id"] = run,
        ["values"] = new BsonArray(groups.SelectMany(group => group.Values.Select(value => new BsonDocument
        {
            ["group"] = group.Name,
            ["method"] = group.Method,
            ["name"] = value.Name,
            ["value"] = value.Value,
            ["unit"] = value.Unit,
            ["uncertainty"] = value.Uncertainty is { } margin ? margin : BsonValue.Null,
        }))),
    };

    public static BsonDocument CalibrationRow(CalibrationRecord record, int place) => new()
    {
        ["_id"] = place + 1,
        ["made"] = record.Made.UtcDateTime,
        ["rig"] = record.Rig,
        ["input"] = record.Input,
        ["method"] = record.Method,
        ["gain"] = record.Gain,
        ["offset"] = record.Offset,
        ["simulated"] = record.Simulated,
    };

    public BsonDocument ToRow() => new()
    {
        ["_id"] = Entry.Id,
        ["stamp"] = Stamp,
        ["started_ticks"] = Entry.Started.Ticks,
        ["offset_min"] = Entry.Started.TotalOffsetMinutes,
        ["rig"] = Entry.Rig,
        ["procedure"] = Entry.Procedure,
        ["operator"] = Entry.Operator,
        ["simulated"] = Entry.Simulated,
        ["outcome"] = Entry.Status.Word,
        ["cause"] = Entry.Status.Cause,
        ["duration_s"] = Entry.Status.Duration,
        ["tags"] = new BsonArray(Entry.Tags.Select(tag => new BsonValue(tag))),
    };
}
