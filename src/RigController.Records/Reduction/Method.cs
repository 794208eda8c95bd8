namespace RigController.Records.Reduction;

/// <summary>What a method takes from its source, which decides the options it shares with others.</summary>
[Flags]
internal enum Reads
{
    /// <summary>It works from its options alone.</summary>
    Nothing = 0,

    /// <summary>Columns against time: a log, or a run's channels.</summary>
    Series = 1,

    /// <summary>Rows: a file, or a table that a run's <c>record</c> steps filled.</summary>
    Table = 2,

    /// <summary>Thermal images: a folder of frame files, or a run's camera.</summary>
    Frames = 4,

    /// <summary>The stored results of many runs.</summary>
    Catalogue = 8,
}

/// <summary>One way of reducing data. It is a subcommand of <c>rig analyze</c> and an <c>analyze</c> step alike.</summary>
internal abstract class Method(string name, string summary, Reads reads, params IReadOnlyList<MethodOption> own)
{
    public string Name => name;

    public string Summary => summary;

    public Reads Reads => reads;

    public IReadOnlyList<MethodOption> OwnOptions => own;

    /// <summary>Its own options and those of its source. An option of its own hides a shared one of the same name.</summary>
    public IReadOnlyList<MethodOption> Options { get; } =
        [.. own.Concat(SourceOptions.For(reads)).DistinctBy(option => option.Name)];

    /// <summary>Options of which at least one must be given; empty if there are none.</summary>
    /// <param name="column">What the first column measures, where that is known before the data are read.</param>
    public virtual IReadOnlyList<MethodOption> NeedsOneOf(Model.Units.Measure? column) => [];

    /// <summary>Bad input is thrown as a <c>BadInputException</c> or an <c>AnalysisException</c>.</summary>
    public abstract void Reduce(Request request, Result result);
}
