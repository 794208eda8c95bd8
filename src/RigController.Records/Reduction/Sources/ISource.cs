using RigController.Records.DataFiles;

namespace RigController.Records.Reduction.Sources;

/// <summary>What a method reads from: a file, a folder of frames or a stored run.</summary>
internal interface ISource
{
    /// <summary>For messages and titles.</summary>
    string Name { get; }

    bool IsSimulated { get; }

    /// <summary>What was left out or assumed in what has been read so far.</summary>
    IEnumerable<string> Warnings { get; }

    /// <summary>The names that <see cref="Log"/> takes.</summary>
    IEnumerable<string> LogColumns { get; }

    /// <summary>Rows that need no time.</summary>
    DataTable Table { get; }

    /// <summary>Whether <see cref="Table"/> is what the user means, for methods that take either rows or a log.</summary>
    bool HasTable { get; }

    /// <summary>How many invalid samples in a row are bridged unasked.</summary>
    int Tolerated { get; }

    /// <summary>
    /// A column, with the table it is in and the times of its rows, which increase. It may reach beyond the stretch asked for.
    /// </summary>
    (DataTable Table, DataColumn Column, double[] Times) Log(string column, double from, double to);

    FrameSequence Frames(double from, double to);

    /// <summary>
    /// A row for each run: a file's rows, or the results of the runs that share some parameters (null: all) with this one.
    /// </summary>
    DataTable Cases(IEnumerable<string>? alike);
}

/// <summary>Thermal images of one size.</summary>
/// <param name="Width">Pixels in a row.</param>
/// <param name="Height">Rows.</param>
/// <param name="Times">Of each frame, in s.</param>
/// <param name="Pixels">
/// Each frame in kelvin, row by row, NaN where a pixel is invalid. They are read as they are asked for, as often as wanted,
/// and a frame's array may be used again for the next.
/// </param>
internal sealed record FrameSequence(int Width, int Height, double[] Times, IEnumerable<float[]> Pixels);
